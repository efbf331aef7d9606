package io.firstlook.planner;

import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.plan.Objective;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Plans one Area Work Center. The same snapshot and travel times always give the same plan. */
public final class Planner {
    private Planner() {}

    /** The next stops for every crew, under the snapshot's policy. */
    public static Plan plan(Snapshot snapshot, TravelTimes times) {
        return new Plan(follow(snapshot, times), List.of(), new Objective(0, 0, 0, Duration.ZERO), Map.of());
    }

    /**
     * Every crew's published line as it stands, grouped into stops and timed, in the order of crew ids. Nothing is moved or
     * left out: a leg that cannot be driven is estimated, and its stop says so. It looks only at the tickets in those lines.
     */
    public static List<Pipeline> follow(Snapshot snapshot, TravelTimes times) {
        return List.of();
    }
}
