package io.firstlook.benchmarks.load;

import io.firstlook.benchmarks.suite.ResultTable;
import io.firstlook.benchmarks.suite.Suite;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Locale;

/** Times a change from the OMS to the proposal at the API, beside an empty pass-through. */
public final class LatencySuite implements Suite {
    /** The JVMs compile for about this long. Its figures are printed too. */
    private static final Duration WARM_UP = Duration.ofMinutes(3);

    private static final Duration MEASURED = Duration.ofMinutes(2);
    private static final Duration FIRST_FIXES = Duration.ofMinutes(1);
    private static final Duration PROBE = Duration.ofSeconds(10);
    private static final Duration HOLD = Duration.ofMinutes(5);

    private final boolean climbs;

    /** At the usual rate alone. */
    public LatencySuite() {
        this(false);
    }

    private LatencySuite(boolean climbs) {
        this.climbs = climbs;
    }

    /** Also finds the highest rate that each can hold. */
    public static LatencySuite upToTheHighestRate() {
        return new LatencySuite(true);
    }

    private record Figures(Latencies usual, int held) {}

    private record Own(Figures figures, Duration coldStart, long liveHeap, Latencies withFixes, double fixesUsed) {}

    @Override
    public void run(PrintStream out) throws IOException {
        Region region = Region.kentucky();
        try (var servers = new Servers();
                var generator = new Generator(servers, region, Region.TICKETS_PER_AWC)) {
            servers.fill(region, Region.TICKETS_PER_AWC);
            out.println(LoadResult.HEADING);
            Own firstlook = firstlook(servers, region, generator, out);
            // It goes second, so that the warmer broker is to its advantage.
            try (var deployment = Deployment.ofPassThrough(servers)) {
                var trial = new Trial(deployment, region, generator);
                trial.watchEchoes();
                Latencies usual = usual(trial, "Pass-through", out);
                var empty = new Figures(usual, highestRate(trial, "Pass-through", out));
                out.println();
                summarise(firstlook, empty, new ResultTable(out));
            }
        }
    }

    private Own firstlook(Servers servers, Region region, Generator generator, PrintStream out) throws IOException {
        try (var deployment = Deployment.ofFirstlook(servers)) {
            var trial = new Trial(deployment, region, generator);
            Duration coldStart = trial.startWork(Region.TICKETS_PER_AWC);
            Latencies usual = usual(trial, "Firstlook", out);
            int held = highestRate(trial, "Firstlook", out);
            try (var fleet = new TrackedFleet(region, deployment.api())) {
                out.println(trial.offer(Trial.USUAL_RATE, FIRST_FIXES).row("Firstlook, first fixes"));
                LoadResult tracked = trial.offer(Trial.USUAL_RATE, MEASURED);
                out.println(tracked.row("Firstlook, with fixes"));
                double used = fleet.shareUsed();
                return new Own(
                        new Figures(usual, held),
                        coldStart,
                        deployment.topology().liveHeap(),
                        tracked.latencies(),
                        used);
            }
        }
    }

    private static Latencies usual(Trial trial, String name, PrintStream out) throws IOException {
        out.println(trial.offer(Trial.USUAL_RATE, WARM_UP).row(name + ", first three minutes"));
        LoadResult usual = trial.offer(Trial.USUAL_RATE, MEASURED);
        out.println(usual.row(name));
        return usual.latencies();
    }

    /** Doubles the rate until a probe fails, and then halves it until one is held. Returns 0 if none is. */
    private int highestRate(Trial trial, String name, PrintStream out) throws IOException {
        if (!climbs) {
            return 0;
        }
        int rate = Trial.USUAL_RATE;
        while (holds(trial, 2 * rate, PROBE, name + ", probe", out)) {
            rate *= 2;
        }
        while (rate >= Trial.USUAL_RATE && !holds(trial, rate, HOLD, name + ", five minutes", out)) {
            rate /= 2;
        }
        return rate < Trial.USUAL_RATE ? 0 : rate;
    }

    private static boolean holds(Trial trial, int rate, Duration length, String name, PrintStream out)
            throws IOException {
        LoadResult result = trial.tryToHold(rate, length);
        out.println(result.row(name));
        return result.latencies().meetTarget();
    }

    private void summarise(Own firstlook, Figures empty, ResultTable table) {
        Latencies usual = firstlook.figures().usual();
        compare(table, "Median", usual.percentile(50), empty.usual().percentile(50), 1.5);
        compare(table, "p99", usual.percentile(99), empty.usual().percentile(99), 3);
        table.row(
                "p99 at 50 changes a second",
                ResultTable.millis(usual.percentile(99)),
                "under 500 ms",
                usual.meetTarget());
        table.row(
                "The same with a fix from each crew every 15 s",
                ResultTable.millis(firstlook.withFixes().percentile(99)),
                "under 500 ms",
                firstlook.withFixes().meetTarget());
        table.row(
                "Fixes used, of those due",
                String.format(Locale.ROOT, "%.1f%%", 100 * firstlook.fixesUsed()),
                "99% at least",
                firstlook.fixesUsed() >= 0.99);
        if (climbs) {
            int held = firstlook.figures().held();
            table.row(
                    "Highest rate held / the pass-through's",
                    held + " / " + empty.held() + " a second",
                    "half at least",
                    held > 0 && 2 * held >= empty.held());
        }
        table.row("Allocator's live heap", (firstlook.liveHeap() >> 20) + " MiB");
        long coldMillis = firstlook.coldStart().toMillis();
        table.row(
                "Cold start",
                String.format(Locale.ROOT, "%.1f s", coldMillis / 1e3),
                "30 s at most",
                coldMillis <= 30_000);
    }

    private static void compare(ResultTable table, String measure, double own, double empty, double most) {
        table.row(
                measure + " / the pass-through's",
                String.format(Locale.ROOT, "%.0f / %.0f ms = %.2f×", own, empty, own / empty),
                ResultTable.times(most) + " at most",
                Double.isFinite(empty) && own <= most * empty);
    }
}
