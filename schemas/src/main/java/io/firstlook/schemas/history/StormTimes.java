package io.firstlook.schemas.history;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;

/** Turns wall time into storm time, by the runs that logged both. The two differ only in the demo. */
final class StormTimes {
    private static final Duration SAME = Duration.ofSeconds(1);

    private final TreeMap<Instant, Instant> readings = new TreeMap<>();

    void read(Instant wall, Instant storm) {
        if (Duration.between(wall, storm).abs().compareTo(SAME) > 0) {
            readings.put(wall, storm);
        }
    }

    Instant of(Instant wall) {
        Map.Entry<Instant, Instant> before = readings.floorEntry(wall);
        Map.Entry<Instant, Instant> after = readings.higherEntry(wall);
        if (before == null || after == null) {
            Map.Entry<Instant, Instant> nearest = before == null ? after : before;
            return nearest == null ? wall : nearest.getValue().plus(Duration.between(nearest.getKey(), wall));
        }
        double share = (double) Duration.between(before.getKey(), wall).toNanos()
                / (double) Duration.between(before.getKey(), after.getKey()).toNanos();
        return before.getValue()
                .plusMillis(Math.round(share
                        * (double) Duration.between(before.getValue(), after.getValue())
                                .toMillis()));
    }
}
