package io.firstlook.replay.play;

import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import java.time.Instant;
import java.util.List;

/**
 * A drive that ended on the road, by a divert or because its ticket closed.
 *
 * @param metres how far the crew had come
 * @param route from where the crew was to where it turned
 */
public record AbandonedDrive(
        String awc, String crew, Ticket ticket, Instant departedAt, Instant endedAt, int metres, List<Position> route)
        implements Trip {}
