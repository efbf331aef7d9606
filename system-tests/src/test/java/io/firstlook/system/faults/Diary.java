package io.firstlook.system.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** What a trial did and when, on the terminal and beside the processes' logs. */
record Diary(Path folder) {
    /** In a new folder under {@code system-tests/target/faults}. */
    static Diary open(String trial) throws IOException {
        Path all = Files.createDirectories(Path.of("target", "faults").toAbsolutePath());
        var diary = new Diary(Files.createTempDirectory(all, trial + "-").toRealPath());
        diary.note("The logs are in " + diary.folder());
        return diary;
    }

    void note(String text) {
        String line = Instant.now().truncatedTo(ChronoUnit.MILLIS) + " " + text + "\n";
        System.out.print(line);
        try {
            Files.writeString(folder.resolve("diary.log"), line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
