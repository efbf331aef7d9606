package io.firstlook.dispatch.event;

import io.firstlook.planner.model.Built;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.DailyHours;
import io.firstlook.planner.model.Shift;
import io.firstlook.planner.model.Skills;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A crew's whole state at one version. An older or repeated version changes nothing. */
public sealed interface CrewEvent extends Event
        permits CrewEvent.CrewSeen, CrewEvent.CrewLeft, CrewEvent.Rostered, Heartbeat, Sweep {

    /**
     * The crew as the OMS has it.
     *
     * @param line the tickets that it has yet to clear, in order; the first is the one it is driving to or working on
     * @param revision rises when the line changes; 0 if the OMS keeps none
     * @param publish the sequence of the last write of ours to this crew; 0 if there was none or the OMS keeps none
     * @param cleared tickets whose sites it cleared lately. Only one that the crew's previous state lacks has any effect.
     * @param declined open tickets that it turned down, and will not be offered again
     * @param unreadable why the rest of its state is not known. It keeps its line and its locks, and gets nothing new.
     */
    @Built
    record CrewSeen(
            Version version,
            Crew crew,
            List<String> line,
            long revision,
            long publish,
            List<String> cleared,
            List<String> declined,
            @Nullable String unreadable)
            implements CrewEvent, CrewEventCrewSeenBuilder.With {
        public CrewSeen {
            if (unreadable != null && crew.status() == CrewStatus.OFF_SHIFT) {
                // Only a crew that is known to be off shift gives up its line.
                crew = crew.toBuilder().status(CrewStatus.AVAILABLE).build();
            }
            line = line.stream().distinct().toList();
            cleared = List.copyOf(cleared);
            declined = List.copyOf(declined);
        }

        public String id() {
            return crew.id();
        }

        public CrewStatus status() {
            return crew.status();
        }
    }

    /**
     * The crew was deleted, or moved to another AWC.
     *
     * @param confirmed whether the source knows what became of it, and does not merely miss it
     */
    record CrewLeft(Version version, String id, boolean confirmed) implements CrewEvent {}

    /**
     * The crew's hours and skills from all its rosters so far. Each replaces the OMS's, unless it is empty. Versioned apart from the OMS.
     *
     * @param days the times for which it replaces the OMS's hours. With none, it does for all time.
     */
    record Rostered(
            Version version,
            String crew,
            List<Shift> shifts,
            Set<String> skills,
            List<DailyHours> daily,
            List<Shift> days)
            implements CrewEvent {
        public Rostered {
            shifts = List.copyOf(shifts);
            skills = Skills.of(skills);
            daily = List.copyOf(daily);
            days = List.copyOf(days);
        }

        public CrewCalendar calendar() {
            return CrewCalendar.of(shifts, daily);
        }

        /** The crew's hours, given those that the OMS has. */
        public CrewCalendar over(CrewCalendar own) {
            return own.under(calendar(), days);
        }

        /** With an earlier roster's hours on the days that this one does not cover. */
        public Rostered after(Rostered earlier) {
            if (days.isEmpty() || !earlier.calendar().hasHours()) {
                return this;
            }
            CrewCalendar both = over(earlier.calendar());
            List<Shift> covered = earlier.days.isEmpty()
                    ? List.of()
                    : Shift.united(
                            Stream.concat(earlier.days.stream(), days.stream()).toList());
            return new Rostered(version, crew, both.shifts(), skills, both.daily(), covered);
        }
    }
}
