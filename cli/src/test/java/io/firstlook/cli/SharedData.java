package io.firstlook.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The real storms, roads and exports, which are kept beside the checkout. */
public final class SharedData {
    private SharedData() {}

    /** Skips the calling test where the data is absent. */
    public static Path at(String relative) {
        Path path = resolve(relative);
        assumeTrue(Files.exists(path), () -> "skipped: there is no " + path);
        return path;
    }

    public static boolean has(String relative) {
        return Files.exists(resolve(relative));
    }

    private static Path resolve(String relative) {
        return Path.of(System.getProperty("firstlook.shared", "../../shared"), relative)
                .normalize();
    }
}
