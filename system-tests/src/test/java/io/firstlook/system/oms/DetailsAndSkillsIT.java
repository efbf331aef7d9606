package io.firstlook.system.oms;

import static io.firstlook.system.oms.Rig.eventually;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.firstlook.files.territory.Territories;
import io.firstlook.oms.OmsSettings;
import io.firstlook.oms.ReferenceOms;
import io.firstlook.oms.checkup.Checkup;
import io.firstlook.oms.checkup.Finding;
import io.firstlook.schemas.admin.TopicAdmin;
import io.firstlook.schemas.client.LogReader;
import io.firstlook.system.LiveStack;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

/** From a row in the OMS to the proposal, the API and the webhook. */
class DetailsAndSkillsIT {
    private static final String AWC = "/api/v1/awcs/KEENE";
    private static final String MAPPING = """
            oms:
              in: %s
              mapping:
                tickets: {id: id, awc: awc, lat: lat, lon: lon, status: status, details: {%s}}
                crews: {id: id, awc: awc, lat: lat, lon: lon}
                assignments: {table: assignments, crew: crew_id, ticket: ticket_id, position: position}
            """;

    @Test
    void detailsReachTheProposalTheCrewAndTheWebhookAndAreKeptOnlyWhereTheManualSays() throws IOException {
        List<String> announced = new CopyOnWriteArrayList<>();
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            announced.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        receiver.start();
        String yaml = "{planning: {k: 1}, approval: {webhook: {url: 'http://127.0.0.1:%d/', secret: %s}}}"
                .formatted(receiver.getAddress().getPort(), "A".repeat(44));
        try (var stack = start(LiveStack.builder().yaml(yaml), """
                INSERT INTO crews (id, awc, lat, lon) VALUES ('A', 'KEENE', 42.9, -72.3);
                INSERT INTO tickets (id, awc, lat, lon, customers, address, hazard, feeder) VALUES
                    ('T1', 'KEENE', 42.91, -72.3, 90, '1 Elm St', NULL, '007'),
                    ('TWIN', 'KEENE', 42.91, -72.3, 1, NULL, 'Wire down', '007'),
                    ('WAITS', 'KEENE', 42.99, -72.3, 1, '2 Elm St', NULL, NULL),
                    ('LOST', 'KEENE', NULL, NULL, 1, '3 Elm St', NULL, NULL)""")) {
            String details = "{\"hazard\":\"Wire down\",\"address\":\"1 Elm St\",\"feeder\":\"007\"}";
            eventually(() -> assertThat(stack.awaitProposal("KEENE").at("/pipelines/0/stops/0/details"))
                    .hasToString(details));
            JsonNode proposal = stack.awaitProposal("KEENE");
            assertThat(proposal.at("/unassigned/0/details/address").asText()).isEqualTo("2 Elm St");
            assertThat(proposal.at("/set_aside/0/details/address").asText()).isEqualTo("3 Elm St");

            assertThat(stack.publish("KEENE", proposal).status()).isEqualTo(200);
            eventually(() -> assertThat(announced).singleElement().asString().contains(details));

            stack.sql().update("UPDATE tickets SET note = repeat('x', 2000000) WHERE id = 'T1'");
            eventually(() -> assertThat(get(stack, "/crews/A")
                            .at("/crew/stops/0/details/note")
                            .asText())
                    .hasSize(500));
            assertThat(get(stack, "/crews/A").toString()).doesNotContain("2 Elm St", "3 Elm St");
            assertThat(topicsHolding("Elm St", stack))
                    .containsExactly("allocator-state-changelog", "board", "events", "oms-state", "tickets");
        } finally {
            receiver.stop(0);
        }
    }

