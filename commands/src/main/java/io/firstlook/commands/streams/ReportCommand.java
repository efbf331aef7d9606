package io.firstlook.commands.streams;

import static io.firstlook.commands.UsageException.checked;

import io.firstlook.commands.UsageException;
import io.firstlook.commands.replay.KafkaStorm;
import io.firstlook.replay.actual.ActualStorm;
import io.firstlook.replay.actual.StormLog;
import io.firstlook.replay.report.ReportFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code firstlook report}. */
@Command(
        name = "report",
        description = "Write what really happened in a storm, and the files to replay it.",
        footer = {
            "%nExample:",
            "  firstlook report --since 2026-01-31T14:00:00Z --until 2026-02-02T06:00:00Z --out storm"
        })
public final class ReportCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private KafkaOptions kafka;

    @Option(
            names = "--since",
            paramLabel = "TIME",
            description = "Such as 2026-01-31T14:00:00Z. Default: the first report on record.")
    private @Nullable OffsetDateTime since;

    @Option(names = "--until", paramLabel = "TIME", description = "Default: the last record.")
    private @Nullable OffsetDateTime until;

    @Option(names = "--awc", split = ",", paramLabel = "ID", description = "Only these AWCs.")
    private List<String> awcs = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write. Default: storm-report.")
    private Path out = Path.of("storm-report");

    @Override
    public void run() {
        if (Files.exists(out.resolve("tickets.csv")) && !Files.exists(out.resolve("report.csv"))) {
            throw new UsageException(
                    out + " has a tickets.csv that is no report's, and would lose it; give another --out");
        }
        StormLog log = KafkaStorm.read(kafka.topics(), awc -> awcs.isEmpty() || awcs.contains(awc));
        ActualStorm storm = checked(
                () -> log.between(since == null ? null : since.toInstant(), until == null ? null : until.toInstant()));
        try {
            ReportFiles.write(storm, out);
        } catch (IOException fault) {
            throw new UsageException(
                    "--out " + out + " is not a folder that can be written to: " + fault.getMessage(), fault);
        }
        storm.caveats().forEach(caveat -> spec.commandLine().getErr().println("note: " + caveat));
        PrintWriter to = spec.commandLine().getOut();
        to.println(
                "The report is " + out.resolve(ReportFiles.PAGE) + ". To replay the storm, run this in " + out + ":");
        to.println(
                "  firstlook replay --tickets tickets.csv --crews crews.csv --changes changes.csv --history history.csv --out replay");
    }
}
