package io.firstlook.files;

import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.DailyHours;
import io.firstlook.planner.model.Shift;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a roster says, by crew. Both maps have every crew that it lists.
 *
 * @param unread the crews of which every row was set aside
 */
public record Roster(Map<String, Hours> hours, Map<String, Set<String>> skills, Set<String> unread) {
    /**
     * When a crew works, by one row or by all its rows.
     *
     * @param days the times that this speaks of. With none, it speaks of all time.
     */
    public record Hours(List<Shift> shifts, List<DailyHours> daily, List<Shift> days) {
        /** A dated row goes before daily hours. Without those, the crew is off between the days that it has rows for. */
        static Hours of(List<Hours> rows) {
            List<DailyHours> daily =
                    rows.stream().flatMap(row -> row.daily.stream()).distinct().toList();
            List<Shift> shifts = rows.stream()
                    .flatMap(row -> row.shifts.stream())
                    .distinct()
                    .sorted(Comparator.comparing(Shift::startOrMin))
                    .toList();
            List<Shift> days =
                    Shift.united(rows.stream().flatMap(row -> row.days.stream()).toList());
            CrewCalendar all = (daily.isEmpty() ? CrewCalendar.OFF : CrewCalendar.of(List.of(), daily))
                    .replacing(days, CrewCalendar.of(shifts, List.of()));
            return of(all, days);
        }

        /** As a roster with a row for each of these shifts would say it. */
        public static Hours of(CrewCalendar calendar) {
            return of(calendar, Shift.united(calendar.shifts()));
        }

        private static Hours of(CrewCalendar all, List<Shift> days) {
            return new Hours(
                    all.shifts(),
                    all.daily(),
                    all.daily().isEmpty() && !days.isEmpty()
                            ? List.of(new Shift(
                                    days.get(0).start(),
                                    days.get(days.size() - 1).end(),
                                    null))
                            : List.of());
        }

        public CrewCalendar calendar() {
            return CrewCalendar.of(shifts, daily);
        }
    }
}
