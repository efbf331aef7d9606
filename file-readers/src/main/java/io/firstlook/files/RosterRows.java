package io.firstlook.files;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.files.columns.Field;
import io.firstlook.files.columns.FileKind;
import io.firstlook.files.table.BadRow;
import io.firstlook.files.table.FileContent;
import io.firstlook.files.table.FileRow;
import io.firstlook.files.table.FileTable;
import io.firstlook.files.table.TimeCells;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Shift;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Reads a roster: a row for each shift, or for each member of a crew on that shift. */
final class RosterRows {
    private static final Comparator<Shift> BY_START =
            Comparator.comparing(shift -> requireNonNullElse(shift.start(), Instant.MIN));

    private RosterRows() {}

    static FileContent<Roster> read(FileTable table, Instant now) {
        var times = new TimeCells(table, Field.SHIFT_START, Field.SHIFT_END, Field.START_DATE, Field.END_DATE);
        Map<String, List<Shift>> shifts = new TreeMap<>();
        Map<String, Set<String>> skills = new TreeMap<>();
        Set<String> working = new HashSet<>();
        boolean onlySkills = FileKind.isOnlySkills(table.header.fields());
        if (onlySkills) {
            table.notes.add("there are no columns for shifts, so these crews work the hours that the OMS gives.");
        }
        table.forEach(row -> {
            String crew = row.id(Field.CREW);
            boolean absent = StatusWords.of(row) == CrewStatus.OFF_SHIFT;
            List<Shift> own = absent || onlySkills ? List.of() : List.of(shift(row, times, now));
            Set<String> known = skills.getOrDefault(crew, Set.of());
            skills.put(crew, absent ? known : row.skills(Field.SKILLS, known));
            shifts.computeIfAbsent(crew, unused -> new ArrayList<>()).addAll(own);
            if (!absent) {
                working.add(crew);
            }
        });
        // With no shift at all, a crew that is off sick would fall back on the OMS's hours and be sent out.
        shifts.replaceAll((crew, own) -> working.contains(crew)
                ? own.stream().distinct().sorted(BY_START).toList()
                : List.of(new Shift(null, now)));
        return table.reading(new Roster(Collections.unmodifiableMap(shifts), Collections.unmodifiableMap(skills)));
    }

    private static Shift shift(FileRow row, TimeCells times, Instant now) {
        Shift shift = ShiftCells.of(row, times, now);
        if (shift.equals(Shift.ALWAYS)) {
            throw new BadRow("has no shift");
        }
        return shift;
    }
}
