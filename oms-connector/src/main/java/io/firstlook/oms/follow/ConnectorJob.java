package io.firstlook.oms.follow;

import io.firstlook.oms.link.OpenRows;
import io.firstlook.oms.mapping.Placement;
import io.firstlook.schemas.Topics;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What the active connector has to do.
 *
 * @param way the name of the way in
 * @param openRows null if the way in reads the whole OMS each time anyway
 * @param compareEvery zero for only when in doubt
 */
public record ConnectorJob(
        String way,
        OmsSource source,
        Placement placement,
        Topics topics,
        @Nullable OpenRows openRows,
        Duration compareEvery) {}
