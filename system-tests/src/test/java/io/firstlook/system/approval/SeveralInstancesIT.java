package io.firstlook.system.approval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.approval.http.WebServer;
import io.firstlook.commands.run.ServiceRole;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.schemas.records.AuditRecord;
import io.firstlook.system.Http;
import io.firstlook.system.LiveStack;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Approval services come and go beside one connector and one allocator. Each test has an AWC of its own. */
class SeveralInstancesIT {
    private static final Set<String> ANNOUNCED = ConcurrentHashMap.newKeySet();
    private static final AtomicBoolean RECEIVER_IS_UP = new AtomicBoolean(true);

    private static WebServer receiver;
    private static LiveStack stack;

    @BeforeAll
    static void start() {
        receiver = WebServer.start(
                "127.0.0.1",
                0,
                null,
                12,
                routes -> routes.post("/", context -> {
                    if (RECEIVER_IS_UP.get()) {
                        ANNOUNCED.add(context.body());
                    } else {
                        context.status(503);
                    }
                }));
        stack = LiveStack.builder()
                .only(ServiceRole.CONNECTOR, ServiceRole.ALLOCATOR)
                .yaml("approval: {webhook: {url: '" + receiver.address() + "', secret: " + "A".repeat(32) + "}}")
                .before(empty -> Stream.of("KEENE", "NASHUA", "DOVER").forEach(awc -> fill(empty, awc)))
                .start();
    }

    @AfterAll
    static void stop() {
        stack.close();
        receiver.close();
    }

    @Test
    void instanceThatStartsLaterShowsThePlanAndTheAuditAndSendsTheWebhookThatWasOwed() {
        RECEIVER_IS_UP.set(false);
        try (var first = new Instance(stack)) {
            assertThat(publishNewest(first, "KEENE").status()).isEqualTo(200);
            assertThat(get(first, "KEENE", "/plan").findValuesAsText("ticket")).containsExactly("KEENE-1", "KEENE-2");
        }
        RECEIVER_IS_UP.set(true);

        try (var second = new Instance(stack)) {
            assertThat(get(second, "KEENE", "/plan").findValuesAsText("ticket")).containsExactly("KEENE-1", "KEENE-2");
            assertThat(get(second, "KEENE", "/audit?kind=run&search=raised+P1")
                            .at("/entries/0/run/objective/stops")
                            .asInt())
                    .isPositive();
            assertThat(second.http.get("/api/v1/awcs/KEENE/audit.csv").body())
                    .contains("\"publish\",\"local operator\"", "\"matching\"")
                    .doesNotContain("NASHUA");
            patiently()
                    .untilAsserted(
                            () -> assertThat(ANNOUNCED).anyMatch(body -> body.contains("\"ticket\":\"KEENE-2\"")));
        }
    }

    @Test
    void whoAttendsAtOneInstanceIsListedByAnother() {
        try (var first = new Instance(stack);
                var second = new Instance(stack)) {
            patiently()
                    .until(() ->
                            first.http.post("/api/v1/awcs/DOVER/presence", "{}").status() == 204);

            patiently()
                    .until(() -> get(second, "DOVER", "/board")
                            .at("/status/colleagues/0/name")
                            .asText()
                            .equals("local operator"));
        }
    }

    @Test
    void emergencyThatBecomesOverdueWithTimeAloneReachesTheWebhook() {
        try (var instance = new Instance(stack)) {
            Instant reported = Instant.now().minusSeconds(30 * 60 - 5);
            stack.oms()
                    .report(
                            "EXETER",
                            new Ticket("FIRE", new Position(42.9, -72.3), 1, TicketType.FPS1, reported, null));

            patiently()
                    .untilAsserted(() -> assertThat(ANNOUNCED)
                            .anyMatch(body ->
                                    body.contains("emergency.overdue") && body.contains("\"ticket\":\"FIRE\"")));
            assertThat(get(instance, "EXETER", "/board")
                            .at("/tickets/0/timeliness")
                            .asText())
                    .isEqualTo("overdue");
        }
    }

    @Test
    void instanceThatWakesLateCannotUndoWhatItsSuccessorWrote() {
        var paused = new CompletableFuture<Void>();
        var woken = new CompletableFuture<Void>();
        try (var sleeper = new Instance(stack)) {
            sleeper.beforeWrite = write -> {
                paused.complete(null);
                woken.join();
            };
            var unused = CompletableFuture.runAsync(() -> publishNewest(sleeper, "NASHUA"));
            patiently().until(paused::isDone);
            sleeper.leave();

            try (var successor = new Instance(stack)) {
                patiently()
                        .until(() -> get(successor, "NASHUA", "/plan")
                                        .findValuesAsText("ticket")
                                        .size()
                                == 2);
                successor.http.post(
                        "/api/v1/awcs/NASHUA/controls", "{\"set\":[{\"kind\":\"withhold\",\"ticket\":\"NASHUA-2\"}]}");
                patiently().until(() -> successor.results.size() == 2);
            }
            woken.complete(null);
            patiently().until(() -> sleeper.results.size() == 1);
        }

        assertThat(stack.oms().line("NASHUA-A")).containsExactly("NASHUA-1");
    }

    @Test
    void auditIsPagedBackwardsWithNothingMissedOrRepeated() {
        try (var producer = stack.topics().producer()) {
            for (int number = 0; number < 1_200; number++) {
                var line =
                        new Logged(Instant.now(), "filler", Integer.toString(number), new Logged.RequestRefused("-"));
                var unused = producer.send(stack.topics().audit().record("DOVER", new AuditRecord.Line(line)));
            }
        }
        List<Integer> numbers = new ArrayList<>();

        try (var instance = new Instance(stack)) {
            patiently()
                    .until(() -> get(instance, "DOVER", "/audit?search=filler&limit=1")
                                    .at("/entries/0/text")
                                    .asInt()
                            == 1_199);
            String before = "";
            do {
                JsonNode page = get(instance, "DOVER", "/audit?search=filler&limit=450&before=" + before);
                page.findValues("text").forEach(text -> numbers.add(text.asInt()));
                before = page.path("older").asText();
            } while (!before.isEmpty());
        }

        assertThat(numbers).hasSize(1_200).doesNotHaveDuplicates().isSortedAccordingTo(Comparator.reverseOrder());
    }

    private static void fill(LiveStack empty, String awc) {
        empty.oms().enlist(awc, Crew.at(awc + "-A", new Position(42.90, -72.3)));
        empty.oms().report(awc, new Ticket(awc + "-1", new Position(42.91, -72.3), 40, TicketType.SINGLE, null, null));
        empty.oms().report(awc, new Ticket(awc + "-2", new Position(42.92, -72.3), 4, TicketType.SINGLE, null, null));
    }

    private static Http.Answer publishNewest(Instance instance, String awc) {
        JsonNode proposal = patiently()
                .until(
                        () -> get(instance, awc, "/proposal"),
                        newest -> newest.at("/pipelines/0/stops").size() == 2);
        return instance.http.post(
                "/api/v1/awcs/" + awc + "/proposals/" + proposal.get("id").asText() + "/publish", "{}");
    }

    private static JsonNode get(Instance instance, String awc, String route) {
        return instance.http.get("/api/v1/awcs/" + awc + route).json();
    }

    private static ConditionFactory patiently() {
        return await().atMost(LiveStack.PATIENCE);
    }
}
