package io.firstlook.replay.play;

import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import java.time.Instant;
import java.util.List;

/**
 * One crew's trip to one stop.
 *
 * @param tickets the stop's ticket, then the duplicates assessed with it
 * @param route from where the crew was to the stop
 */
public record Visit(
        String awc,
        String crew,
        List<Ticket> tickets,
        Instant departedAt,
        Instant arrivedAt,
        Instant clearedAt,
        int metres,
        List<Position> route)
        implements Trip {
    public Ticket ticket() {
        return tickets.get(0);
    }

    @Override
    public Instant endedAt() {
        return clearedAt;
    }
}
