package io.firstlook.demo.pacing;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The time that a person gets to read a proposal: as long as it can be published. If that goes by unused, nobody is there,
 * and the storm runs on until somebody publishes again. Its crews soon run out of stops, so that publish cannot be outdated.
 */
final class ReadingTime {
    private @Nullable Instant until;
    private long publishes;

    /** Why the storm goes as it does. */
    enum Phase {
        NOTHING_WAITS,
        READING,
        UNATTENDED
    }

    /**
     * Notes how things stand.
     *
     * @param expiry of the newest proposal that waits
     * @param publishesSoFar any count that changes when somebody publishes
     */
    Phase at(Instant wall, Optional<Instant> expiry, long publishesSoFar) {
        if (publishesSoFar != publishes) {
            publishes = publishesSoFar;
            until = null;
        }
        if (until != null && !wall.isBefore(until)) {
            return Phase.UNATTENDED;
        }
        if (expiry.isEmpty()) {
            until = null;
            return Phase.NOTHING_WAITS;
        }
        if (until == null) {
            until = expiry.orElseThrow();
        }
        return Phase.READING;
    }
}
