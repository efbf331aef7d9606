package io.firstlook.benchmarks.load;

import io.firstlook.demo.tables.OmsTables;
import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.planner.model.Ticket;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** Makes up one AWC's changes to the OMS. They leave the backlog at its size. */
final class Changes {
    private static final int MINOR_TICKETS_KEPT = 3;

    /** At 50 changes a second, each of 1,200 crews then finishes a stop every 20 minutes. */
    private static final int CREW_STEP_EVERY = 20;

    private static final String REPORT = """
            INSERT INTO tickets (id, awc, reported_at, lat, lon, customers, type) VALUES (?, ?, now(), ?, ?, 1, ?)""";

    private final Region.Awc awc;
    private final int backlog;
    private final Random random;
    private final Deque<String> minor = new ArrayDeque<>();
    private int nextTicket;

    Changes(Region.Awc awc, int backlog) {
        this.awc = awc;
        this.backlog = backlog;
        this.random = new Random(awc.number());
        this.nextTicket = backlog;
    }

    /** An emergency arrives, or one that is planned is called off. */
    Consumer<UncheckedSql> triggering(Emergencies emergencies, Sample sample) {
        return emergencies.end(sample).map(Changes::close).orElseGet(() -> {
            Ticket ticket = awc.ticket(nextTicket++);
            emergencies.arrives(ticket.id(), sample);
            return report(ticket, "FPS1");
        });
    }

    Consumer<UncheckedSql> sendCrewsOut() {
        return sql -> {
            for (int crew = 0; crew < Region.CREWS_PER_AWC; crew++) {
                new OmsTables(sql).setOff(awc.crew(crew), stopOf(awc.crew(crew), sql), Instant.now());
                if (crew % 2 == 0) {
                    new OmsTables(sql).arrive(awc.crew(crew), stopOf(awc.crew(crew), sql), Instant.now());
                }
            }
        };
    }

    /** A change that is not timed. Of these, only a crew that finishes a stop is sure to start a run. */
    Consumer<UncheckedSql> routine() {
        if (random.nextInt(CREW_STEP_EVERY) == 0) {
            return step(awc.crew(random.nextInt(Region.CREWS_PER_AWC)), awc.ticket(nextTicket++));
        }
        return switch (random.nextInt(4)) {
            case 0 -> recount(awc.ticket(random.nextInt(backlog)).id());
            case 1 -> checkIn(awc.crew(random.nextInt(Region.CREWS_PER_AWC)));
            default -> minor.size() > MINOR_TICKETS_KEPT ? close(minor.removeFirst()) : reportMinor();
        };
    }

    /** The crew arrives, or else clears its site and sets off again while another outage is reported. */
    private Consumer<UncheckedSql> step(String crew, Ticket outage) {
        return sql -> {
            var tables = new OmsTables(sql);
            List<String> stop = stopOf(crew, sql);
            String status =
                    sql.texts("SELECT status FROM crews WHERE id = ?", crew).get(0);
            if (stop.isEmpty()) {
                checkIn(crew).accept(sql);
            } else if (status.equals("en_route")) {
                tables.arrive(crew, stop, Instant.now());
            } else if (!status.equals("on_site")) {
                tables.setOff(crew, stop, Instant.now());
            } else if (tables.clear(crew, stop, Instant.now())) {
                tables.report(
                        awc.id(), outage.toBuilder().reportedAt(Instant.now()).build());
                List<String> next = stopOf(crew, sql);
                if (!next.isEmpty()) {
                    tables.setOff(crew, next, Instant.now());
                }
            }
        };
    }

    private static List<String> stopOf(String crew, UncheckedSql sql) {
        return sql.texts("SELECT ticket_id FROM current_stops WHERE crew_id = ? ORDER BY position", crew);
    }

    private Consumer<UncheckedSql> reportMinor() {
        Ticket ticket = awc.ticket(nextTicket++);
        minor.add(ticket.id());
        return report(ticket, "Single");
    }

    private Consumer<UncheckedSql> report(Ticket ticket, String type) {
        return sql -> sql.update(
                REPORT,
                ticket.id(),
                awc.id(),
                ticket.position().lat(),
                ticket.position().lon(),
                type);
    }

    private static Consumer<UncheckedSql> close(String ticket) {
        return sql -> sql.update("UPDATE tickets SET status = 'closed' WHERE id = ?", ticket);
    }

    private static Consumer<UncheckedSql> recount(String ticket) {
        return sql -> sql.update("UPDATE tickets SET customers = customers + 1 WHERE id = ?", ticket);
    }

    private static Consumer<UncheckedSql> checkIn(String crew) {
        return sql -> sql.update("UPDATE crews SET confirmed_at = now() WHERE id = ?", crew);
    }
}
