package io.firstlook.benchmarks.planning;

import io.firstlook.planner.Planner;
import io.firstlook.planner.model.Commitment;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.Estimate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A whole run for 60 crews and 2,000 tickets: merging, estimated travel times, planning and reasons. */
@State(Scope.Benchmark)
public class WholeRun {
    private static final int NEW_TICKETS = 10;

    @Param("3")
    public int k;

    private Snapshot matching = Snapshot.of(null, List.of(), List.of(), PlanSettings.DEFAULTS);
    private Snapshot cold = matching;
    private Snapshot underWay = matching;

    @Setup
    public void prepare() {
        PlanSettings settings = PlanSettings.DEFAULTS.withK(k);
        matching = SampledSnapshots.of("kentucky", 60, 2_000, settings, 1);
        cold = Snapshot.of(matching.now(), matching.tickets(), matching.crews(), settings.withPolicy(Policy.LOOKAHEAD));
        List<Ticket> earlier =
                cold.tickets().subList(NEW_TICKETS, cold.tickets().size());
        Plan last = Planner.plan(Snapshot.of(cold.now(), earlier, cold.crews(), cold.settings()), Estimate.DEFAULTS);
        Map<String, Commitment> published = last.pipelines().stream()
                .collect(Collectors.toMap(Pipeline::crew, pipeline -> Commitment.to(pipeline.line())));
        underWay = new Snapshot(
                cold.now(), cold.tickets(), cold.crews(), published, Map.of(), last.outlook(), cold.settings());
    }

    @Benchmark
    public Plan matching() {
        return Planner.plan(matching, Estimate.DEFAULTS);
    }

    @Benchmark
    public Plan lookaheadFromCold() {
        return Planner.plan(cold, Estimate.DEFAULTS);
    }

    /** The last plan is published, and ten tickets have come in since. */
    @Benchmark
    public Plan lookaheadUnderWay() {
        return Planner.plan(underWay, Estimate.DEFAULTS);
    }
}
