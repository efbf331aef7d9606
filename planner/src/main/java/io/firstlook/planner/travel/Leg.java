package io.firstlook.planner.travel;

import io.firstlook.planner.model.TravelSource;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The drive from one place to another. */
public sealed interface Leg {
    /**
     * A drive that is possible.
     *
     * @param caveat what the operator should know of it, such as "the last 300 m are closed"
     */
    record Drivable(
            Duration time,
            int metres,
            TravelSource source,
            @Nullable String caveat) implements Leg {
        public Drivable(Duration time, int metres, TravelSource source) {
            this(time, metres, source, null);
        }

        /** The time in the planner's unit, tenths of a second. */
        public int tenths() {
            return (int) Math.min(TravelTimes.LONGEST, (time.toMillis() + 50) / 100);
        }
    }

    /** A pair that cannot be driven. It is forbidden, not merely expensive. */
    record Blocked(String why) implements Leg {}
}
