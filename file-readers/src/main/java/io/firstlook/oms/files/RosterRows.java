package io.firstlook.oms.files;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Shift;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads a roster: a row for each shift, or for each member of a crew on that shift. */
final class RosterRows {
    private static final Comparator<Shift> BY_START =
            Comparator.comparing(shift -> requireNonNullElse(shift.start(), Instant.MIN));

    private RosterRows() {}

    static Reading<Map<String, List<Shift>>> read(Table table, Instant now) {
        var times = new Times(table, Field.SHIFT_START, Field.SHIFT_END, Field.START_DATE, Field.END_DATE);
        Map<String, List<Shift>> shifts = new TreeMap<>();
        table.forEach(row -> {
            String crew = row.id(Field.CREW);
            List<Shift> own = Statuses.of(row) == CrewStatus.OFF_SHIFT ? List.of() : List.of(shift(row, times, now));
            shifts.computeIfAbsent(crew, unused -> new ArrayList<>()).addAll(own);
        });
        // With no shift at all, a crew that is off sick would fall back on the OMS's hours and be sent out.
        shifts.replaceAll((crew, own) -> own.isEmpty()
                ? List.of(new Shift(null, now))
                : own.stream().distinct().sorted(BY_START).toList());
        return table.reading(Collections.unmodifiableMap(shifts));
    }

    private static Shift shift(Row row, Times times, Instant now) {
        Shift shift = Shifts.of(row, times, now);
        if (shift.equals(Shift.ALWAYS)) {
            throw new BadRow("has no shift");
        }
        return shift;
    }
}
