package io.firstlook.demo.pacing;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The wait for a storm's first proposal. That the board shows the first tickets is not enough: their crews and the first run,
 * on a cold JVM, may be seconds behind, which at full speed is an hour of the storm.
 */
final class FirstProposalWait {
    /** There may be nothing to propose yet, as when the first shift starts later. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private @Nullable Instant until;
    private boolean over;

    /**
     * Whether it still lasts.
     *
     * @param live whether the allocator is at work. Patience runs only from then.
     */
    boolean lasts(Instant wall, boolean live, boolean proposed) {
        if (live && until == null) {
            until = wall.plus(PATIENCE);
        }
        over |= proposed || (until != null && !wall.isBefore(until));
        return !over;
    }
}
