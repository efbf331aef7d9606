package io.firstlook.approval;

import static io.firstlook.approval.StormRoom.KEENE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.approval.access.AccessSettings;
import io.firstlook.approval.access.ApiTokens;
import io.firstlook.approval.access.Role;
import io.firstlook.approval.api.Limits;
import io.firstlook.approval.board.Posting;
import io.firstlook.dispatch.board.Card.TicketCard;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class EventsIT {
    @AutoClose
    private final StormRoom room = new StormRoom();

    @Test
    void openConsoleGetsTheAddressesOfAnExtractThatIsReadLate() throws IOException {
        try (var events = new Events(room.open())) {
            assertThat(events.next("snapshot", "Board").findValues("address")).isEmpty();

            room.boards.address(room::addressed);
            JsonNode update = events.nextWith("tickets");

            assertThat(update.get("tickets").findValuesAsText("address"))
                    .hasSize(3)
                    .containsOnly("near Elm Street");
            assertThat(update.get("proposal").findValuesAsText("address")).hasSize(3);
        }
    }

    @Test
    void snapshotIsFollowedByOnlyWhatChanged() throws IOException {
        postTickets(2_000, "waits");
        try (var events = new Events(room.open().with("Accept-Encoding", "gzip"))) {
            assertThat(events.next("snapshot", "Board").get("tickets")).hasSize(2_003);

            room.boards.apply(List.of(ticket(7, "withheld"), new Posting("KEENE", TicketCard.keyOf("N8"), null)));
            JsonNode update = events.nextWith("tickets");

            assertThat(update.fieldNames()).toIterable().containsExactly("clock", "tickets", "removed");
            assertThat(update.get("tickets").findValuesAsText("id")).containsExactly("N7");
            assertThat(update.get("removed").toString()).isEqualTo("{\"tickets\":[\"N8\"]}");
        }
    }

    @Test
    void ticketThatIsSetAsideLeavesTheBacklog() throws IOException {
        try (var events = new Events(room.open())) {
            events.next("snapshot", "Board");

            room.tell("KEENE", new TicketEvent.TicketSetAside(room.version(), "T3", null, "no position", Map.of()));
            JsonNode update = events.nextWith("set_aside");

            assertThat(update.at("/removed/tickets/0").asText()).isEqualTo("T3");
            assertThat(update.at("/proposal/id").asText()).isEqualTo("P2");
        }
    }

    @Test
    void outageIsAnnouncedThoughNoCardArrives() throws IOException {
        try (var events = new Events(room.open())) {
            events.next("snapshot", "Board");

            room.boards.setKafkaTrouble("Kafka cannot be reached");

            assertThat(events.nextWith("status").at("/status/mode").asText()).isEqualTo("fail_safe");
        }
    }

    @Test
    void clientThatStopsReadingHoldsNobodyUpAndSkipsToThePresent() throws IOException {
        Client client = room.open();
        int rounds = 12;
        try (var slow = new Events(client);
                var quick = new Events(client)) {
            slow.next("snapshot", "Board");
            quick.next("snapshot", "Board");
            for (int round = 1; round <= rounds; round++) {
                // Several megabytes a round, to fill the buffers between the service and the slow client.
                postTickets(100, round + " " + "x".repeat(30_000));
                assertThat(quick.nextWith("tickets").at("/tickets/0/why").asText())
                        .startsWith(round + " ");
            }

            int updates = 1;
            while (!slow.nextWith("tickets").at("/tickets/0/why").asText().startsWith(rounds + " ")) {
                updates++;
            }

            assertThat(updates).isLessThan(rounds);
        }
    }

    @Test
    void streamEndsWithItsCredential() throws IOException {
        var brief = new AccessSettings.Token(
                "brief",
                ApiTokens.sha256(Staff.VIEWER),
                Role.VIEWER,
                List.of("*"),
                Instant.now().minusSeconds(1));
        // The gate's clock is behind, so the token still opens the stream that it can no longer keep open.
        room.pass(Duration.ofMinutes(-10));
        Client client = room.open(Staff.settings(Staff.access(Staff.SECRET, null, List.of(), List.of(brief))))
                .bearing(Staff.VIEWER);

        try (var events = new Events(client)) {
            assertThat(events.lines
                            .lines()
                            .filter(line -> line.startsWith("event:"))
                            .limit(2))
                    .containsExactly("event: snapshot");
        }
    }

    @Test
    void placeOfAClientThatHasGoneIsFreeAgain() throws IOException {
        Client client =
                room.open(Staff.settings(AccessSettings.DEFAULTS, null, null, List.of(), new Limits(6_000, 1, 1)));
        try (var only = new Events(client)) {
            only.next("snapshot", "Board");
            assertThat(client.get(KEENE + "/events").status()).isEqualTo(429);
        }

        await().atMost(Duration.ofMinutes(1))
                .until(() -> client.get(KEENE + "/events").status() == 200);
    }

    private void postTickets(int count, String why) {
        room.boards.apply(IntStream.range(0, count)
                .mapToObj(number -> ticket(number, why))
                .toList());
    }

    private static Posting ticket(int number, String why) {
        var card = new TicketCard(
                new Ticket("N" + number, new Position(43, -72), 1, TicketType.SINGLE, null, null),
                why,
                true,
                null,
                null,
                null,
                false,
                null);
        return new Posting("KEENE", card.key(), card);
    }

    private static final class Events implements AutoCloseable {
        private static final int MOST_BEATS = 30;

        private final BufferedReader lines;

        Events(Client client) throws IOException {
            HttpResponse<InputStream> answer =
                    client.open("GET", KEENE + "/events", HttpRequest.BodyPublishers.noBody());
            boolean packed = answer.headers().firstValue("Content-Encoding").isPresent();
            assertThat(packed).isEqualTo(client.headers().containsKey("Accept-Encoding"));
            // GZIPInputStream claims that more is available, so a plain reader would wait for it.
            InputStream body = !packed
                    ? answer.body()
                    : new GZIPInputStream(answer.body()) {
                        @Override
                        public int available() {
                            return 0;
                        }
                    };
            lines = new BufferedReader(new InputStreamReader(body, UTF_8));
        }

        JsonNode next(String event, String schema) throws IOException {
            assertThat(lines.lines().filter(line -> line.startsWith("event: ")).findFirst())
                    .contains("event: " + event);
            JsonNode data = Client.parse(lines.readLine().substring("data: ".length()));
            assertThat(Contract.faults(schema, data)).isEmpty();
            return data;
        }

        JsonNode nextWith(String field) throws IOException {
            for (int beat = 0; beat < MOST_BEATS; beat++) {
                JsonNode update = next("update", "BoardUpdate");
                if (update.has(field)) {
                    return update;
                }
            }
            throw new AssertionError("no update had " + field);
        }

        @Override
        public void close() throws IOException {
            lines.close();
        }
    }
}
