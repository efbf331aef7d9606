package io.firstlook.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.system.Http;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;

/** One AWC's operator, who works through the HTTP API of whichever approval instance comes to hand. */
final class Operator {
    static final Duration GLANCE = Duration.ofMillis(1_500);

    /** Longer than most rounds, so that a control has faults to live through. */
    private static final Duration CONTROLS_LAST = Duration.ofSeconds(40);

    private static final int CONTROLS_AT_ONCE = 3;

    /** So many diverts are tried as soon as can be, so that a short trial has some. */
    private static final int FIRST_DIVERTS = 4;

    private final String awc;
    private final List<Http> instances;
    private final Logbook logbook;
    private final Random random;
    private final Set<String> used = new HashSet<>();
    private volatile boolean controlling;
    private volatile boolean clear;
    private volatile boolean allFeatures;
    private boolean hasStood;
    private int diverts;
    private Http api;

    Operator(String awc, List<Http> instances, Logbook logbook, long seed) {
        this.awc = awc;
        this.instances = instances;
        this.logbook = logbook;
        this.random = new Random(seed + awc.hashCode());
    }

    /** Whether to keep some controls in force, or to lift them all. */
    void useControls(boolean use) {
        controlling = use;
    }

    void useAllFeatures() {
        allFeatures = true;
    }

    boolean hasLiftedAll() {
        return clear;
    }

    void glance() {
        api = instances.get(random.nextInt(instances.size()));
        try {
            if (allFeatures && controlling) {
                read(api.get(path("/board")))
                        .ifPresent(board -> board.at("/status/offers").forEach(offer -> take(offer.path("send"))));
            }
            Optional<JsonNode> proposal = read(api.get(path("/proposal")));
            proposal.filter(seen -> seen.path("stage").asText().equals("open")).ifPresent(this::publish);
            read(api.get(path("/controls"))).ifPresent(inForce -> tend(inForce.path("controls"), proposal));
        } catch (UncheckedIOException instanceIsDown) {
            // Nothing was confirmed, so nothing is recorded.
        }
    }

    private void publish(JsonNode proposal) {
        String id = proposal.path("id").asText();
        approve(id, "/proposals/" + id + "/publish", "{}", crew -> lineOf(crew, proposal));
    }

    /** One offer for each emergency, so that the checker can tell a second write from a second offer. */
    private void take(JsonNode offer) {
        String id = "offer-" + offer.path("ticket").asText();
        if (!used.add(id)) {
            return;
        }
        Map<String, List<String>> lines = new HashMap<>();
        for (JsonNode line : offer.path("lines")) {
            List<String> tickets = new ArrayList<>();
            line.path("to").forEach(stop -> stop.forEach(ticket -> tickets.add(ticket.asText())));
            lines.put(line.path("crew").asText(), tickets);
            String first = line.at("/from/0").asText();
            if (tickets.indexOf(first) != 0) {
                askToLeave(
                        line.path("crew").asText(), first, offer.path("ticket").asText());
            }
        }
        approve(id, "/offers/send", offer.toString(), lines::get);
    }

    private void approve(String id, String route, String body, Function<String, List<String>> shown) {
        logbook.approvals().add(new Logbook.Approved(awc, id));
        read(api.post(path(route), body)).ifPresent(answer -> {
            for (JsonNode line : answer.path("crews")) {
                if (line.path("outcome").asText().equals("published")) {
                    String crew = line.path("crew").asText();
                    logbook.published().add(new Logbook.Published(awc, id, crew, shown.apply(crew)));
                }
            }
        });
    }

    /** A divert replaces any lock on either ticket. */
    private void askToLeave(String crew, String first, String instead) {
        logbook.diverts().add(new Logbook.Divert(crew, first));
        logbook.lifts().add(new Logbook.Lift(awc, "lock:" + first));
        logbook.lifts().add(new Logbook.Lift(awc, "lock:" + instead));
    }

