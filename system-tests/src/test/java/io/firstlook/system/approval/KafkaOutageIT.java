package io.firstlook.system.approval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.system.Http;
import io.firstlook.system.LiveStack;
import io.firstlook.system.SharedServers;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class KafkaOutageIT {
    private static final String KEENE = "/api/v1/awcs/KEENE";

    @Test
    void lastPlanOutlivesKafkaAndDispatchResumesWithNoRestart() {
        try (var stack = LiveStack.start()) {
            Http http = stack.http();
            stack.oms().enlist("KEENE", Crew.at("A", new Position(42.90, -72.3)));
            stack.oms().report("KEENE", ticket("T1", 42.91));
            JsonNode proposal = stack.awaitProposal("KEENE");
            stack.publish("KEENE", proposal);

            SharedServers.kafka().stop();
            try {
                await().atMost(LiveStack.PATIENCE)
                        .untilAsserted(() -> assertThat(http.get("/readyz").body())
                                .contains("approval: Kafka cannot be reached")
                                .containsPattern("allocator: Kafka at \\S+ does not answer"));
                assertThat(http.get(KEENE + "/board").json().at("/status/mode").asText())
                        .isEqualTo("fail_safe");
                assertThat(http.get(KEENE + "/plan").json().findValuesAsText("ticket"))
                        .containsExactly("T1");
                assertThat(stack.publish("KEENE", proposal).body()).contains("refused in fail-safe");
                assertThat(http.get("/healthz").status()).isEqualTo(200);
                stack.oms().report("KEENE", ticket("T2", 42.92));
            } finally {
                SharedServers.kafka().restart();
            }

            await().atMost(LiveStack.PATIENCE)
                    .pollInterval(Duration.ofMillis(500))
                    .pollInSameThread()
                    .untilAsserted(() -> {
                        assertThat(http.post(KEENE + "/runs", "").status()).isEqualTo(200);
                        stack.publish("KEENE", stack.awaitProposal("KEENE"));
                        assertThat(stack.oms().line("A")).containsExactly("T1", "T2");
                    });
            await().atMost(LiveStack.PATIENCE).until(() -> http.get("/readyz").status() == 200);
        }
    }

    private static Ticket ticket(String id, double lat) {
        return new Ticket(id, new Position(lat, -72.3), 10, TicketType.SINGLE, null, null);
    }
}
