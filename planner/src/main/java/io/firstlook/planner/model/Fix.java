package io.firstlook.planner.model;

import java.time.Duration;
import java.time.Instant;

/**
 * A position that a tracker or a phone reported.
 *
 * @param at storm time
 */
public record Fix(Position position, Instant at) {
    /** A fix of a greater age says nothing of where a truck is. */
    public static final Duration FRESH_FOR = Duration.ofMinutes(5);

    /** The most that a usable fix may be off by. */
    public static final int ACCURACY_METRES = 100;

    public boolean isFresh(Instant now) {
        return !at.plus(FRESH_FOR).isBefore(now);
    }

    /** Whether a truck that has not moved could report both. */
    public boolean isBeside(Position other) {
        return position.metresTo(other) <= 2 * ACCURACY_METRES;
    }
}
