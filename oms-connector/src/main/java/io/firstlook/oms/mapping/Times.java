package io.firstlook.oms.mapping;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads ISO 8601 and SQL times, with or without an offset, and epoch numbers. */
public final class Times {
    /** Shorter and 14-digit numbers are more likely to be dates written as 20250131 or 20250131093000. */
    private static final Pattern EPOCH = Pattern.compile("\\d{9,13}|\\d{15,18}|[1-8]\\d{18}");

    private static final Pattern SPACE = Pattern.compile(" ");
    private static final Pattern BARE_OFFSET = Pattern.compile("(:\\d\\d[.\\d]*[-+]\\d\\d)(\\d\\d)?$");

    private Times() {}

    /** The unit is told by size, which is unambiguous from 1973 to 5138: seconds, or milli-, micro- or nanoseconds. */
    public static Instant ofEpoch(long number) {
        long size = Math.abs(number);
        if (size < 100_000_000_000L) {
            return Instant.ofEpochSecond(number);
        }
        if (size < 100_000_000_000_000L) {
            return Instant.ofEpochMilli(number);
        }
        return Instant.EPOCH.plus(number, size < 100_000_000_000_000_000L ? ChronoUnit.MICROS : ChronoUnit.NANOS);
    }

    static @Nullable Instant read(Row row, @Nullable String column, ZoneId zone) {
        String text = row.text(column);
        if (text == null) {
            return null;
        }
        if (EPOCH.matcher(text).matches()) {
            return ofEpoch(Long.parseLong(text));
        }
        String iso = BARE_OFFSET
                .matcher(SPACE.matcher(text).replaceFirst("T").replace(" ", ""))
                .replaceFirst(offset -> offset.group(2) == null ? "$1:00" : "$1:$2");
        try {
            TemporalAccessor time =
                    DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, ZonedDateTime::from, LocalDateTime::from);
            ZonedDateTime zoned = time instanceof LocalDateTime local ? local.atZone(zone) : ZonedDateTime.from(time);
            if (zoned.getYear() < 0 || zoned.getYear() > 9999) {
                throw new DateTimeException("year " + zoned.getYear());
            }
            return zoned.toInstant();
        } catch (DateTimeException e) {
            throw new Unreadable(
                    column + " is " + Row.quoted(text) + ", which is not a time such as 2025-01-31T09:30:00.");
        }
    }
}
