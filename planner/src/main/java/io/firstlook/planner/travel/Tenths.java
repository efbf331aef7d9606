package io.firstlook.planner.travel;

import java.time.Duration;
import java.time.Instant;

/** The planner counts time in whole tenths of a second. */
public final class Tenths {
    public static final int MINUTE = 600;

    private Tenths() {}

    public static long of(Duration time) {
        return time.getSeconds() * 10 + time.getNano() / 100_000_000;
    }

    public static long between(Instant from, Instant to) {
        return (to.getEpochSecond() - from.getEpochSecond()) * 10 + (to.getNano() - from.getNano()) / 100_000_000;
    }

    public static Duration toDuration(long tenths) {
        return Duration.ofMillis(tenths * 100);
    }

    /** For a reason: "12 min". */
    public static String inWords(long tenths) {
        return (tenths + MINUTE / 2) / MINUTE + " min";
    }
}
