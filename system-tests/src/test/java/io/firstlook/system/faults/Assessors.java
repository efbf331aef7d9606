package io.firstlook.system.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.system.Http;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;

/** The crews' phones. Each cleared site brings one finding, which is sent to any instance until one confirms it. */
final class Assessors {
    static final Duration EVERY = Duration.ofSeconds(2);

    private static final String CLEARED = """
            SELECT t.awc, t.id, a.crew_id FROM assignments a JOIN tickets t ON t.id = a.ticket_id
             WHERE a.state = 'cleared'""";

    private final Oms oms;
    private final List<Http> instances;
    private final Logbook logbook;
    private final Random random;

    Assessors(Oms oms, List<Http> instances, Logbook logbook, long seed) {
        this.oms = oms;
        this.instances = instances;
        this.logbook = logbook;
        this.random = new Random(seed);
    }

    /** Returns whether every finding has been confirmed. */
    synchronized boolean report() {
        try (UncheckedSql sql = oms.connect()) {
            return sql
                    .query(CLEARED, row -> new Logbook.Found(row.getString(1), row.getString(2), row.getString(3)))
                    .stream()
                    .allMatch(found -> logbook.findings().contains(found) || send(found));
        } catch (UncheckedSql.Failure | UncheckedIOException somethingIsDown) {
            return false;
        }
    }

    /** What each instance counts at present. */
    List<Logbook.Total> readTotals(Set<String> awcs) {
        List<Logbook.Total> totals = new ArrayList<>();
        for (Http api : instances) {
            for (String awc : awcs) {
                JsonNode found =
                        api.get("/api/v1/awcs/" + awc + "/damage").json().path("found");
                totals.add(new Logbook.Total(
                        awc,
                        found.path("findings").asInt(),
                        found.at("/items/pole").asInt()));
            }
        }
        return totals;
    }

    private boolean send(Logbook.Found found) {
        String finding =
                """
                {"id": "%s", "crew": "%s", "ticket": "%s", "items": {"pole": 1}}""".formatted(UUID.nameUUIDFromBytes(found.toString().getBytes(UTF_8)), found.crew(), found.ticket());
        Http api = instances.get(random.nextInt(instances.size()));
        return Operator.read(api.post("/api/v1/awcs/" + found.awc() + "/findings", finding))
                        .isPresent()
                && logbook.findings().add(found);
    }
}
