package io.firstlook.approval;

import static io.firstlook.approval.StormRoom.KEENE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.dispatch.event.WriteOutcome;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublishIT {
    private static final String PUBLISH = KEENE + "/proposals/P1/publish";

    @AutoClose
    private final StormRoom room = new StormRoom();

    private final Client client = room.open();

    @Test
    void publishedLinesAreInThePlanWhenTheAnswerComes() {
        Client.Response answer = client.post(PUBLISH, "{}");

        assertThat(answer.status()).isEqualTo(200);
        assertThat(outcomes(answer)).containsExactly("published", "published");
        assertThat(planned()).containsExactly("T1", "T3", "T2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"North Keene", "Keene/Swanzey", "A+B", "100%", "Rivière #2?", "St. Paul; east", "A\\B"})
    void awcIsServedWhateverItsUtilityCallsIt(String awc) {
        room.activate(awc);
        String path = "/api/v1/awcs/" + URLEncoder.encode(awc, UTF_8).replace("+", "%20");

        assertThat(client.post(path + "/proposals/P1/publish", "{}").status()).isEqualTo(200);
        assertThat(client.get(path + "/plan").json().findValuesAsText("awc")).containsOnly(awc);
    }

    @Test
    void crewThatIsLeftOutKeepsItsLine() {
        assertThat(outcomes(client.post(PUBLISH, "{'crews':['B']}"))).containsExactly("published");
        assertThat(planned()).containsExactly("T2");
    }

    @Test
    void mistypedFieldPublishesNothing() {
        Client.Response answer = client.post(PUBLISH, "{'crew':['B']}");

        assertThat(answer.detail()).isEqualTo("There is no field crew; the fields here are [crews]");
        assertThat(room.commands).isEmpty();
    }

    @Test
    void secondOperatorOnAnotherInstanceLoses() {
        client.post(PUBLISH, "{}");

        Client.Response second = room.open().post(PUBLISH, "{}");

        assertThat(second.status()).isEqualTo(409);
        assertThat(outcomes(second)).containsExactly("refused", "refused");
    }

    @Test
    void lineThatTheOmsRejectsIsNotCalledPublished() {
        room.omsOutcome = WriteOutcome.REJECTED;

        Client.Response answer = client.post(PUBLISH, "{}");

        assertThat(answer.status()).isEqualTo(409);
        assertThat(outcomes(answer)).containsExactly("failed", "failed");
        assertThat(client.get(KEENE + "/board").json().get("notices")).hasSize(2);
    }

    @Test
    void lineThatTheOmsHasNotConfirmedIsPending() {
        room.omsOutcome = null;

        Client.Response answer = client.post(PUBLISH, "{}");

        assertThat(answer.status()).isEqualTo(202);
        assertThat(outcomes(answer)).containsExactly("pending", "pending");
        assertThat(planned()).isEmpty();
    }

    @Test
    void expiredProposalConflictsAndAnUnknownOneIsNotFound() {
        room.pass(Duration.ofMinutes(4));

        assertThat(client.post(PUBLISH, "{}").detail()).contains("expired");
        assertThat(client.post(KEENE + "/proposals/P77/publish", "{}").status()).isEqualTo(404);
    }

    @Test
    void unansweredRequestIsNotCalledRefused() {
        room.allocatorAnswers = false;

        Client.Response answer = client.post(PUBLISH, "{}");

        assertThat(answer.status()).isEqualTo(504);
        assertThat(answer.detail()).contains("may still take effect");
    }

    @Test
    void silentAllocatorMeansFailSafeUntilItSpeaksAgain() {
        client.post(PUBLISH, "{'crews':['B']}");
        room.pass(StormRoom.SILENCE.plusSeconds(1));

        assertFailSafe("The allocator has been silent");
        assertThat(client.get("/metrics").body()).contains("firstlook_fail_safe{awc=\"KEENE\"} 1.0");

        room.tell("KEENE");
        assertThat(client.get(KEENE + "/board").json().at("/status/mode").asText())
                .isEqualTo("proposing");
        assertThat(client.get("/metrics").body()).contains("firstlook_fail_safe{awc=\"KEENE\"} 0.0");
    }

    @Test
    void withoutKafkaTheInstanceIsAliveButNotReady() {
        client.post(PUBLISH, "{'crews':['B']}");
        room.boards.setKafkaTrouble("Kafka cannot be reached");

        assertFailSafe("Kafka cannot be reached");
        assertThat(client.get("/healthz").status()).isEqualTo(200);
        assertThat(client.get("/readyz").body()).contains("approval: Kafka cannot be reached");
        assertThat(client.send("HEAD", "/readyz", "").status()).isEqualTo(503);
    }

    private void assertFailSafe(String cause) {
        room.commands.clear();
        JsonNode status = client.get(KEENE + "/board").json().get("status");
        Client.Response publish = client.post(PUBLISH, "{}");

        assertThat(status.get("mode").asText()).isEqualTo("fail_safe");
        assertThat(status.get("cause").asText()).startsWith(cause);
        assertThat(planned()).containsExactly("T2");
        assertThat(publish.status()).isEqualTo(409);
        assertThat(publish.detail()).contains(cause);
        assertThat(client.post(KEENE + "/runs", "").status()).isEqualTo(503);
        assertThat(room.commands).isEmpty();
    }

    private List<String> planned() {
        return client.get(KEENE + "/plan").json().findValuesAsText("ticket");
    }

    private static List<String> outcomes(Client.Response answer) {
        return answer.json().findValuesAsText("outcome");
    }
}
