package io.firstlook.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The wall clock of another process, which a test can step as NTP does. Its monotonic clock runs on untouched. */
public record SteppedClock(Path file) {
    private static final Optional<Path> LIBRARY = Stream.of("x86_64-linux-gnu", "aarch64-linux-gnu", "")
            .map(machine -> Path.of("/usr/lib", machine, "faketime/libfaketimeMT.so.1"))
            .filter(Files::exists)
            .findFirst();

    /** Skips the calling test where libfaketime is absent, or fails it if CI is set. */
    public static SteppedClock in(Path file) {
        if (System.getenv("CI") != null) {
            assertThat(LIBRARY).as("libfaketime, which CI must have").isPresent();
        }
        assumeTrue(LIBRARY.isPresent(), "skipped: libfaketime is not installed");
        var clock = new SteppedClock(file);
        clock.offBy(Duration.ZERO);
        return clock;
    }

    /** For the process's environment. */
    public Map<String, String> variables() {
        return Map.of(
                "LD_PRELOAD", LIBRARY.orElseThrow().toString(),
                "FAKETIME_TIMESTAMP_FILE", file.toString(),
                "FAKETIME_CACHE_DURATION", "1",
                "FAKETIME_DONT_FAKE_MONOTONIC", "1",
                // This work-around makes every timed wait of a JVM spin.
                "FAKETIME_FORCE_MONOTONIC_FIX", "0");
    }

    /** The process sees it within two seconds. */
    public void offBy(Duration offset) {
        try {
            Path next = Files.writeString(Path.of(file + ".next"), "%+d\n".formatted(offset.toSeconds()));
            Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
