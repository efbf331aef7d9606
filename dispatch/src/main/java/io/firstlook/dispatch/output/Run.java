package io.firstlook.dispatch.output;

import io.firstlook.planner.model.Effort;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run with all its inputs, for the audit and for metrics. It is too large for one record, and never travels as it is.
 *
 * @param number the snapshot's id; rises within the AWC
 * @param times with the snapshot and the effort, gives the plan again. Read it before the next call into dispatch.
 * @param proposal the id of the proposal that the run raised, if it raised one
 */
public record Run(
        long number,
        Instant at,
        List<Trigger> triggers,
        Snapshot snapshot,
        TravelTimes times,
        Roads.Condition travel,
        Plan plan,
        @Nullable String proposal,
        Effort effort) {}
