package io.firstlook.replay.play;

import java.time.Instant;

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
}
