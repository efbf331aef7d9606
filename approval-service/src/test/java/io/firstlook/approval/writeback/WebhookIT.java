package io.firstlook.approval.writeback;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.format.DateTimeFormatter.RFC_1123_DATE_TIME;
import static java.time.temporal.ChronoUnit.MILLIS;
import static java.time.temporal.ChronoUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.approval.board.Posting;
import io.firstlook.approval.board.RecentHistory;
import io.firstlook.approval.http.WebServer;
import io.firstlook.dispatch.board.Card.TicketCard;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.history.DamageFinding;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.schemas.records.AuditRecord;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@org.junit.jupiter.api.Timeout(60)
class WebhookIT {
    /** The example in the tests of the Standard Webhooks libraries. */
    private static final String EXAMPLE_KEY = "MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw";

    /** Storm time is far from wall time, as in the demo. */
    private static final Instant REPORTED = Instant.parse("2025-03-04T18:00:00Z");

    private record Received(String id, String timestamp, String signature, String body) {}

    private final Queue<Integer> statuses = new ConcurrentLinkedQueue<>();
    private final List<Received> received = new CopyOnWriteArrayList<>();
    private final FakeOms oms = new FakeOms();
    private volatile String retryAfter = "";

    @AutoClose
    private final WebServer server = WebServer.start(
            "127.0.0.1",
            0,
            null,
            12,
            routes -> routes.post("/", context -> {
                received.add(new Received(
                        context.header("webhook-id"),
                        context.header("webhook-timestamp"),
                        context.header("webhook-signature"),
                        context.body()));
                context.header("Retry-After", retryAfter);
                context.status(Objects.requireNonNullElse(statuses.poll(), 204));
            }));

    private final WebhookSettings settings = new WebhookSettings(server.address(), "whsec_" + EXAMPLE_KEY);

    private final WebhookClient client = new WebhookClient(settings, new SimpleMeterRegistry());
    private volatile Instant storm = REPORTED;

    @AutoClose
    private final Webhook webhook = new Webhook(settings, oms.boards, new SimpleMeterRegistry(), () -> storm);

    @AutoClose
    private final LateEmergencies late = new LateEmergencies(client, oms.boards, () -> storm);

    @Test
    void signatureIsThatOfTheSpecification() {
        assertThat(client.signature(
                        "msg_p5jXN8AQM9LWM0D4loKWxJek", "1614265330", "{\"test\": 2432232314}".getBytes(UTF_8)))
                .isEqualTo("v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=");
    }

    @Test
    void lineIsAnnouncedOnceTheOmsHasItAndUntilItIsTaken() {
        expectCrewAfter(20);
        statuses.addAll(List.of(503, 429));

        CompletableFuture<?> sent = sent(1);
        assertThat(sent).isNotDone();
        settle(
                1,
                WriteOutcome.WRITTEN,
                oms.boards.find("KEENE").orElseThrow().status().now().wall());
        sent.join();

        assertThat(received).hasSize(3).allSatisfy(request -> {
            assertThat(request.id()).isEqualTo(received.get(0).id());
            assertThat(request.signature())
                    .isEqualTo(client.signature(
                            request.id(), request.timestamp(), request.body().getBytes(UTF_8)));
            assertThat(request.body())
                    .contains(
                            "\"type\":\"lines.published\"",
                            "{\"ticket\":\"T1\",\"merged\":[\"T5\"],\"type\":\"FPS1\",\"lat\":42.9,\"lon\":-72.3,"
                                    + "\"due_at\":\"2025-03-04T18:30:00Z\",\"expected_at\":\"2025-03-04T18:20:00Z\",\"timeliness\":\"on_time\"}");
        });
    }

    @Test
    void announcementWaitsForABoardThatIsBehindAndNamesADuplicatesHazard() throws InterruptedException {
        oms.show("KEENE", Mode.PROPOSING, null);
        CompletableFuture<?> sent = sent(1);
        var unused = log(
                new Logged.WriteSettled(1, WriteOutcome.WRITTEN), Instant.now().plusMillis(1));
        Thread.sleep(200);

        var site = new Position(42.9, -72.3);
        for (Ticket ticket : List.of(
                Ticket.builder("T1", site)
                        .details(Map.of("address", "1 Elm St"))
                        .build(),
                Ticket.builder("T5", site)
                        .details(Map.of("hazard", "Wire down"))
                        .build())) {
            oms.boards.apply(List.of(new Posting(
                    "KEENE",
                    TicketCard.keyOf(ticket.id()),
                    new TicketCard(ticket, null, true, null, null, null, false, null))));
        }
        oms.show("KEENE", Mode.PROPOSING, null);
        sent.join();

        assertThat(received.get(0).body()).contains("\"details\":{\"hazard\":\"Wire down\",\"address\":\"1 Elm St\"}");
    }