    @Test
    void newLineOfMappingReachesOpenTicketsByCdcAndAMisspeltOneLosesNone() {
        try (var stack = start(LiveStack.builder().yaml(MAPPING.formatted("cdc", "")), """
                ALTER TABLE tickets ADD pole numeric;
                INSERT INTO tickets (id, awc, lat, lon, pole) VALUES ('T1', 'KEENE', 42.91, -72.3, 42)""")) {
            eventually(() ->
                    assertThat(get(stack, "/board").at("/tickets/0/details")).hasToString("{}"));

            stack.restartWith(MAPPING.formatted("cdc", "Pole number: pole, address: adress"));

            eventually(() ->
                    assertThat(get(stack, "/board").at("/tickets/0/details")).hasToString("{\"Pole number\":\"42\"}"));
            assertThat(checkup(stack))
                    .filteredOn(Finding::isFault)
                    .extracting(Finding::text)
                    .containsExactly("cannot read adress of tickets");
        }
    }

    @Test
    void newLineOfMappingReachesTicketsThatWerePushedBefore() {
        try (var stack = LiveStack.builder().yaml(MAPPING.formatted("push", "")).start()) {
            String push =
                    "{'sequence': %d, 'tickets': [{'id': 1, 'awc': 'KEENE', 'lat': 42.9, 'lon': -72.3, 'status': 'open', 'site': {'street': '%s'}}]}";
            stack.http().post("/api/v1/oms", push.formatted(2, "1 Elm St").replace('\'', '"'));
            stack.http().post("/api/v1/oms", push.formatted(1, "overtaken").replace('\'', '"'));
            try (var feeds = new Feeds(stack.topics())) {
                eventually(() -> assertThat(feeds.deadLetters()).hasSize(1));
            }

            stack.restartWith(MAPPING.formatted("push", "address: site.street"));

            eventually(() -> assertThat(get(stack, "/board")
                            .at("/tickets/0/details/address")
                            .asText())
                    .isEqualTo("1 Elm St"));
        }
    }

    @Test
    void databaseOfTheFirstReleaseRunsAsItIsAndGainsDetailsWhenTheScriptIsRunAgain() {
        try (var stack = start(LiveStack.builder(), """
                ALTER TABLE tickets DROP needs, DROP hazard, DROP address, DROP town, DROP feeder, DROP cause, DROP note;
                ALTER TABLE crews DROP skills;
                INSERT INTO crews (id, awc, lat, lon) VALUES ('A', 'KEENE', 42.9, -72.3);
                INSERT INTO tickets (id, awc, lat, lon) VALUES ('T1', 'KEENE', 42.91, -72.3)""")) {
            publish(stack, "A", "T1");
            assertThat(checkup(stack))
                    .noneMatch(Finding::isFault)
                    .anyMatch(finding -> finding.text().equals("cannot read skills of crews"));

            stack.sql().update(ReferenceOms.sql());
            stack.sql().update("UPDATE tickets SET address = '1 Elm St'");

            eventually(() -> assertThat(get(stack, "/plan")
                            .at("/pipelines/0/stops/0/details/address")
                            .asText())
                    .isEqualTo("1 Elm St"));
        }
    }

    @Test
    void ticketGoesToTheCrewWithItsSkillsWhetherTheOmsOrARosterGivesThem() {
        try (var stack = start(LiveStack.builder().yaml("planning: {needs: {FPS1: [Wires]}}"), """
                INSERT INTO crews (id, awc, lat, lon, skills) VALUES
                    ('NEAR', 'KEENE', 42.9, -72.3, '{boat}'), ('FAR', 'KEENE', 43.2, -72.3, '{WIRES,"High Voltage"}');
                INSERT INTO tickets (id, awc, lat, lon, type, needs) VALUES
                    ('FIRE', 'KEENE', 42.9, -72.31, 'FPS1', '{"high voltage"}'), ('ROOF', 'KEENE', 42.91, -72.3, NULL, '{Drone}')""")) {
            publish(stack, "FAR", "FIRE");
            JsonNode board = get(stack, "/board");
            assertThat(board.at("/crews/0/skills")).hasToString("[\"high voltage\",\"wires\"]");
            assertThat(board.at("/crews/0/stops/0/needs")).hasToString("[\"high voltage\",\"wires\"]");
            assertThat(board.at("/tickets/1/why").asText()).contains("skills", "drone");

            stack.http()
                    .send(HttpRequest.newBuilder(stack.http().uri("/api/v1/roster"))
                            .header("Content-Type", "text/csv")
                            .POST(HttpRequest.BodyPublishers.ofString("crew,skills\nNEAR,DRONE\n")));

            publish(stack, "NEAR", "ROOF");
        }
    }

