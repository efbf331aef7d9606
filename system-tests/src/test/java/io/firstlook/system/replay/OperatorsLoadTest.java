package io.firstlook.system.replay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.firstlook.system.Outcome;
import io.firstlook.system.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whether one person, who takes a minute over each thing, can work a real storm. */
class OperatorsLoadTest {
    @TempDir
    Path out;

    private JsonNode replay(Path storm, String... more) throws IOException {
        Path report = Files.createTempDirectory(out, "report");
        Stream<Object> options = Stream.of(
                "replay",
                "--tickets",
                storm.resolve("tickets.csv"),
                "--crews",
                storm.resolve("crews.csv"),
                "--no-merge",
                "--policy=lookahead",
                "--divert",
                "--publish-delay-minutes=1",
                "--out",
                report);
        Outcome outcome = Outcome.of(Stream.concat(options, Stream.of(more)).toArray());
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return new ObjectMapper()
                .readTree(report.resolve("summary.json").toFile())
                .at("/policies/lookahead");
    }

    @Test
    void standingApprovalLeavesAboutOneDecisionForEachEmergencyAndCustomersWaitNoLonger() throws Exception {
        Path storm = SharedData.at("storms/louisville");
        long emergencies = Files.readAllLines(storm.resolve("tickets.csv")).stream()
                .filter(row -> row.contains("FPS"))
                .count();

        var meanwhile = ForkJoinTask.adapt(() -> replay(storm)).fork();
        JsonNode standing = replay(storm, "--standing=routine");
        JsonNode byHand = meanwhile.get();

        assertThat(standing.required("unassessed").asInt()).isZero();
        assertThat(standing.required("decisions").asDouble() / (double) emergencies)
                .isBetween(0.9, 1.25);
        assertThat(standing.required("busiest_hour_decisions").asInt()).isBetween(1, 30);
        assertThat(standing.required("customer_wait").asDouble())
                .isLessThanOrEqualTo(byHand.required("customer_wait").asDouble());
        assertThat(standing.required("changed_stops").asInt())
                .isLessThan(byHand.required("changed_stops").asInt() / 2);
    }
}
