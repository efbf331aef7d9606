package io.firstlook.replay.play;

import io.firstlook.planner.model.Position;
import java.time.Instant;
import java.util.List;

/** A lent crew's drive from one AWC to another. */
public record Relocation(String crew, String from, String to, Instant departedAt, Instant arrivedAt, int metres)
        implements Trip {
    @Override
    public String awc() {
        return from;
    }

    @Override
    public Instant endedAt() {
        return arrivedAt;
    }

    @Override
    public List<Position> route() {
        return List.of();
    }
}
