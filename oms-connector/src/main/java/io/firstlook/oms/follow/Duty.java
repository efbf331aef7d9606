package io.firstlook.oms.follow;

import io.firstlook.oms.mapping.Placement;
import io.firstlook.schemas.Topics;

/**
 * What the active connector has to do.
 *
 * @param way the name of the way in
 */
public record Duty(String way, Source source, Placement placement, Topics topics) {}
