package io.firstlook.system.oms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.schemas.client.KafkaSettings;
import io.firstlook.system.Http;
import io.firstlook.system.LiveStack;
import io.firstlook.system.Outcome;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RosterIT {
    @Test
    void workFollowsTheRosterWhetherItIsSentByCommandOrUploaded(@TempDir Path folder) throws IOException {
        var site = new Position(42.93, -72.28);
        try (var stack = LiveStack.builder()
                .before(filling -> {
                    filling.oms().enlist("KEENE", Crew.at("NEAR", site));
                    filling.oms().enlist("KEENE", Crew.at("FAR", new Position(43.1, -72.28)));
                    filling.oms().report("KEENE", new Ticket("T1", site, 40, TicketType.SINGLE, Instant.now(), null));
                })
                .start()) {
            awaitTicketFor("NEAR", stack);
            KafkaSettings kafka = stack.configuration().kafka();
            Path config = Files.writeString(
                    folder.resolve("firstlook.yaml"),
                    "kafka: {servers: '" + kafka.servers() + "', prefix: '" + kafka.prefix() + "'}");
            Path roster = Files.writeString(
                    folder.resolve("roster.csv"), "Crew,Status,Start,End\nNEAR,Sick,,\nGUEST,Working,18:00,06:00\n");

            Outcome outcome = Outcome.of("roster", roster, "--config", config);

            assertThat(outcome.status()).as(outcome.err()).isZero();
            assertThat(outcome.err()).contains("the OMS does not show GUEST");
            awaitTicketFor("FAR", stack);

            Http.Answer useless = upload(stack, "Crew;Status;Start;End\nNEAR;Lunch;;\n");
            assertThat(useless.status()).isEqualTo(400);
            assertThat(useless.body()).contains("arcos.csv row 2: crew NEAR has status 'Lunch'");

            Http.Answer taken = upload(stack, "Crew;Status;Start;End\nNEAR;Working;2020-01-01 06:00;\nFAR;Sick;;\n");
            assertThat(taken.json().path("taken").asInt()).as(taken.body()).isEqualTo(2);
            awaitTicketFor("NEAR", stack);
        }
    }

    private static Http.Answer upload(LiveStack stack, String roster) {
        return stack.http()
                .send(HttpRequest.newBuilder(stack.http().uri("/api/v1/roster?name=arcos.csv"))
                        .header("Content-Type", "text/csv")
                        .POST(HttpRequest.BodyPublishers.ofString(roster, StandardCharsets.UTF_16)));
    }

    private static void awaitTicketFor(String crew, LiveStack stack) {
        await().atMost(LiveStack.PATIENCE)
                .untilAsserted(() -> assertThat(stack.awaitProposal("KEENE").path("pipelines"))
                        .filteredOn(pipeline -> !pipeline.path("stops").isEmpty())
                        .extracting(pipeline -> pipeline.path("crew").asText())
                        .containsExactly(crew));
    }
}
