package io.firstlook.files;

import static java.util.Objects.requireNonNull;

import io.firstlook.files.columns.Field;
import io.firstlook.files.table.BadRow;
import io.firstlook.files.table.FileRow;
import io.firstlook.files.table.TimeCells;
import io.firstlook.files.text.Spelling;
import io.firstlook.files.time.PartialTime;
import io.firstlook.planner.model.Shift;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a row's shift. Days are added on the calendar, so a night across a clock change has its true length. */
record ShiftCells(FileRow row, TimeCells times) {
    private static final Pattern RANGE =
            Pattern.compile("(?i)(\\d[\\d:]{0,7} ?[apm.]{0,4}) ?(?:-|–|—|to) ?(\\d[\\d:]{0,7} ?[apm.]{0,4})");

    /** Hours with no date are the shift that covers {@code now}, else the next. With no {@code now} they set no limit. */
    static Shift of(FileRow row, TimeCells times, @Nullable Instant now) {
        return new ShiftCells(row, times).read(now);
    }

    private Shift read(@Nullable Instant now) {
        PartialTime start = side(Field.SHIFT_START, Field.START_DATE, 1);
        PartialTime end = side(Field.SHIFT_END, Field.END_DATE, 2);
        if (start == null || end == null) {
            return new Shift(alone(start, now), alone(end, now));
        }
        if (start.date() != null || end.date() != null) {
            return between(start, end, row::note);
        }
        if (now == null) {
            return Shift.ALWAYS;
        }
        LocalDate day = LocalDate.ofInstant(now, times.zoneOf(start)).minusDays(1);
        while (!requireNonNull(between(start.on(day), end, (kind, note) -> {}).end())
                .isAfter(now)) {
            day = day.plusDays(1);
        }
        return between(start.on(day), end, row::note);
    }

    private @Nullable PartialTime side(Field time, Field date, int half) {
        return times.stamp(row, time)
                .or(() -> halfOfRange(half))
                .map(stamp -> stamp.date() == null ? stamp.on(times.date(row, date)) : stamp)
                .orElse(null);
    }

    private Optional<PartialTime> halfOfRange(int half) {
        String text = row.text(Field.SHIFT);
        Matcher range = RANGE.matcher(Spelling.ascii(text));
        if (range.matches()) {
            return Optional.of(
                    times.stamp(Field.SHIFT.label(), range.group(half).strip(), row::note));
        }
        if (!text.isEmpty()) {
            row.note(
                    "shift",
                    () -> "the shift " + Spelling.quoted(text)
                            + " is not hours such as 18:00-06:00, and sets no limit.");
        }
        return Optional.empty();
    }

    /** At least one of the two has a date. */
    private Shift between(PartialTime start, PartialTime end, TimeCells.Doubts doubts) {
        PartialTime from = start.date() == null ? start.on(end.date()) : start;
        PartialTime to = end.date() == null ? end.on(start.date()) : end;
        if (!to.local().isAfter(from.local()) && end.date() == null) {
            to = to.on(requireNonNull(to.date()).plusDays(1));
        } else if (!to.local().isAfter(from.local()) && start.date() == null) {
            from = from.on(requireNonNull(from.date()).minusDays(1));
        }
        Instant begins = times.instant(from, doubts);
        Instant ends = times.instant(to, doubts);
        if (!ends.isAfter(begins)) {
            throw new BadRow("has a shift that ends at " + ends + ", not after its start at " + begins);
        }
        return new Shift(begins, ends);
    }

    /** The one end of an open shift. With no date, it is on the day that brings it nearest to now. */
    private @Nullable Instant alone(@Nullable PartialTime stamp, @Nullable Instant now) {
        if (stamp == null || stamp.date() != null) {
            return stamp == null ? null : times.instant(stamp, row::note);
        }
        if (now == null) {
            return null;
        }
        LocalDateTime wall = LocalDateTime.ofInstant(now, times.zoneOf(stamp));
        return times.instant(
                stamp.on(wall.plusHours(12).minus(requireNonNull(stamp.clock())).toLocalDate()), row::note);
    }
}
