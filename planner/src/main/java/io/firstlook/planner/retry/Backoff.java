package io.firstlook.planner.retry;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** The pauses between attempts: each twice the last, up to a limit. The caller waits, since it knows what may end the wait. */
public record Backoff(Duration first, Duration longest) {
    /** The pause after so many failures in a row, counted from 1. */
    public Duration after(int failures) {
        Duration pause = first;
        for (int i = 1; i < failures && pause.compareTo(longest) < 0; i++) {
            pause = pause.multipliedBy(2);
        }
        return pause.compareTo(longest) < 0 ? pause : longest;
    }

    /** The same, give or take half, so that requests that failed together do not come back together. */
    public Duration jitteredAfter(int failures) {
        return after(failures)
                .multipliedBy(ThreadLocalRandom.current().nextInt(50, 150))
                .dividedBy(100);
    }
}
