package io.firstlook.demo.pacing;

import io.firstlook.commands.UsageException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * How fast storm time passes.
 *
 * @param speed storm seconds to a real second, while nothing holds the storm back
 */
public record StormSpeed(double speed) {
    static final int FASTEST = 1_000_000;

    /** How far the storm may run past a change that the loop has not answered yet. */
    static final Duration LEAD = Duration.ofMinutes(5);

    public StormSpeed {
        if (!(speed > 0 && speed <= FASTEST)) {
            throw new UsageException("--speed is " + speed + "; use more than 0, up to " + FASTEST);
        }
    }

    /** The storm time after {@code passed}, at full speed unless that would leave the loop behind. */
    Instant ahead(Instant storm, Duration passed, Instant answeredUpTo) {
        Instant wanted = after(storm, passed, speed);
        Instant limit = answeredUpTo.plus(LEAD);
        if (wanted.isBefore(limit)) {
            return wanted;
        }
        Instant least = inRealTime(storm, passed);
        return least.isAfter(limit) ? least : limit;
    }

    /** The storm never stands still, or a shift or a drive could wait for good. */
    Instant inRealTime(Instant storm, Duration passed) {
        return after(storm, passed, Math.min(speed, 1));
    }

    private static Instant after(Instant storm, Duration passed, double rate) {
        return storm.plus(Math.round(passed.toNanos() * rate / 1_000), ChronoUnit.MICROS);
    }
}
