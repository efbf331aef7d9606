package io.firstlook.planner.model;

import java.time.Duration;

/**
 * An idle crew may have wandered from its anchor, so its first leg grows with the age of its position.
 *
 * @param after the age from which a position is stale
 * @param minuteEvery the further age that adds one minute
 * @param most the most that is added
 */
public record StalePosition(Duration after, Duration minuteEvery, Duration most) {
    public static final StalePosition DEFAULTS =
            new StalePosition(Duration.ofMinutes(30), Duration.ofMinutes(10), Duration.ofMinutes(15));

    public StalePosition {
        if (after.isNegative() || most.isNegative() || minuteEvery.toSeconds() < 1) {
            throw new IllegalArgumentException("the times for a stale position must be positive");
        }
    }

    /** Whole minutes, so that a plan does not drift from one second to the next. */
    public Duration penalty(Duration age) {
        Duration penalty = Duration.ofMinutes(Math.max(0, age.minus(after).toMillis() / minuteEvery.toMillis()));
        return penalty.compareTo(most) < 0 ? penalty : most;
    }
}
