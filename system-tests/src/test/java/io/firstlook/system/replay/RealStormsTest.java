package io.firstlook.system.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.firstlook.system.Outcome;
import io.firstlook.system.SharedData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Four real storms under the standard conditions, beside the figures of a separate simulator and an outside referee. */
class RealStormsTest {
    private static final List<String> STORMS = List.of("eldorado", "davis", "madisonville", "louisville");
    private static final List<String> FIGURES = List.of("customer_wait", "fps_wait", "mean_wait", "max_wait", "km");

    @TempDir
    static Path out;

    @BeforeAll
    static void replayThem() {
        for (String name : STORMS) {
            Path storm = SharedData.at("storms/" + name);
            Outcome outcome = Outcome.of(
                    "replay",
                    "--tickets",
                    storm.resolve("tickets.csv"),
                    "--crews",
                    storm.resolve("crews.csv"),
                    "--no-merge",
                    "--out",
                    out.resolve(name));
            assertThat(outcome.status()).as(outcome.err()).isZero();
        }
    }

    private static double ours(String storm, String policy, String figure) throws IOException {
        JsonNode summary = new ObjectMapper()
                .readTree(out.resolve(storm).resolve("summary.json").toFile());
        return summary.required("policies").required(policy).required(figure).asDouble();
    }

    /** From the table in the storms' README. */
    private static double yardstick(String storm, String policy, String figure) throws IOException {
        String row = Files.readAllLines(SharedData.at("storms/README.md")).stream()
                .filter(line -> line.startsWith("| " + storm + " | " + policy + " |"))
                .findAny()
                .orElseThrow();
        return Double.parseDouble(row.split("\\|", -1)[3 + FIGURES.indexOf(figure)].replace(",", ""));
    }

    @Test
    void refereeFindsNoFoulAndAgreesWithTheSummary() throws IOException, InterruptedException {
        for (String storm : STORMS) {
            Process referee = referee(storm);
            List<String> rows = new String(referee.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();

            assertThat(referee.waitFor()).as("%s", rows).isZero();
            assertThat(rows).hasSize(5).startsWith("policy," + String.join(",", FIGURES));
            for (String row : rows.subList(1, rows.size())) {
                String[] cells = row.split(",", -1);
                for (int i = 0; i < FIGURES.size(); i++) {
                    assertThat(ours(storm, cells[0], FIGURES.get(i)))
                            .as("%s %s", storm, row)
                            .isCloseTo(Double.parseDouble(cells[i + 1]), within(0.1));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "nearest, nearest, km, 1.15",
        "nearest, nearest, customer_wait, 1.15",
        "priority, priority, km, 1.15",
        "priority, priority, customer_wait, 1.15",
        "matching, matching, km, 1.15",
        "matching, matching, customer_wait, 1.15",
        "lookahead, matching, max_wait, 1.05"
    })
    void geometricMeanOverTheYardstickIsWithinItsBound(String policy, String against, String figure, double bound)
            throws IOException {
        double product = 1;
        for (String storm : STORMS) {
            product *= ours(storm, policy, figure) / yardstick(storm, against, figure);
        }

        assertThat(Math.pow(product, 1.0 / STORMS.size())).isLessThanOrEqualTo(bound);
    }

    private static Process referee(String storm) throws IOException {
        try {
            return new ProcessBuilder(
                            "python3",
                            SharedData.at("tools/referee.py").toString(),
                            SharedData.at("storms/" + storm).toString(),
                            out.resolve(storm).resolve("visits.csv").toString())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException noPython) {
            assumeTrue(System.getenv("CI") != null, "skipped: the referee needs python3");
            throw noPython;
        }
    }
}
