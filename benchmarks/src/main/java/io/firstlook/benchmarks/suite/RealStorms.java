package io.firstlook.benchmarks.suite;

import io.firstlook.files.StormFiles;
import io.firstlook.files.StormInput;
import io.firstlook.files.table.ReadOptions;
import io.firstlook.files.territory.Territories;
import io.firstlook.files.text.InputFile;
import java.nio.file.Path;

/** The real storms that the suites take their tickets from. */
public final class RealStorms {
    private RealStorms() {}

    public static StormInput read(String name) {
        Path storm = Path.of(System.getProperty("firstlook.shared", "../shared"), "storms", name);
        return new StormFiles(ReadOptions.DEFAULTS, Territories.NONE)
                .fromStart(InputFile.at(storm.resolve("tickets.csv")), InputFile.at(storm.resolve("crews.csv")));
    }
}
