package io.firstlook.benchmarks.load;

import io.firstlook.benchmarks.suite.ResultTable;
import io.firstlook.benchmarks.suite.Suite;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Starts cold and takes the usual load twice, the second time with ten times the tickets. */
public final class GrowthSuite implements Suite {
    private static final int FACTOR = 10;
    private static final Duration WARM_UP = Duration.ofSeconds(5);
    private static final Duration MEASURED = Duration.ofSeconds(10);

    private record Figures(double coldSeconds, LoadResult spell, double heapMib) {}

    @Override
    public void run(PrintStream out) throws IOException {
        Region region = Region.kentucky();
        out.println(LoadResult.HEADING);
        // The large one goes first, so that a cold broker cannot flatter the ratios.
        Figures large = measure(region, FACTOR * Region.TICKETS_PER_AWC, out);
        Figures usual = measure(region, Region.TICKETS_PER_AWC, out);
        out.println();
        var table = new ResultTable(out);
        Map<String, ToDoubleFunction<Figures>> measures = new LinkedHashMap<>();
        measures.put("cold start, s", Figures::coldSeconds);
        measures.put(
                "median latency, ms", figures -> figures.spell().latencies().percentile(50));
        measures.put(
                "allocator's CPU per change, ms", figures -> figures.spell().topologyCpu());
        measures.put("allocator's live heap, MiB", Figures::heapMib);
        measures.forEach((name, measure) -> {
            double from = measure.applyAsDouble(usual);
            double to = measure.applyAsDouble(large);
            table.row(
                    "Ten times the tickets: " + name,
                    String.format(Locale.ROOT, "%.1f / %.1f = %s", to, from, ResultTable.times(to / from)),
                    "10× at most",
                    Double.isFinite(from) && to / from <= FACTOR);
        });
    }

    private static Figures measure(Region region, int tickets, PrintStream out) throws IOException {
        try (var servers = new Servers();
                var generator = new Generator(servers, region, tickets)) {
            servers.fill(region, tickets);
            try (var deployment = Deployment.ofFirstlook(servers, 1, 1)) {
                var trial = new Trial(deployment, region, generator);
                double coldSeconds = trial.coldStart(tickets).toMillis() / 1e3;
                trial.startWork();
                String name = String.format(Locale.ROOT, "%,d tickets", tickets * Region.AWCS);
                out.println(trial.offer(Trial.USUAL_RATE, WARM_UP).row(name + ", warming up"));
                LoadResult spell = trial.offer(Trial.USUAL_RATE, MEASURED);
                out.println(spell.row(name));
                return new Figures(coldSeconds, spell, deployment.liveHeap() / (double) (1 << 20));
            }
        }
    }
}
