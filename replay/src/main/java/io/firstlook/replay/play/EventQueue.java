package io.firstlook.replay.play;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;

/** The simulated clock, and what is to happen on it. Things due at one instant happen in the order they were added. */
final class EventQueue {
    private record Item(Instant at, long order, Runnable action) {}

    private final PriorityQueue<Item> items =
            new PriorityQueue<>(Comparator.comparing(Item::at).thenComparingLong(Item::order));
    private long added;
    private Instant now;

    EventQueue(Instant start) {
        now = start;
    }

    Instant now() {
        return now;
    }

    void at(Instant time, Runnable action) {
        items.add(new Item(time.isBefore(now) ? now : time, added++, action));
    }

    void after(Duration wait, Runnable action) {
        at(now.plus(wait), action);
    }

    Optional<Instant> next() {
        return Optional.ofNullable(items.peek()).map(Item::at);
    }

    void advanceTo(Instant time) {
        now = time;
        while (!items.isEmpty() && !items.element().at().isAfter(now)) {
            items.remove().action().run();
        }
    }
}