    @Test
    void crewAtAMealKeepsItsLineAndGetsNothingNewUntilItIsBack() {
        try (var stack = start(LiveStack.builder(), """
                ALTER TABLE crews DROP CONSTRAINT crews_status_check;
                INSERT INTO crews (id, awc, lat, lon) VALUES ('A', 'KEENE', 42.9, -72.3);
                INSERT INTO tickets (id, awc, lat, lon) VALUES ('T1', 'KEENE', 42.91, -72.3)""")) {
            publish(stack, "A", "T1");

            stack.sql().update("UPDATE crews SET status = 'MEAL'");
            eventually(() -> assertThat(
                            get(stack, "/crews/A").at("/crew/unreadable").asText())
                    .contains("'MEAL'"));
            stack.sql().update("""
                    INSERT INTO crews (id, awc, lat, lon) VALUES ('B', 'KEENE', 42.92, -72.3);
                    INSERT INTO tickets (id, awc, lat, lon) VALUES ('T2', 'KEENE', 42.905, -72.3)""");

            publish(stack, "B", "T2");
            assertThat(stack.oms().line("A")).containsExactly("T1");
            assertThat(get(stack, "/crews/A").at("/crew/stops/0/frozen").asBoolean())
                    .isTrue();

            stack.sql().update("UPDATE crews SET status = 'en_route' WHERE id = 'A'");
            eventually(() -> assertThat(get(stack, "/crews/A").path("crew").has("unreadable"))
                    .isFalse());
        }
    }

    private static LiveStack start(LiveStack.Builder builder, String rows) {
        return builder.before(stack -> stack.sql().update(rows)).start();
    }

    private static JsonNode get(LiveStack stack, String route) {
        return stack.http().get(AWC + route).json();
    }

    /** Waits for a proposal that gives the crew just this ticket, and publishes it. */
    private static void publish(LiveStack stack, String crew, String ticket) {
        eventually(() -> {
            JsonNode proposal = stack.awaitProposal("KEENE");
            assertThat(proposal.path("pipelines"))
                    .filteredOn(pipeline -> pipeline.path("crew").asText().equals(crew))
                    .flatExtracting(pipeline -> pipeline.findValuesAsText("ticket"))
                    .containsExactly(ticket);
            stack.publish("KEENE", proposal);
            assertThat(stack.oms().line(crew)).containsExactly(ticket);
        });
        eventually(() -> assertThat(get(stack, "/crews/" + crew).path("crew").findValuesAsText("ticket"))
                .containsExactly(ticket));
    }

    private static List<Finding> checkup(LiveStack stack) {
        OmsSettings oms = stack.configuration().oms();
        return Checkup.of(oms, stack.topics(), Territories.NONE).findings();
    }

    private static Set<String> topicsHolding(String text, LiveStack stack) {
        String prefix = stack.configuration().kafka().prefix();
        Set<String> holding = new TreeSet<>();
        try (var admin = new TopicAdmin(stack.topics())) {
            for (String topic : admin.ask(client -> client.listTopics().names())) {
                if (topic.startsWith(prefix)) {
                    try (var log = new LogReader(stack.topics().settings(), topic)) {
                        log.readToEnd(record -> {
                            if (record.value() != null && new String(record.value(), ISO_8859_1).contains(text)) {
                                holding.add(topic.substring(prefix.length()));
                            }
                        });
                    }
                }
            }
        }
        return holding;
    }
}
