package io.firstlook.cli.demo;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Ticket;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * What callers and crews do to the reference OMS. Each act is one transaction. A crew's act names the stop that it saw,
 * as a ticket followed by its duplicates, and does nothing and returns false if that is no longer its current stop.
 */
public final class OmsTables {
    private static final String OF_STOP = " WHERE crew_id = ? AND ticket_id = ANY (?) AND ended_at IS NULL";

    private final Sql sql;

    public OmsTables(Sql sql) {
        this.sql = sql;
    }

    /** Does nothing and returns false if the ticket is there already. */
    public boolean report(String awc, Ticket ticket) {
        int added = sql.update(
                """
                INSERT INTO tickets (id, awc, reported_at, lat, lon, customers, type, device)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING""",
                ticket.id(),
                awc,
                ticket.reportedAt(),
                ticket.position().lat(),
                ticket.position().lon(),
                ticket.customers(),
                ticket.type().label(),
                ticket.device());
        return added > 0;
    }

    /** Does nothing if the crew is there already. */
    public void enlist(String awc, Crew crew) {
        sql.update(
                """
                INSERT INTO crews (id, awc, lat, lon, status, confirmed_at, shift_start, shift_end)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING""",
                crew.id(),
                awc,
                crew.anchor().position().lat(),
                crew.anchor().position().lon(),
                word(crew.status()),
                crew.confirmedAt(),
                crew.shift().start(),
                crew.shift().end());
    }

    /** The tickets that the crew has yet to clear, in order. */
    public List<String> line(String crew) {
        return sql.texts(
                "SELECT ticket_id FROM assignments WHERE crew_id = ? AND ended_at IS NULL ORDER BY position", crew);
    }

    /** The first stop of its line; empty if it has none. */
    private List<String> currentStop(String crew) {
        return sql.texts("SELECT ticket_id FROM current_stops WHERE crew_id = ? ORDER BY position", crew);
    }

    public boolean setOff(String crew, List<String> stop, Instant at) {
        return act(crew, stop, tickets -> {
            sql.update("UPDATE assignments SET state = 'en_route', departed_at = ?" + OF_STOP, at, crew, tickets);
            confirm(crew, CrewStatus.EN_ROUTE, at);
        });
    }

    public boolean arrive(String crew, List<String> stop, Instant at) {
        return act(crew, stop, tickets -> {
            sql.update("UPDATE assignments SET state = 'on_site', arrived_at = ?" + OF_STOP, at, crew, tickets);
            sql.update("""
                    UPDATE crews SET status = 'on_site', lat = t.lat, lon = t.lon, site = t.id, confirmed_at = ?
                      FROM tickets t WHERE crews.id = ? AND t.id = ?""", at, crew, tickets.get(0));
        });
    }

    /** Assesses the stop's ticket and its duplicates. */
    public boolean clear(String crew, List<String> stop, Instant at) {
        return act(crew, stop, tickets -> {
            sql.update("UPDATE assignments SET state = 'cleared', cleared_at = ?" + OF_STOP, at, crew, tickets);
            sql.update("UPDATE tickets SET status = 'assessed' WHERE id = ANY (?) AND status = 'open'", tickets);
            confirm(crew, CrewStatus.CLEARED, at);
        });
    }

    boolean decline(String crew, List<String> stop, Instant at) {
        return act(crew, stop, tickets -> {
            sql.update("UPDATE assignments SET state = 'declined'" + OF_STOP, crew, tickets);
            confirm(crew, CrewStatus.AVAILABLE, at);
        });
    }

    /** For a crew with no stop: it is free, where it was last confirmed. */
    boolean standBy(String crew, Instant at) {
        return act(crew, List.of(), none -> confirm(crew, CrewStatus.AVAILABLE, at));
    }

    /** Gives back the crew's whole line. */
    boolean goOffShift(String crew, List<String> stop, Instant at) {
        return act(crew, stop, unused -> {
            sql.update("UPDATE assignments SET state = 'withdrawn' WHERE crew_id = ? AND ended_at IS NULL", crew);
            confirm(crew, CrewStatus.OFF_SHIFT, at);
        });
    }

    static CrewStatus status(String word) {
        return CrewStatus.valueOf(word.toUpperCase(Locale.ROOT));
    }

    private static String word(CrewStatus status) {
        return status.name().toLowerCase(Locale.ROOT);
    }

    private boolean act(String crew, List<String> stop, Consumer<List<String>> change) {
        return sql.transaction(() -> {
            // Firstlook's writes take the same lock, so the stop cannot change between the look and the act.
            sql.texts("SELECT id FROM crews WHERE id = ? FOR UPDATE", crew);
            if (!currentStop(crew).equals(stop)) {
                return false;
            }
            change.accept(stop);
            return true;
        });
    }

    private void confirm(String crew, CrewStatus status, Instant at) {
        sql.update("UPDATE crews SET status = ?, confirmed_at = ? WHERE id = ?", word(status), at, crew);
    }
}
