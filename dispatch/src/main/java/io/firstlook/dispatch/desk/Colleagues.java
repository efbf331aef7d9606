package io.firstlook.dispatch.desk;

import io.firstlook.dispatch.board.Colleague;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Who has the console open, on whichever instance. It is not stored: each console soon says so again. */
public final class Colleagues {
    /** A browser lets a hidden tab speak once a minute. */
    private static final Duration GONE_AFTER = Duration.ofSeconds(90);

    private final Map<String, Instant> seenAt = new HashMap<>();
    private final Map<String, Colleague> present = new TreeMap<>();

    public void seen(String name, Instant at) {
        seenAt.put(name, at);
        present.putIfAbsent(name, new Colleague(name, null, null));
    }

    public void did(String name, String what, Instant now) {
        present.replace(name, new Colleague(name, what, now));
    }

    public List<Colleague> at(Instant now) {
        seenAt.values().removeIf(seen -> seen.plus(GONE_AFTER).isBefore(now));
        present.keySet().retainAll(seenAt.keySet());
        return List.copyOf(present.values());
    }
}