    @Test
    void findingsAreAnnouncedInOrderForADayAndOneThatIsRefusedIsPassedOver() {
        var history = new RecentHistory(() -> storm, records -> {});
        history.markLoaded();
        DamageFinding first = new DamageFinding(
                "KEENE",
                "F1",
                "A",
                "T1",
                null,
                DamageFinding.Area.UNKNOWN,
                Map.of("pole", 2),
                Set.of(),
                null,
                null,
                List.of(),
                REPORTED,
                1,
                "ann",
                Instant.now().minus(Duration.ofHours(5)));
        DamageFinding corrected =
                first.toBuilder().items(Map.of("pole", 1)).revision(2).build();
        DamageFinding repeat = corrected.toBuilder().recordedAt(Instant.now()).build();
        DamageFinding ancient = first.toBuilder()
                .recordedAt(Instant.now().minus(Duration.ofDays(2)))
                .build();
        statuses.addAll(List.of(400, 400, 503));

        try (var findings = new FindingWebhook(settings, history, new SimpleMeterRegistry())) {
            CompletableFuture.allOf(Stream.of(ancient, first, corrected, repeat)
                            .map(each -> findings.take("KEENE", each, () -> true))
                            .toArray(CompletableFuture[]::new))
                    .join();
        }

        assertThat(received)
                .extracting(request -> request.id().equals(received.get(0).id()))
                .containsExactly(true, true, false, false, false);
        assertThat(received.get(4).id()).isEqualTo(received.get(3).id());
        assertThat(received.get(4).body())
                .contains("\"type\":\"finding.recorded\"", "\"crews\":[]", "\"items\":{\"pole\":1}", "\"revision\":2");
    }

    @Test
    void writeThatLandsAfterItWasGivenUpIsAnnouncedAndKeepsItsPlaceInTheAuditUntilThen() {
        expectCrewAfter(20);
        Instant now = oms.boards.find("KEENE").orElseThrow().status().now().wall();
        CompletableFuture<?> sent = sent(1);

        settle(1, WriteOutcome.EXPIRED, now);
        assertThat(sent).isNotDone();
        settle(1, WriteOutcome.WRITTEN, now);
        sent.join();

        assertThat(received)
                .singleElement()
                .extracting(Received::body)
                .asString()
                .contains("lines.published");
    }

    @Test
    void failedWriteAndOldNewsAreNotAnnounced() {
        var both = CompletableFuture.allOf(sent(1), sent(2));

        settle(1, WriteOutcome.REJECTED, Instant.now());
        settle(2, WriteOutcome.WRITTEN, Instant.now().minus(Duration.ofHours(1)));
        both.join();

        assertThat(received).isEmpty();
    }

