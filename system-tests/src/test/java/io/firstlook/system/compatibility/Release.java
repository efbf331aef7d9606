package io.firstlook.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A line of {@code releases.txt}. */
public record Release(String version, String commit) {
    static final Path ROOT = Path.of(System.getProperty("firstlook.root", "..")).toAbsolutePath();

    public static List<Release> all() throws IOException {
        return Files.readAllLines(ROOT.resolve("compatibility/releases.txt")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> line.split("\\s+"))
                .map(words -> new Release(words[0], words[1]))
                .toList();
    }

    /** Builds it from git's history, unless that has been done since the last {@code mvn clean}, and says where. */
    public Path build() throws IOException, InterruptedException {
        Path folder = ROOT.resolve("system-tests/target/releases").resolve(commit);
        // The build's class path is absolute, so one that was moved with its checkout is of no use.
        Path builtAt = folder.resolve("built-at");
        if (!Files.exists(builtAt) || !Files.readString(builtAt).equals(folder.toString())) {
            requireHistory();
            Path sources = Files.createDirectories(folder).resolve("sources.tar");
            run(ROOT, List.of("git", "archive", "--output", sources.toString(), commit));
            run(folder, List.of("tar", "-xf", sources.toString()));
            run(folder, maven());
            Files.writeString(builtAt, folder.toString());
        }
        return folder;
    }

    private void requireHistory() throws InterruptedException {
        boolean found = isInHistory();
        String lack = "release " + version + " cannot be built without git and commit " + commit
                + ". Use a full clone, or run: git fetch --unshallow";
        assertThat(found || System.getenv("CI") == null).as(lack).isTrue();
        if (!found) {
            System.err.println("Skipping a check of compatibility: " + lack);
        }
        assumeTrue(found, lack);
    }

    private boolean isInHistory() throws InterruptedException {
        try {
            var git = new ProcessBuilder("git", "cat-file", "-e", commit);
            return git.directory(ROOT.toFile()).start().waitFor() == 0;
        } catch (IOException noGit) {
            return false;
        }
    }

    private static List<String> maven() {
        var command = new ArrayList<>(List.of(
                System.getProperty("firstlook.maven.home") + "/bin/mvn",
                "--batch-mode",
                "--quiet",
                "-Dmaven.repo.local=" + System.getProperty("firstlook.maven.repository"),
                "-Dquick",
                "-Dmaven.test.skip=true",
                "--projects=benchmarks",
                "--also-make",
                "package"));
        String settings = System.getProperty("firstlook.maven.settings");
        if (Files.exists(Path.of(settings))) {
            command.add("--settings=" + settings);
        }
        if (System.getProperty("firstlook.maven.mode").equals("offline=true")) {
            command.add("--offline");
        }
        return command;
    }

    static void run(Path folder, List<String> command) throws IOException, InterruptedException {
        var builder = new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        // The outer Maven's own folder, which the inner one would take for its own.
        builder.environment().remove("MAVEN_BASEDIR");
        Process process = builder.start();
        List<String> output = process.inputReader().lines().toList();
        assertThat(process.waitFor())
                .as("%s in %s:%n%s", command, folder, String.join("\n", output))
                .isZero();
    }

    @Override
    public String toString() {
        return version;
    }
}
