package io.firstlook.dispatch.writing;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The crews whose lines keep failing. A failed write starts a run, and under a standing approval that run would write again at
 * once, for as long as the OMS refuses. One failure is an ordinary race with the crew; after the second, the crew rests.
 */
public final class WriteFailureBackoff {
    private static final Duration REST = Duration.ofMinutes(1);

    // Not stored: a dispatcher that resumes costs the OMS two more attempts.
    private final Set<String> failed = new HashSet<>();
    private final Map<String, Instant> restsUntil = new HashMap<>();

    public void failed(String crew, Instant wall) {
        if (!failed.add(crew)) {
            restsUntil.put(crew, wall.plus(REST));
        }
    }

    void succeeded(String crew) {
        failed.remove(crew);
        restsUntil.remove(crew);
    }

    public boolean rests(String crew) {
        return restsUntil.containsKey(crew);
    }

    /** Returns whether any rest has ended. */
    public boolean endRests(Instant wall) {
        return restsUntil.values().removeIf(until -> !wall.isBefore(until));
    }
}
