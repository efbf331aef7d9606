package io.firstlook.planner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class LibraryExampleTest {
    @Test
    void exampleRunsOnThePlannerAloneAndPrintsWhatItsPageShows() throws Exception {
        Path example = Path.of(System.getProperty("firstlook.root"), "examples", "library");
        Path planner = Path.of(Planner.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");

        Process process = new ProcessBuilder(
                        java.toString(),
                        "-cp",
                        planner.toString(),
                        example.resolve("PlanOneAwc.java").toString())
                .redirectErrorStream(true)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);

        assertThat(process.waitFor()).as(printed).isZero();
        assertThat(printed.lines()).hasSize(5);
        assertThat(Files.readAllLines(example.resolve("README.md")))
                .containsSequence(printed.lines().toList());
    }
}
