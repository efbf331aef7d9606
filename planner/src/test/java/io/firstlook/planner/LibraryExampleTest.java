package io.firstlook.planner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LibraryExampleTest {
    private static final Path ROOT = Path.of(System.getProperty("firstlook.root"));

    @Test
    void exampleRunsOnThePlannerAloneAndPrintsWhatItsPageShows() throws Exception {
        List<String> printed = run(ROOT.resolve("examples/library"));

        assertThat(printed).hasSize(5);
        assertThat(Files.readAllLines(ROOT.resolve("examples/library/README.md")))
                .containsSequence(printed);
    }

    /** The reasons are for people, and may be worded anew. */
    @ParameterizedTest
    @MethodSource("releases")
    void exampleOfAReleaseStillCompilesAndPlansTheSameStops(String release) throws Exception {
        assertThat(run(ROOT.resolve("compatibility").resolve(release)))
                .map(line -> line.split(":", 2)[0])
                .containsExactly("Keene -> T3", "Keene -> T1", "Troy -> T2", "Troy -> T4", "T5");
    }

    static Stream<String> releases() throws IOException {
        return Files.readAllLines(ROOT.resolve("compatibility/releases.txt")).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(" ", 2)[0]);
    }

    private static List<String> run(Path folder) throws Exception {
        Path planner = Path.of(Planner.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");

        Process process = new ProcessBuilder(
                        java.toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        planner.toString(),
                        folder.resolve("PlanOneAwc.java").toString())
                .redirectErrorStream(true)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);

        assertThat(process.waitFor()).as(printed).isZero();
        return printed.lines().toList();
    }
}
