package io.firstlook.system.replay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.firstlook.system.Outcome;
import io.firstlook.system.SharedData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds {@code lookahead}, with every offer taken, to its figures on twelve real storms. An outside scorecard judges. */
class PracticeStormsTest {
    @TempDir
    Path out;

    @Test
    void lookaheadBeatsThePapersMatchingWithNoFoul() throws IOException, InterruptedException {
        Path practice = SharedData.at("practice");
        try (Stream<Path> folders = Files.list(practice)) {
            folders.filter(Files::isDirectory).toList().parallelStream().forEach(storm -> {
                Outcome outcome = Outcome.of(
                        "replay",
                        "--tickets",
                        storm.resolve("tickets.csv"),
                        "--crews",
                        storm.resolve("crews.csv"),
                        "--no-merge",
                        "--policy",
                        "lookahead",
                        "--divert",
                        "--out",
                        out.resolve(storm.getFileName()));
                assertThat(outcome.status()).as(outcome.err()).isZero();
            });
        }

        Map<String, Map<String, Double>> card = scorecard(practice);

        Map<String, Double> all = card.remove("all");
        Map.of("fps_wait", 0.40, "customer_wait", 0.71, "mean_wait", 0.90, "max_wait", 0.90, "km", 0.58, "idle", 0.05)
                .forEach(
                        (figure, most) -> assertThat(all.get(figure)).as(figure).isLessThanOrEqualTo(most));
        assertThat(all.get("fps_in_30")).isGreaterThanOrEqualTo(0.80);
        assertThat(card)
                .hasSize(12)
                .allSatisfy((storm, figures) -> assertThat(Stream.of("customer_wait", "fps_wait", "mean_wait")
                                .map(figures::get))
                        .as(storm)
                        .allMatch(ratio -> ratio <= 1.10));
        List<Double> errors = new ArrayList<>();
        for (String storm : card.keySet()) {
            errors.add(forecastError(practice.resolve(storm)));
        }
        assertThat(errors.stream().sorted().toList().get(errors.size() / 2))
                .as("median error of the finish")
                .isLessThanOrEqualTo(0.15);
    }

    /** As a share of the time that remained at the last report. */
    private double forecastError(Path storm) throws IOException {
        List<Instant> reports = Files.readAllLines(storm.resolve("tickets.csv")).stream()
                .skip(1)
                .map(row -> Instant.parse(row.split(",", -1)[2]))
                .sorted()
                .toList();
        double lastReport = Duration.between(reports.get(0), reports.get(reports.size() - 1))
                        .toSeconds()
                / 3600.0;
        JsonNode score = new ObjectMapper()
                .readTree(
                        out.resolve(storm.getFileName()).resolve("summary.json").toFile())
                .at("/policies/lookahead");
        double hours = score.get("hours").asDouble();
        return Math.abs(score.get("forecast_hours").asDouble() - hours) / (hours - lastReport);
    }

    private Map<String, Map<String, Double>> scorecard(Path storms) throws IOException, InterruptedException {
        Process scorecard = new ProcessBuilder(
                        "python3", SharedData.at("tools/scorecard.py").toString(), storms.toString(), out.toString())
                .redirectErrorStream(true)
                .start();
        String printed = new String(scorecard.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(scorecard.waitFor()).as(printed).isZero();
        List<String[]> rows = printed.lines().map(line -> line.split(",", -1)).toList();
        Map<String, Map<String, Double>> card = new HashMap<>();
        for (String[] row : rows.subList(1, rows.size())) {
            for (int column = 1; column < row.length; column++) {
                card.computeIfAbsent(row[0], storm -> new HashMap<>())
                        .put(rows.get(0)[column], Double.valueOf(row[column]));
            }
        }
        return card;
    }
}
