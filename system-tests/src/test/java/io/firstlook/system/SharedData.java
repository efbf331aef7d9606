package io.firstlook.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The real storms, roads and exports, which are kept beside the checkout. */
public final class SharedData {
    private SharedData() {}

    /** Skips the calling test where the data is absent, or fails it if CI is set. */
    public static Path at(String relative) {
        Path path = resolve(relative);
        assumeTrue(has(relative), () -> "skipped: there is no " + path);
        return path;
    }

    /** Fails the calling test if CI is set and the data is absent. */
    public static boolean has(String relative) {
        Path path = resolve(relative);
        if (System.getenv("CI") != null) {
            assertThat(path).as("the shared data, which CI must have").exists();
        }
        return Files.exists(path);
    }

    private static Path resolve(String relative) {
        return Path.of(System.getProperty("firstlook.shared", "../../shared"), relative)
                .normalize();
    }
}
