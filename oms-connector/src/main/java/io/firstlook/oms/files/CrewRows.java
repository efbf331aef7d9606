package io.firstlook.oms.files;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a crews file, row by row. */
final class CrewRows {
    private final Table table;
    private final Times times;

    CrewRows(Table table) {
        this.table = table;
        this.times = new Times(
                table, Field.CONFIRMED_AT, Field.SHIFT_START, Field.SHIFT_END, Field.START_DATE, Field.END_DATE);
        requireDistinctIds();
    }

    /** A row whose time cannot be read is set aside by {@link #read}. */
    Stream<Instant> confirmations() {
        return table.rows().stream().flatMap(row -> {
            try {
                return confirmedAt(row).stream();
            } catch (BadRow bad) {
                return Stream.empty();
            }
        });
    }

    /**
     * The crews.
     *
     * @param now the day of shifts that give only hours
     * @param yards the yard of an AWC as a row spells it
     */
    List<Listed<Crew>> read(@Nullable Instant now, Function<String, Optional<Position>> yards) {
        List<Listed<Crew>> crews = new ArrayList<>();
        table.forEach(row -> {
            String id = row.id(Field.CREW_ID);
            String awc = Listed.awcOf(row);
            Position anchor = Positions.of(row)
                    .or(() -> yards.apply(awc))
                    .orElseThrow(() -> new BadRow("has no position, and its AWC has no yard in the configuration"));
            crews.add(new Listed<>(
                    row,
                    awc,
                    new Crew(
                            id,
                            new Place(id, anchor),
                            Statuses.of(row),
                            confirmedAt(row).orElse(null),
                            Shifts.of(row, times, now))));
        });
        return crews;
    }

    private Optional<Instant> confirmedAt(Row row) {
        return times.instant(row, Field.CONFIRMED_AT, Field.CONFIRMED_AT);
    }

    private void requireDistinctIds() {
        Map<String, Integer> rows = new HashMap<>();
        for (Row row : table.rows()) {
            Integer first = row.name().isEmpty() ? null : rows.putIfAbsent(row.name(), row.number());
            if (first != null) {
                throw new UnusableFile(table.file + " rows " + first + " and " + row.number()
                        + ": two crews have the id " + row.name() + ". Give each crew one row, and an id of its own.");
            }
        }
    }
}
