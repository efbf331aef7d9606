package io.firstlook.replay.measure;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.replay.play.District;
import io.firstlook.replay.play.PlayResult;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The time that crews spent on shift with nothing to do. */
final class IdleTime {
    private record Busy(Instant from, Instant until) {}

    private final Map<List<String>, List<Busy>> byCrew = new HashMap<>();

    private final PlayResult played;

    private IdleTime(PlayResult played) {
        this.played = played;
    }

    static double hours(List<District> districts, PlayResult played, Instant start, Instant end) {
        var idle = new IdleTime(played);
        played.relocations()
                .forEach(move -> idle.of(move.from(), move.crew()).add(new Busy(move.departedAt(), move.arrivedAt())));
        played.visits()
                .forEach(visit ->
                        idle.of(visit.awc(), visit.crew()).add(new Busy(visit.departedAt(), visit.clearedAt())));
        played.turns()
                .forEach(turn -> idle.of(turn.awc(), turn.crew()).add(new Busy(turn.departedAt(), turn.turnedAt())));
        return districts.stream()
                        .flatMap(district -> district.crews().stream()
                                .filter(crew -> crew.status() != CrewStatus.OFF_SHIFT)
                                .map(crew -> gaps(crew, idle.of(district.awc(), crew.id()), start, end)))
                        .reduce(Duration.ZERO, Duration::plus)
                        .toSeconds()
                / 3600.0;
    }

    private List<Busy> of(String awc, String crew) {
        return byCrew.computeIfAbsent(played.crewKey(awc, crew), key -> new ArrayList<>());
    }

    /** A history's trips may overlap, since their drives are worked out backwards from the arrivals. */
    private static Duration gaps(Crew crew, List<Busy> trips, Instant start, Instant end) {
        Instant free = later(start, Objects.requireNonNullElse(crew.shift().start(), start));
        Instant off = earlier(end, Objects.requireNonNullElse(crew.shift().end(), end));
        Duration idle = Duration.ZERO;
        for (Busy trip : trips.stream().sorted(Comparator.comparing(Busy::from)).toList()) {
            idle = idle.plus(Duration.between(free, later(free, earlier(trip.from(), off))));
            free = later(free, trip.until());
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
