package io.firstlook.benchmarks.load;

import io.firstlook.benchmarks.Suite;
import io.firstlook.benchmarks.Table;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Locale;

/** The latency suite's usual load, first with no positions and then with every crew sending fixes. */
public final class PositionsSuite implements Suite {
    /** Long enough for each crew's first fix. */
    private static final Duration WARM_UP = Duration.ofSeconds(15);

    @Override
    public void run(PrintStream out) throws IOException {
        Region region = Region.kentucky();
        try (var servers = new Servers();
                var generator = new Generator(servers, region, Region.TICKETS_PER_AWC)) {
            servers.fill(region, Region.TICKETS_PER_AWC);
            try (var deployment = Deployment.ofFirstlook(servers)) {
                var trial = new Trial(deployment, region, generator);
                trial.awaitProposals(Region.TICKETS_PER_AWC);
                trial.publish();
                trial.watchProposals();
                out.println(LoadResult.HEADING);
                Latencies without = measure(trial, "No fixes", out);
                try (var fleet = new TrackedFleet(region, deployment.api())) {
                    Latencies with = measure(trial, "With fixes", out);
                    double used = fleet.shareUsed();
                    out.println();
                    var table = new Table(out);
                    table.row(
                            "p99 with no fixes",
                            Table.millis(without.percentile(99)),
                            "under 500 ms",
                            without.meetTarget());
                    table.row(
                            "p99 with a fix from each crew every 15 s",
                            Table.millis(with.percentile(99)),
                            "under 500 ms",
                            with.meetTarget());
                    table.row(
                            "Fixes used, of those due",
                            String.format(Locale.ROOT, "%.1f%%", 100 * used),
                            "99% at least",
                            used >= 0.99);
                }
            }
        }
    }

    private static Latencies measure(Trial trial, String name, PrintStream out) throws IOException {
        out.println(trial.offer(Trial.USUAL_RATE, WARM_UP).row(name + ", warming up"));
        LoadResult result = trial.offer(Trial.USUAL_RATE, LatencySuite.MEASURED);
        out.println(result.row(name));
        return result.latencies();
    }
}
