package io.firstlook.travel;

import io.firstlook.travel.buying.WallClock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicReference;

/** A clock that moves only when it is told to, or slept on. */
public final class ManualTime implements WallClock {
    private final AtomicReference<Instant> now = new AtomicReference<>(Instant.parse("2027-01-15T12:00:00Z"));

    @Override
    public Instant now() {
        return now.get();
    }

    @Override
    public void sleep(Duration time) {
        now.updateAndGet(instant -> instant.plus(time));
    }
}
