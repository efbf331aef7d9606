package io.firstlook.oms.mapping;

import static java.util.Objects.requireNonNull;

import io.firstlook.files.text.Spelling;
import io.firstlook.files.time.TimeParser;
import io.firstlook.planner.model.Shift;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a row's times and a crew's shift. A time that names no zone is in the mapping's, and none is ever guessed. */
record RowTimes(Mapping mapping, @Nullable ZoneId zone) {
    static RowTimes of(Mapping mapping) {
        String name = mapping.timeZone();
        try {
            return new RowTimes(mapping, name == null ? null : ZoneId.of(name));
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    "oms.mapping.time-zone is '" + name + "'. Give a zone such as America/New_York.", e);
        }
    }

    /** Null also for a time that names no zone, if the mapping has none. */
    @Nullable
    Instant time(Row row, @Nullable String column) {
        String text = row.text(column);
        try {
            return text == null ? null : TimeParser.exact(text, zone);
        } catch (DateTimeException e) {
            throw new Unreadable(column + " is " + Spelling.quoted(requireNonNull(text))
                    + ", which is not a time such as 2025-01-31T09:30:00.");
        }
    }

    /** In words, if the row must do without a time for want of a zone. Never throws. */
    Optional<String> lackOfZone(Table table, Row row) {
        String column = switch (table) {
            case TICKETS -> mapping.tickets().reportedAt();
            case CREWS -> mapping.crews().confirmedAt();
            case ASSIGNMENTS, STOPS -> null;
        };
        if (zone != null || row.peek(column) == null || RowFaults.orElse(() -> time(row, column) != null, true)) {
            return Optional.empty();
        }
        return Optional.of(
                column + " is " + row.peek(column)
                        + ", which names no zone, so the row is used without it. Set oms.mapping.time-zone, or send an offset.");
    }

    Shift shift(Row crew) {
        Instant start = shiftTime(crew, mapping.crews().shiftStart());
        Instant end = shiftTime(crew, mapping.crews().shiftEnd());
        if (start != null && end != null && !end.isAfter(start)) {
            throw new Unreadable("its shift starts at " + start + " but ends at " + end + ".");
        }
        return new Shift(start, end, null);
    }

    /** A crew cannot do without this time, since it would then work with no limit. */
    private @Nullable Instant shiftTime(Row crew, @Nullable String column) {
        Instant time = time(crew, column);
        if (time == null && crew.text(column) != null) {
            throw new Unreadable(column + " is " + crew.text(column)
                    + ", which names no zone. Set oms.mapping.time-zone, or send an offset.");
        }
        return time;
    }
}
