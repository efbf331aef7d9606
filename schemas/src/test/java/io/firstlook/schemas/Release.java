package io.firstlook.schemas;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The schemas that a release had, and the samples that its code wrote.
 *
 * @param digests the SHA-256 of each of those files
 */
record Release(String version, Map<Path, String> digests) {
    private static final Path ROOT = Path.of(System.getProperty("firstlook.root"));

    /** Oldest first. */
    static List<Release> all() throws IOException {
        List<Release> releases = new ArrayList<>();
        for (String line : Files.readAllLines(ROOT.resolve("compatibility/releases.txt"))) {
            if (!line.startsWith("#")) {
                releases.add(of(line.split(" ", 2)[0]));
            }
        }
        return releases;
    }

    private static Release of(String version) throws IOException {
        Map<Path, String> digests = new HashMap<>();
        for (String line : Files.readAllLines(ROOT.resolve("compatibility/" + version + "/records.sha256"))) {
            String[] words = line.split(" +", 2);
            digests.put(ROOT.resolve(words[1]), words[0]);
        }
        return new Release(version, digests);
    }

    /** The version of the schema that it wrote; 0 if it had no such format. */
    int versionOf(Format<?> format) {
        return (int) digests.keySet().stream()
                .filter(file -> file.getFileName().toString().matches(format.name() + "\\.v\\d+\\.avsc"))
                .count();
    }

    @Override
    public String toString() {
        return version;
    }
}
