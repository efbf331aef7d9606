package io.firstlook.commands.oms;

import io.firstlook.commands.config.ConfigFile;
import io.firstlook.commands.config.Configuration;
import io.firstlook.oms.Intake;
import io.firstlook.oms.follow.Resync;
import io.firstlook.schemas.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code firstlook resync}. */
@Command(
        name = "resync",
        description = "Have the running system compare its copy with the OMS, and mend it.",
        footer = "%nIt changes nothing in the OMS, and planning goes on meanwhile.")
public final class ResyncCommand implements Callable<Integer> {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            defaultValue = "firstlook.yaml",
            description = "Default: ${DEFAULT-VALUE}.")
    private Path file;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Configuration config = ConfigFile.read(file, System.getenv(), EnumSet.of(ConfigFile.Section.KAFKA));
        try (var intake = new Intake(new Topics(config.kafka()), config.oms())) {
            Resync done = intake.resync(Duration.ofMinutes(2));
            command.commandLine()
                    .getOut()
                    .println("Compared " + done.compared() + " rows with the OMS. Mended: " + done.missing()
                            + " missing, " + done.leftOver() + " left over, " + done.outdated()
                            + " outdated. Every ticket and crew was sent again.");
        }
        return ExitCode.OK;
    }
}
