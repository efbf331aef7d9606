package io.firstlook.replay.measure;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.replay.play.Trip;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** The time that a crew spent on shift with nothing to do. */
final class IdleTime {
    private IdleTime() {}

    /** A history's trips may overlap, since their drives are worked out backwards from the arrivals. */
    static Duration of(Crew crew, List<Trip> trips, Instant start, Instant end) {
        if (crew.status() == CrewStatus.OFF_SHIFT) {
            return Duration.ZERO;
        }
        Instant free = later(start, Objects.requireNonNullElse(crew.shift().start(), start));
        Instant off = earlier(end, Objects.requireNonNullElse(crew.shift().end(), end));
        Duration idle = Duration.ZERO;
        for (Trip trip :
                trips.stream().sorted(Comparator.comparing(Trip::departedAt)).toList()) {
            idle = idle.plus(Duration.between(free, later(free, earlier(trip.departedAt(), off))));
            free = later(free, trip.endedAt());
        }
        return idle.plus(Duration.between(free, later(free, off)));
    }

    private static Instant later(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }

    private static Instant earlier(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }
}