    @Test
    void writeThatIsNeverSettledDoesNotHoldThePlaceInTheAuditForEver() {
        var orphan = log(new Logged.WriteSent(FakeOms.assignment("KEENE", 1, Duration.ofHours(-1))), Instant.now());

        var recent = sent(2);

        assertThat(orphan).isDone();
        assertThat(recent).isNotDone();
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 400, 401, 404, 410})
    void overdueEmergencyOutlastsAnyAnswerButSuccess(int status) {
        expectCrewAfter(40);
        storm = REPORTED.plus(Duration.ofMinutes(31));
        statuses.add(status);

        lookTwice(late);

        assertThat(received).hasSize(2).allMatch(request -> request.body().contains("emergency.overdue"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void retryWaitsAsLongAsTheReceiverAsks(boolean asDate) {
        expectCrewAfter(40);
        statuses.add(503);
        Instant asked = Instant.now().plusSeconds(asDate ? 2 : 1).truncatedTo(asDate ? SECONDS : MILLIS);
        retryAfter = asDate ? RFC_1123_DATE_TIME.format(asked.atOffset(ZoneOffset.UTC)) : "1";

        lookTwice(late);

        assertThat(received).hasSize(2);
        assertThat(Instant.now()).isAfter(asked.minusMillis(5));
    }

    @Test
    void retryAfterThatIsUnreadableOrVeryLongLosesNoMessage() {
        assertThat(WebhookClient.pauseAskedBy("soon")).isZero();
        assertThat(WebhookClient.pauseAskedBy("86400")).hasMinutes(5);
    }

    @Test
    void linesThatTheReceiverObjectsToHoldUpTheNextForAMinuteAtMost() {
        statuses.addAll(List.of(400, 400, 404, 404));
        var both = CompletableFuture.allOf(sent(1), sent(2));

        settle(1, WriteOutcome.WRITTEN, Instant.now().minusSeconds(61));
        settle(2, WriteOutcome.WRITTEN, Instant.now().minusSeconds(61));
        both.join();

        String first = received.get(0).id();
        assertThat(received)
                .extracting(request -> request.id().equals(first))
                .containsExactly(true, true, false, false, false);
    }

    @Test
    void emergencyThatKeepsFailingHoldsUpNoOther() throws InterruptedException {
        expectCrewAfter(40);
        statuses.add(503);
        retryAfter = "50";
        late.look(awc -> true).join();
        var first = late.look(awc -> true);
        while (received.isEmpty() || !statuses.isEmpty()) {
            Thread.sleep(10);
        }

        expectCrewAfter("T2", 40);
        lookTwice(late);

        assertThat(first).isNotDone();
        assertThat(received.get(1).body()).contains("\"ticket\":\"T2\"");
    }

    @Test
    void emergencyIsToldOnceAtRiskAndOnceOverdue() {
        expectCrewAfter(20);
        lookTwice(late);
        assertThat(received).isEmpty();

        for (int minutes : List.of(40, 45, 25, 40)) {
            expectCrewAfter(minutes);
            lookTwice(late);
        }
        storm = REPORTED.plus(Duration.ofMinutes(31));
        lookTwice(late);
        lookTwice(late);

        assertThat(received).extracting(Received::id).hasSize(2).doesNotHaveDuplicates();
        assertThat(received.get(0).body())
                .contains(
                        "\"type\":\"emergency.at_risk\"",
                        "\"crews\":[]",
                        "\"ticket\":\"T1\"",
                        "\"expected_at\":\"2025-03-04T18:40:00Z\"");
        assertThat(received.get(1).body()).contains("\"type\":\"emergency.overdue\"");
    }

    @Test
    void emergencyThatItsRunPutsOnTimeIsNotTold() {
        expectCrewAfter(40);
        late.look(awc -> true).join();
        expectCrewAfter(20);
        lookTwice(late);

        assertThat(received).isEmpty();
    }

    @Test
    void onlyTheAwcsOwnInstanceTellsAndItsSuccessorRepeatsTheId() {
        expectCrewAfter(40);
        statuses.add(503);
        lookTwice(late);

        try (var other = new LateEmergencies(client, oms.boards, () -> storm)) {
            other.look(awc -> false).join();
            other.look(awc -> false).join();
            assertThat(received).hasSize(2);
            lookTwice(other);
        }

        assertThat(received)
                .extracting(Received::id)
                .hasSize(3)
                .containsOnly(received.get(0).id());
    }

    private void expectCrewAfter(int minutes) {
        expectCrewAfter("T1", minutes);
    }

    private void expectCrewAfter(String ticket, int minutes) {
        var card = new TicketCard(
                new Ticket(ticket, new Position(42.9, -72.3), 3, TicketType.FPS1, REPORTED, null),
                null,
                true,
                REPORTED.plus(Duration.ofMinutes(minutes)),
                "A",
                REPORTED.plus(Duration.ofMinutes(30)),
                false,
                null);
        oms.show("KEENE", Mode.PROPOSING, null);
        oms.boards.apply(List.of(new Posting("KEENE", card.key(), card)));
    }

    private static void lookTwice(LateEmergencies watch) {
        watch.look(awc -> true).join();
        watch.look(awc -> true).join();
    }

    private CompletableFuture<?> sent(long sequence) {
        return log(new Logged.WriteSent(FakeOms.assignment("KEENE", sequence, Duration.ofMinutes(1))), Instant.now());
    }

    private void settle(long sequence, WriteOutcome outcome, Instant at) {
        log(new Logged.WriteSettled(sequence, outcome), at).join();
    }

    private CompletableFuture<?> log(Logged.Fact fact, Instant at) {
        return webhook.take("KEENE", new AuditRecord.Line(new Logged(at, Logged.OMS, "", fact)), () -> true);
    }
}
