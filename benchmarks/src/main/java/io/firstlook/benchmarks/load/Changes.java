package io.firstlook.benchmarks.load;

import io.firstlook.cli.demo.Sql;
import io.firstlook.planner.model.Ticket;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;
import java.util.function.Consumer;

/** Makes up one AWC's changes to the OMS. Each is one statement, and they leave the backlog at its size. */
final class Changes {
    private static final int MINOR_TICKETS_KEPT = 3;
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
    Consumer<Sql> triggering(Emergencies emergencies, Sample sample) {
        return emergencies.end(sample).map(Changes::close).orElseGet(() -> {
            Ticket ticket = awc.ticket(nextTicket++);
            emergencies.arrives(ticket.id(), sample);
            return report(ticket, "FPS1");
        });
    }

    /** A change that waits for the next run, as long as every crew has work. */
    Consumer<Sql> routine() {
        return switch (random.nextInt(4)) {
            case 0 -> recount(awc.ticket(random.nextInt(backlog)).id());
            case 1 -> checkIn(awc.crew(random.nextInt(Region.CREWS_PER_AWC)));
            default -> minor.size() > MINOR_TICKETS_KEPT ? close(minor.removeFirst()) : reportMinor();
        };
    }

    private Consumer<Sql> reportMinor() {
        Ticket ticket = awc.ticket(nextTicket++);
        minor.add(ticket.id());
        return report(ticket, "Single");
    }

    private Consumer<Sql> report(Ticket ticket, String type) {
        return sql -> sql.update(
                REPORT,
                ticket.id(),
                awc.id(),
                ticket.position().lat(),
                ticket.position().lon(),
                type);
    }

    private static Consumer<Sql> close(String ticket) {
        return sql -> sql.update("UPDATE tickets SET status = 'closed' WHERE id = ?", ticket);
    }

    private static Consumer<Sql> recount(String ticket) {
        return sql -> sql.update("UPDATE tickets SET customers = customers + 1 WHERE id = ?", ticket);
    }

    private static Consumer<Sql> checkIn(String crew) {
        return sql -> sql.update("UPDATE crews SET confirmed_at = now() WHERE id = ?", crew);
    }
}
