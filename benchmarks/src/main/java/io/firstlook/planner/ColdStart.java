package io.firstlook.planner;

import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.routing.Problem;
import io.firstlook.planner.travel.Estimate;
import java.util.List;
import java.util.Map;

/** Lets a peer have exactly the problem that {@code lookahead} solves. It shares the planner's package to reach it. */
public final class ColdStart {
    private final Draft draft;
    private final Horizon horizon;

    /** Every crew of the snapshot must have a frozen stop, so that one search makes the whole plan. */
    public ColdStart(Snapshot snapshot) {
        draft = new Draft(snapshot, Estimate.DEFAULTS);
        var lookahead = new Lookahead(draft, Effort.FULL);
        lookahead.foreseeEmergencies(new Horizon(draft, lookahead.weights, true));
        horizon = new Horizon(draft, lookahead.weights, false);
    }

    public Problem problem() {
        return horizon.problem();
    }

    /** Makes a whole run from nothing, and returns each crew's jobs. */
    public List<List<Integer>> plan() {
        Map<String, List<String>> outlook =
                Planner.plan(draft.snapshot, Estimate.DEFAULTS).outlook();
        return draft.working().stream()
                .map(crew -> horizon.jobsOf(outlook.getOrDefault(crew.duty.id(), List.of()).stream()))
                .toList();
    }
}
