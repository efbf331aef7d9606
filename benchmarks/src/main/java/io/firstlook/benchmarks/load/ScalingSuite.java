package io.firstlook.benchmarks.load;

import io.firstlook.benchmarks.suite.ResultTable;
import io.firstlook.benchmarks.suite.Suite;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.schemas.Topic;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.client.KafkaSettings;
import io.firstlook.schemas.records.AuditRecord;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Starts cold with so many allocators, of so many threads each, and then takes the high rate. */
public record ScalingSuite(int allocators, int threads) implements Suite {
    private static final Duration SPELL = Duration.ofSeconds(30);

    @Override
    public void run(PrintStream out) throws IOException {
        Region region = Region.kentucky();
        try (var servers = new Servers();
                var generator = new Generator(servers, region, Region.TICKETS_PER_AWC)) {
            servers.fill(region, Region.TICKETS_PER_AWC);
            try (var deployment = Deployment.ofFirstlook(servers, allocators, threads)) {
                var trial = new Trial(deployment, region, generator);
                report(trial.coldStart(Region.TICKETS_PER_AWC), servers, new ResultTable(out));
                trial.startWork();
                out.printf("%n%s%n", LoadResult.HEADING);
                out.println(trial.offer(Trial.HIGH_RATE, SPELL).row("Warming up"));
                out.println(trial.offer(Trial.HIGH_RATE, SPELL).row("Firstlook"));
            }
        }
    }

    private static void report(Duration coldStart, Servers servers, ResultTable table) {
        Topic<AuditRecord> audit = new Topics(KafkaSettings.at(servers.brokers())).audit();
        List<AuditRecord> records = new ArrayList<>();
        audit.scan(record -> records.add(audit.decode(record.value())));
        long runs =
                records.stream().filter(AuditRecord.Result.class::isInstance).count();
        long failSafes = records.stream()
                .filter(record -> record instanceof AuditRecord.Line line
                        && new Logged.ModeChanged(Mode.FAIL_SAFE)
                                .equals(line.logged().fact()))
                .count();
        table.row("Cold start", coldStart.toSeconds() + " s", "25 s at most", coldStart.toMillis() <= 25_000);
        table.row("Runs by then, of " + Region.AWCS + " AWCs", String.valueOf(runs));
        table.row("Fail-safes", String.valueOf(failSafes), "none", failSafes == 0);
    }
}
