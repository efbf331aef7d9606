package io.firstlook.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.cli.Http;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/** One AWC's operator, who works through the HTTP API of whichever approval instance comes to hand. */
final class Operator {
    static final Duration GLANCE = Duration.ofMillis(1_500);

    /** Longer than most rounds, so that a control has faults to live through. */
    private static final Duration CONTROLS_LAST = Duration.ofSeconds(40);

    private static final int CONTROLS_AT_ONCE = 3;

    private final String awc;
    private final List<Http> instances;
    private final Logbook logbook;
    private final Random random;
    private final Set<String> used = new HashSet<>();
    private volatile boolean controlling;
    private volatile boolean clear;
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

    boolean hasLiftedAll() {
        return clear;
    }

    void glance() {
        api = instances.get(random.nextInt(instances.size()));
        try {
            Optional<JsonNode> proposal = read(api.get(path("/proposal")));
            proposal.filter(seen -> seen.path("stage").asText().equals("open")).ifPresent(this::publish);
            read(api.get(path("/controls"))).ifPresent(inForce -> tend(inForce.path("controls"), proposal));
        } catch (UncheckedIOException instanceIsDown) {
            // Nothing was confirmed, so nothing is recorded.
        }
    }

    private void publish(JsonNode proposal) {
        String id = proposal.path("id").asText();
        read(api.post(path("/proposals/" + id + "/publish"), "{}")).ifPresent(answer -> {
            for (JsonNode line : answer.path("crews")) {
                if (line.path("outcome").asText().equals("published")) {
                    String crew = line.path("crew").asText();
                    logbook.published().add(new Logbook.Published(awc, id, crew, lineOf(crew, proposal)));
                }
            }
        });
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
            read(api.post(path("/controls"), "{\"set\": [" + control + "]}"))
                    .ifPresent(answer -> logbook.controls()
                            .add(new Logbook.Placed(
                                    awc, key, answer.path("revision").asLong())));
        }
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
    private static Optional<JsonNode> read(Http.Answer answer) {
        assertThat(answer.status()).as(answer.body()).isIn(200, 202, 404, 409, 503, 504);
        return answer.status() < 300 ? Optional.of(answer.json()) : Optional.empty();
    }

    private String path(String route) {
        return "/api/v1/awcs/" + awc + route;
    }
}
