package io.firstlook.oms;

import io.firstlook.dispatch.event.CrewEvent.Rostered;
import io.firstlook.dispatch.event.Version;
import io.firstlook.files.Roster;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Shift;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What loading a roster would do.
 *
 * @param crews each with what is left of its earlier rosters
 * @param changes in words, for the crews that are at work or would be
 * @param unknown the crews that the OMS does not show at present
 */
public record RosterLoad(List<Rostered> crews, List<String> changes, List<String> unknown) {
    /** @param inOms the crews as the OMS has them */
    static RosterLoad of(Roster roster, Map<String, Rostered> earlier, Map<String, Crew> inOms, Instant now) {
        Map<String, Roster.Hours> hours = new TreeMap<>(roster.hours());
        for (String id : roster.unread()) {
            // A crew whose row cannot be read keeps its hours, but may not go on with no limit.
            if (inOms.containsKey(id)
                    && !calendarOf(inOms.get(id), earlier.get(id)).hasHours()) {
                hours.put(id, new Roster.Hours(CrewCalendar.OFF.shifts(), List.of(), List.of()));
            }
        }
        // Versioned by the clock, as the topic may be made anew; by offset within one millisecond.
        // The last load may have come from a host whose clock is ahead.
        long latest = earlier.values().stream()
                .mapToLong(old -> old.version().epoch())
                .max()
                .orElse(0);
        var version = new Version(Math.max(System.currentTimeMillis(), latest + 1), 0);
        List<Rostered> crews = new ArrayList<>();
        List<String> changes = new ArrayList<>();
        hours.forEach((id, own) -> {
            Rostered old = earlier.get(id);
            Set<String> skills = roster.skills().getOrDefault(id, old == null ? Set.of() : old.skills());
            var given = new Rostered(version, id, own.shifts(), skills, own.daily(), own.days());
            Rostered next = old == null ? given : given.after(old);
            crews.add(next);
            Crew crew = inOms.get(id);
            if (crew != null && crew.status() != CrewStatus.OFF_SHIFT) {
                change(
                                calendarOf(crew, old).shiftAt(now),
                                calendarOf(crew, next).shiftAt(now),
                                now)
                        .ifPresent(words -> changes.add(id + words));
            }
        });
        return new RosterLoad(
                crews,
                changes,
                hours.keySet().stream().filter(id -> !inOms.containsKey(id)).toList());
    }

    private static CrewCalendar calendarOf(Crew crew, @Nullable Rostered roster) {
        return roster == null ? crew.calendar() : roster.over(crew.calendar());
    }

    private static Optional<String> change(Shift before, Shift after, Instant now) {
        if (before.covers(now) != after.covers(now)) {
            return Optional.of(
                    after.covers(now) ? " comes on shift at once." : " is at work, and goes off shift at once.");
        } else if (before.covers(now) && !before.endOrMax().equals(after.endOrMax())) {
            return Optional.of(" is at work, and has " + left(after, now) + " instead of " + left(before, now) + ".");
        }
        return Optional.of(" is at work, and must end its shift at another base.")
                .filter(words -> before.covers(now)
                        && after.base() != null
                        && !after.base().equals(before.base()));
    }

    private static String left(Shift shift, Instant now) {
        if (shift.end() == null) {
            return "no end to its shift";
        }
        Duration left = Duration.between(now, shift.end());
        return left.toHours() + " h " + left.toMinutesPart() + " min left";
    }
}
