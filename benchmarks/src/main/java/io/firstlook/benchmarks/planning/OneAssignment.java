package io.firstlook.benchmarks.planning;

import com.google.ortools.Loader;
import com.google.ortools.graph.MinCostFlow;
import com.google.ortools.graph.MinCostFlowBase;
import io.firstlook.planner.assignment.AssignmentSolver;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.travel.Estimate;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.Graphs;
import org.jgrapht.alg.matching.MaximumWeightBipartiteMatching;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One step of the matching by each solver, from a matrix of profits to the total of the best matching. */
@State(Scope.Benchmark)
public class OneAssignment {
    /** The peers take one number for a pair, so a rank is worth more than any profit here. */
    private static final long RANK = 1L << 32;

    @Param("60x1000")
    public String size = "";

    private long[][] profits = new long[0][];
    private int[] ranks = new int[0];

    @Setup
    public void prepare() {
        Loader.loadNativeLibraries();
        int by = size.indexOf('x');
        Snapshot snapshot = SampledSnapshots.of(
                "kentucky",
                Integer.parseInt(size.substring(0, by)),
                Integer.parseInt(size.substring(by + 1)),
                PlanSettings.DEFAULTS,
                1);
        ranks = snapshot.tickets().stream().mapToInt(OneAssignment::rankOf).toArray();
        profits = snapshot.crews().stream()
                .map(crew -> snapshot.tickets().stream()
                        .mapToLong(ticket -> (ticket.type().isEmergency() ? 0 : 600L * ticket.customers())
                                - Estimate.DEFAULTS
                                        .leg(crew.anchor(), ticket.place())
                                        .tenths())
                        .toArray())
                .toArray(long[][]::new);
    }

    @Benchmark
    public long firstlook() {
        var assignment = new AssignmentSolver(profits.length, ranks);
        for (int crew = 0; crew < profits.length; crew++) {
            long[] row = profits[crew];
            assignment.offer(crew, ticket -> row[ticket], ticket -> -ticket);
        }
        int[] chosen = assignment.solve();
        return IntStream.range(0, chosen.length)
                .mapToLong(crew -> score(crew, chosen[crew]))
                .sum();
    }

    @Benchmark
    public long jgrapht() {
        var graph = new SimpleWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
        Set<Integer> crews = IntStream.range(0, profits.length)
                .map(crew -> -1 - crew)
                .boxed()
                .collect(Collectors.toSet());
        Set<Integer> tickets = IntStream.range(0, ranks.length).boxed().collect(Collectors.toSet());
        Graphs.addAllVertices(graph, crews);
        Graphs.addAllVertices(graph, tickets);
        for (int crew = 0; crew < profits.length; crew++) {
            for (int ticket = 0; ticket < ranks.length; ticket++) {
                graph.setEdgeWeight(graph.addEdge(-1 - crew, ticket), (double) score(crew, ticket));
            }
        }
        return Math.round(new MaximumWeightBipartiteMatching<>(graph, crews, tickets)
                .getMatching()
                .getWeight());
    }

    @Benchmark
    public long orTools() {
        int sink = profits.length + ranks.length;
        var flow = new MinCostFlow(sink + 1, (profits.length + 1) * ranks.length);
        try {
            for (int crew = 0; crew < profits.length; crew++) {
                flow.setNodeSupply(crew, 1);
                for (int ticket = 0; ticket < ranks.length; ticket++) {
                    flow.addArcWithCapacityAndUnitCost(crew, profits.length + ticket, 1, -score(crew, ticket));
                }
            }
            for (int ticket = 0; ticket < ranks.length; ticket++) {
                flow.addArcWithCapacityAndUnitCost(profits.length + ticket, sink, 1, 0);
            }
            flow.setNodeSupply(sink, -profits.length);
            MinCostFlowBase.Status status = flow.solve();
            if (!status.equals(MinCostFlowBase.Status.OPTIMAL)) {
                throw new IllegalStateException("OR-Tools answered " + status);
            }
            return -flow.getOptimalCost();
        } finally {
            flow.delete();
        }
    }

    private long score(int crew, int ticket) {
        return ranks[ticket] * RANK + profits[crew][ticket];
    }

    private static int rankOf(Ticket ticket) {
        return switch (ticket.type()) {
            case FPS1 -> 4;
            case FPS2 -> 3;
            case FPS3 -> 2;
            case CRITICAL, SINGLE, NON_OUTAGE -> 1;
        };
    }
}
