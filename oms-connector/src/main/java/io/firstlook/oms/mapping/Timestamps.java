package io.firstlook.oms.mapping;

import io.firstlook.files.text.Spelling;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads ISO 8601 and SQL times, with or without an offset, and epoch numbers. */
final class Timestamps {
    private static final Instant EARLIEST = Instant.parse("1980-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");

    /** Shorter and 14-digit numbers are more likely to be dates written as 20250131 or 20250131093000. */
    private static final Pattern EPOCH = Pattern.compile("\\d{9,13}|\\d{15,18}|[1-8]\\d{18}");

    private static final Pattern SPACE = Pattern.compile(" ");
    private static final Pattern BARE_OFFSET = Pattern.compile("(:\\d\\d[.\\d]*[-+]\\d\\d)(\\d\\d)?$");

    private Timestamps() {}

    /** Empty outside 1980 to 2199, where the number is more likely a count of days or a time of day. */
    static Optional<Instant> ofEpoch(long number) {
        return Optional.of(inItsUnit(Math.max(0, number)))
                .filter(time -> !time.isBefore(EARLIEST) && time.isBefore(LATEST));
    }

    /** The unit is told by size: seconds, or milli-, micro- or nanoseconds. */
    private static Instant inItsUnit(long number) {
        if (number < 100_000_000_000L) {
            return Instant.ofEpochSecond(number);
        }
        if (number < 100_000_000_000_000L) {
            return Instant.ofEpochMilli(number);
        }
        return Instant.EPOCH.plus(number, number < 100_000_000_000_000_000L ? ChronoUnit.MICROS : ChronoUnit.NANOS);
    }

    static @Nullable Instant read(Row row, @Nullable String column, ZoneId zone) {
        String text = row.text(column);
        if (text == null) {
            return null;
        }
        if (EPOCH.matcher(text).matches()) {
            return ofEpoch(Long.parseLong(text)).orElseThrow(() -> noTime(column, text));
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
            throw noTime(column, text);
        }
    }

    private static Unreadable noTime(@Nullable String column, String text) {
        return new Unreadable(
                column + " is " + Spelling.quoted(text) + ", which is not a time such as 2025-01-31T09:30:00.");
    }
}
