package io.firstlook.benchmarks.planning;

import io.firstlook.planner.Planner;
import io.firstlook.planner.draft.Draft;
import io.firstlook.planner.lookahead.Lookahead;
import io.firstlook.planner.lookahead.RoutingHorizon;
import io.firstlook.planner.model.Effort;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.routing.RoutingProblem;
import io.firstlook.planner.travel.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Lets a peer have exactly the problem that {@code lookahead} solves. */
final class ColdStart {
    private final Draft draft;
    private final RoutingHorizon horizon;

    /** Every crew of the snapshot must have a frozen stop, so that one search makes the whole plan. */
    ColdStart(Snapshot snapshot) {
        draft = new Draft(snapshot, Estimate.DEFAULTS);
        horizon = new Lookahead(draft, Effort.FULL).afterEmergencies();
    }

    RoutingProblem problem() {
        return horizon.problem();
    }

    /** Makes a whole run from nothing, and returns each crew's jobs. */
    List<List<Integer>> plan() {
        Map<String, List<String>> outlook =
                Planner.plan(draft.snapshot, Estimate.DEFAULTS).outlook();
        return draft.working().stream()
                .map(crew -> horizon.jobsOf(outlook.getOrDefault(crew.duty.id(), List.of())))
                .map(jobs -> Arrays.stream(jobs).boxed().toList())
                .toList();
    }
}
