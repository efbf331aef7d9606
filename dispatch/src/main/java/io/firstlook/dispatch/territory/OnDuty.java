package io.firstlook.dispatch.territory;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Shift;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * When a crew works, in hours from now. A board shows one shift of each crew, so one with both ends is taken to repeat daily.
 *
 * @param length infinite if the shift has no end
 */
record OnDuty(double start, double length, boolean daily) {
    /** No finish is forecast beyond this many hours. */
    static final double HORIZON = 14 * 24;

    private static final double DAY = 24;
    private static final double A_MINUTE = 1 / 60.0;

    static OnDuty of(Crew crew, Instant now) {
        Shift shift = crew.shift();
        double start = shift.start() == null ? 0 : hours(Duration.between(now, shift.start()));
        double length = shift.end() == null
                ? Double.POSITIVE_INFINITY
                : Math.max(0, hours(Duration.between(now, shift.end())) - start);
        boolean daily = shift.start() != null && length < DAY;
        if (crew.status() == CrewStatus.OFF_SHIFT && start <= 0) {
            return daily
                    ? new OnDuty(start + DAY * (Math.floor(-start / DAY) + 1), length, true)
                    : new OnDuty(0, 0, false);
        }
        return new OnDuty(start, length, daily);
    }

    /** What is left of the present shift after a drive. Nothing is assumed of a lent crew's next one. */
    OnDuty after(double drive) {
        return new OnDuty(drive, Math.max(0, start + length - drive), false);
    }

    /** The hours until these crews have done this many crew-hours of work; {@link #HORIZON} if they never will. */
    static double hoursFor(double work, List<OnDuty> crews) {
        if (work <= 0) {
            return 0;
        }
        double early = 0;
        double late = HORIZON;
        while (late - early > A_MINUTE) {
            double middle = (early + late) / 2;
            if (crews.stream()
                            .mapToDouble(crew -> crew.workedBy(middle) - crew.workedBy(0))
                            .sum()
                    < work) {
                early = middle;
            } else {
                late = middle;
            }
        }
        return late;
    }

    static double hours(Duration time) {
        return time.toSeconds() / 3600.0;
    }

    static Duration duration(double hours) {
        return Duration.ofSeconds(Math.round(hours * 3600));
    }

    private double workedBy(double time) {
        double since = Math.max(0, time - start);
        return daily ? Math.floor(since / DAY) * length + Math.min(length, since % DAY) : Math.min(length, since);
    }
}
