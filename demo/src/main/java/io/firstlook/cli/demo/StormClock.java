package io.firstlook.cli.demo;

import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;

/** Storm time. It moves only when it is told to. */
final class StormClock implements InstantSource {
    private volatile Instant now;

    StormClock(Instant start) {
        now = start;
    }

    @Override
    public Instant instant() {
        return now;
    }

    void moveTo(Instant time) {
        now = time;
    }

    Clock asClock() {
        return withZone(ZoneOffset.UTC);
    }
}
