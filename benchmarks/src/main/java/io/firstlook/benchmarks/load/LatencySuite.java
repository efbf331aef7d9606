package io.firstlook.benchmarks.load;

import io.firstlook.benchmarks.Suite;
import io.firstlook.benchmarks.Table;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Times a change from the OMS to the proposal at the API, at rising rates and beside an empty pass-through. */
public final class LatencySuite implements Suite {
    private static final Duration WARM_UP = Duration.ofSeconds(10);
    static final Duration MEASURED = Duration.ofSeconds(40);
    private static final Duration BASELINE = Duration.ofSeconds(15);
    private static final Duration STEP = Duration.ofSeconds(6);
    private static final List<Integer> HIGHER_RATES = List.of(100, 200, 400, 800, 1_600);

    private record Figures(Duration coldStart, Latencies usual, long liveHeap, int sustained) {}

    @Override
    public void run(PrintStream out) throws IOException {
        Region region = Region.kentucky();
        try (var servers = new Servers();
                var generator = new Generator(servers, region, Region.TICKETS_PER_AWC)) {
            servers.fill(region, Region.TICKETS_PER_AWC);
            out.println(LoadResult.HEADING);
            Figures firstlook = firstlook(servers, region, generator, out);
            // It goes second, so that the warmer broker is to its advantage.
            Latencies empty = passThrough(servers, region, generator, out);
            out.println();
            summarise(firstlook, empty, new Table(out));
        }
    }

    private static Figures firstlook(Servers servers, Region region, Generator generator, PrintStream out)
            throws IOException {
        long launched = System.nanoTime();
        try (var deployment = Deployment.ofFirstlook(servers)) {
            var trial = new Trial(deployment, region, generator);
            trial.awaitProposals(Region.TICKETS_PER_AWC);
            Duration coldStart = Duration.ofNanos(System.nanoTime() - launched);
            trial.publish();
            trial.watchProposals();
            out.println(trial.offer(Trial.USUAL_RATE, WARM_UP).row("Firstlook, warming up"));
            LoadResult usual = trial.offer(Trial.USUAL_RATE, MEASURED);
            out.println(usual.row("Firstlook"));
            long liveHeap = deployment.topology().liveHeap();
            return new Figures(
                    coldStart, usual.latencies(), liveHeap, usual.latencies().meetTarget() ? climb(trial, out) : 0);
        }
    }

    /** Returns the last rate that met the target. */
    private static int climb(Trial trial, PrintStream out) throws IOException {
        int sustained = Trial.USUAL_RATE;
        for (int rate : HIGHER_RATES) {
            LoadResult step = trial.offer(rate, STEP);
            out.println(step.row("Firstlook"));
            if (!step.latencies().meetTarget()) {
                break;
            }
            sustained = rate;
        }
        return sustained;
    }

    private static Latencies passThrough(Servers servers, Region region, Generator generator, PrintStream out)
            throws IOException {
        try (var deployment = Deployment.ofPassThrough(servers)) {
            var trial = new Trial(deployment, region, generator);
            trial.watchEchoes();
            out.println(trial.offer(Trial.USUAL_RATE, WARM_UP).row("Pass-through, warming up"));
            LoadResult usual = trial.offer(Trial.USUAL_RATE, BASELINE);
            out.println(usual.row("Pass-through"));
            return usual.latencies();
        }
    }

    private static void summarise(Figures firstlook, Latencies empty, Table table) {
        Latencies usual = firstlook.usual();
        double ratio = usual.percentile(50) / empty.percentile(50);
        table.row("p99 at 50 changes a second", Table.millis(usual.percentile(99)), "under 500 ms", usual.meetTarget());
        table.row(
                "Median / the pass-through's median",
                String.format(Locale.ROOT, "%.0f / %.0f ms = %.2f×", usual.percentile(50), empty.percentile(50), ratio),
                "2× at most",
                ratio <= 2 && empty.unanswered() == 0);
        table.row(
                "Highest rate with p99 under 500 ms",
                firstlook.sustained() == 0 ? "below 50 a second" : firstlook.sustained() + " a second");
        table.row(
                "Allocator's live heap",
                (firstlook.liveHeap() >> 20) + " MiB",
                "runs in 1 GiB",
                usual.unanswered() == 0);
        long coldMillis = firstlook.coldStart().toMillis();
        table.row(
                "Cold start",
                String.format(Locale.ROOT, "%.1f s", coldMillis / 1e3),
                "30 s at most",
                coldMillis <= 30_000);
    }
}
