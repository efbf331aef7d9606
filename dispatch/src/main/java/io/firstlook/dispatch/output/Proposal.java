package io.firstlook.dispatch.output;

import io.firstlook.planner.model.Policy;
import io.firstlook.planner.plan.Objective;
import io.firstlook.planner.plan.Pipeline;
import java.time.Instant;
import java.util.List;

/**
 * A plan that differs from what the OMS holds. Its lines never change; when better travel times confirm it, it is given again
 * under the same id with those times. The backlog is not part of it, but on the board.
 *
 * @param snapshot the run that made it, as the audit numbers them
 * @param plannedAt the storm time that arrival times count from
 * @param raisedAt wall time, as is {@code expiresAt}
 * @param pipelines one for every crew
 * @param changes one for each crew whose line would change
 */
public record Proposal(
        String id,
        long snapshot,
        Instant plannedAt,
        Instant raisedAt,
        Instant expiresAt,
        Policy policy,
        List<Trigger> triggers,
        List<Pipeline> pipelines,
        List<LineChange> changes,
        Objective objective) {}
