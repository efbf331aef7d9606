package io.firstlook.benchmarks;

import io.firstlook.oms.files.InputFile;
import io.firstlook.oms.files.ReadOptions;
import io.firstlook.oms.files.StormFiles;
import io.firstlook.oms.files.StormInput;
import io.firstlook.oms.territory.Territories;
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
