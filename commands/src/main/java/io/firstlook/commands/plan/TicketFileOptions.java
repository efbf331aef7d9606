package io.firstlook.commands.plan;

import io.firstlook.files.table.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@link FileOptions} of a command that reads tickets. */
public final class TicketFileOptions {
    @Option(
            names = "--details",
            split = ",",
            paramLabel = "HEADER",
            description = "Columns to carry as details, beside address, town, feeder, cause, hazard and note.")
    private List<String> details = new ArrayList<>();

    @Mixin
    private FileOptions files;

    public ReadOptions readOptions() {
        return files.readOptions().withDetails(details);
    }
}