    private void tend(JsonNode inForce, Optional<JsonNode> proposal) {
        clear = !controlling && inForce.isEmpty();
        for (JsonNode control : inForce) {
            if (!controlling
                    || Instant.parse(control.path("at").asText())
                            .plus(CONTROLS_LAST)
                            .isBefore(Instant.now())) {
                String key = control.path("id").asText();
                logbook.lifts().add(new Logbook.Lift(awc, key));
                read(api.post(path("/controls"), "{\"lift\": [\"" + key + "\"]}"));
            }
        }
        if (controlling && inForce.size() < CONTROLS_AT_ONCE && random.nextInt(3) == 0) {
            proposal.ifPresent(this::setAControl);
        }
        if (controlling && allFeatures) {
            if (!inForce.findValuesAsText("id").contains("standing") && (!hasStood || random.nextInt(25) == 0)) {
                hasStood |= place(
                        "standing",
                        "{\"kind\": \"standing_approval\", \"level\": \"%s\", \"until\": \"%s\"}"
                                .formatted(
                                        random.nextBoolean() ? "routine" : "emergencies",
                                        Instant.now().plus(Duration.ofHours(1))));
            }
            if (diverts < FIRST_DIVERTS || random.nextInt(20) == 0) {
                proposal.ifPresent(this::divert);
            }
        }
    }

    /** Turns a crew round for its next stop. A later publish carries that out. */
    private void divert(JsonNode proposal) {
        for (JsonNode pipeline : proposal.path("pipelines")) {
            String crew = pipeline.path("crew").asText();
            String first = pipeline.at("/stops/0/ticket").asText();
            String next = pipeline.at("/stops/1/ticket").asText();
            if (pipeline.at("/stops/0/frozen").asBoolean() && !next.isEmpty() && used.add("lock:" + next)) {
                askToLeave(crew, first, next);
                String controls = """
                {"kind": "release", "crew": "%s", "ticket": "%s"},
                {"kind": "lock", "crew": "%s", "ticket": "%s", "place": 1}""".formatted(crew, first, crew, next);
                diverts += place("lock:" + next, controls) ? 1 : 0;
                return;
            }
        }
    }

    /** On a planned last stop, so that the control changes the plan and may withdraw a stop from the OMS. */
    private void setAControl(JsonNode proposal) {
        JsonNode pipelines = proposal.path("pipelines");
        JsonNode stops = pipelines.path(random.nextInt(pipelines.size())).path("stops");
        String crew =
                pipelines.path(random.nextInt(pipelines.size())).path("crew").asText();
        String ticket = stops.path(stops.size() - 1).path("ticket").asText();
        int kind = random.nextInt(5);
        if (kind == 0 && used.stream().filter(key -> key.startsWith("freeze:")).count() < pipelines.size() / 2) {
            set("freeze:" + crew, "{\"kind\": \"freeze_crew\", \"crew\": \"%s\"}".formatted(crew));
        } else if (stops.size() > 1 && kind <= 2) {
            set("withhold:" + ticket, "{\"kind\": \"withhold\", \"ticket\": \"%s\"}".formatted(ticket));
        } else if (stops.size() > 1) {
            set(
                    "lock:" + ticket,
                    "{\"kind\": \"lock\", \"crew\": \"%s\", \"ticket\": \"%s\", \"place\": 3}".formatted(crew, ticket));
        }
    }

    /** Each key is used once, so that the checker can tell which setting a lift was meant for. */
    private void set(String key, String control) {
        if (used.add(key)) {
            place(key, control);
        }
    }

    /** Returns whether it was confirmed. The key is that of the last control. */
    private boolean place(String key, String controls) {
        Optional<JsonNode> answer = read(api.post(path("/controls"), "{\"set\": [" + controls + "]}"));
        answer.ifPresent(set -> logbook.controls()
                .add(new Logbook.Placed(awc, key, set.path("revision").asLong())));
        return answer.isPresent();
    }

    private static List<String> lineOf(String crew, JsonNode proposal) {
        List<String> line = new ArrayList<>();
        for (JsonNode pipeline : proposal.path("pipelines")) {
            if (pipeline.path("crew").asText().equals(crew)) {
                for (JsonNode stop : pipeline.path("stops")) {
                    line.add(stop.path("ticket").asText());
                    stop.path("merged").forEach(duplicate -> line.add(duplicate.asText()));
                }
            }
        }
        return line;
    }

    /** A refusal is normal under faults. Any other error is the service's fault, or the test's. */
    static Optional<JsonNode> read(Http.Answer answer) {
        assertThat(answer.status()).as(answer.body()).isIn(200, 202, 404, 409, 503, 504);
        return answer.status() < 300 ? Optional.of(answer.json()) : Optional.empty();
    }

    private String path(String route) {
        return "/api/v1/awcs/" + awc + route;
    }
}
