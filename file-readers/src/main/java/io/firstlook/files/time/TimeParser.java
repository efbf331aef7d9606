package io.firstlook.files.time;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.files.text.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the ways in which people, spreadsheets and databases write a time. A fault is a {@link DateTimeException}. */
public final class TimeParser {
    private static final Pattern BARE_NUMBER = Pattern.compile("(\\d{1,19})(?:[.,](\\d{0,20}))?");
    private static final Pattern DOT_NET = Pattern.compile("\\\\?/?DATE\\((\\d{12,13})(?:[-+]\\d{4})?\\)\\\\?/?");
    private static final Pattern REGION = Pattern.compile("\\[?([A-Z][A-Za-z]+(?:/[A-Z][A-Za-z_-]+){1,2})]?$");
    private static final Pattern CLOCK = Pattern.compile(
            "(?<![\\d:])(?:(?<=\\d)T)?(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,:](\\d{1,9}))?)?"
                    + "(?: ?([AP])(?:\\.?M\\.?)?(?![A-Z]))?"
                    + "(?: ?(?:(Z|UTC|GMT)? ?([-+]\\d\\d?(?::?\\d\\d)?)(?: [A-Z]{3}$)?|(Z|UTC|GMT|(?:[ECMPAH]|AK)[SD]?T)(?![A-Z])))?(?![\\d:])");

    /** Each brings one more way to write a clock to hh:mm:ss. */
    private static final List<Map.Entry<Pattern, String>> RESPELLINGS = List.of(
            respell("^(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*[.,]* | ?\\([A-Z ]+\\)$|\\[UTC]$", ""),
            respell(" AT |(?<=[A-Z]\\d{4}):|(?<=\\d)T(?=\\d)", " "),
            respell("(?<=\\d[ -])(\\d\\d?)\\.(\\d\\d)\\.(\\d\\d)(?!\\d)", "$1:$2:$3"),
            respell(
                    "^(\\d{8}|\\d+[-/.]\\d+[-/.]\\d+) ?(\\d\\d)(\\d\\d)(\\d\\d)(?![\\d:])(?<=^\\d{14}| \\d{6})",
                    "$1 $2:$3:$4"),
            respell("^(\\d{8}|\\d+[-/.]\\d+[-/.]\\d+) ?(\\d\\d)(\\d\\d)(?![\\d:])(?<=^\\d{12}| \\d{4})", "$1 $2:$3"),
            respell("^(\\d\\d?)(\\d\\d)(?: ?HRS?)?$", "$1:$2"),
            respell("(?<![\\d:.])(\\d\\d?)(?= ?[AP]\\.?M)", "$1:00"));

    private static final Map<String, Integer> STANDARD_HOURS =
            Map.of("A", -4, "E", -5, "C", -6, "M", -7, "P", -8, "AK", -9, "H", -10);
    private static final Map<String, String> REGIONS = Map.of(
            "ET", "America/New_York", "CT", "America/Chicago", "MT", "America/Denver", "PT", "America/Los_Angeles");
    private static final LocalDate EXCEL_DAY_ZERO = LocalDate.of(1899, 12, 30);
    private static final int LONGEST = 80;

    private final Function<String, LocalDate> dates;
    private final LocalDate dayZero;

    public TimeParser(Function<String, LocalDate> dates, boolean from1904) {
        this.dates = dates;
        this.dayZero = from1904 ? LocalDate.of(1904, 1, 1) : EXCEL_DAY_ZERO;
    }

    public PartialTime parse(String given) {
        if (given.length() > LONGEST) {
            throw unreadable();
        }
        String text = Words.plain(given);
        PartialTime stamp = fromIso(text)
                .or(() -> fromNumber(text.toUpperCase(Locale.ROOT)))
                .orElseGet(() -> fromWords(text));
        LocalDate date = stamp.date();
        if (date != null && (date.getYear() < 1980 || date.getYear() > 2199)) {
            // Databases that have no type for a time of day put it on the day from which they count.
            if (stamp.clock() != null && Math.abs(ChronoUnit.DAYS.between(EXCEL_DAY_ZERO, date)) <= 2) {
                return stamp.on(null);
            }
            throw new DateTimeException("which is not between 1980 and 2199");
        }
        return stamp;
    }

    /** The clean form needs none of the patterns. */
    private static Optional<PartialTime> fromIso(String text) {
        if (text.length() != 20 || text.charAt(10) != 'T' || text.charAt(19) != 'Z') {
            return Optional.empty();
        }
        try {
            return Optional.of(PartialTime.of(Instant.parse(text)));
        } catch (DateTimeParseException other) {
            return Optional.empty();
        }
    }

    /** The count of digits tells the unit: no two of them overlap in the years that are allowed. */
    private Optional<PartialTime> fromNumber(String text) {
        Matcher number = BARE_NUMBER.matcher(DOT_NET.matcher(text).replaceFirst("$1"));
        if (!number.matches()) {
            return Optional.empty();
        }
        var value = new BigDecimal(number.group(1) + "." + requireNonNullElse(number.group(2), ""));
        int digits = number.group(1).length();
        if (digits == 5 || number.group(1).equals("0")) {
            long seconds = value.multiply(BigDecimal.valueOf(86_400))
                    .setScale(0, RoundingMode.HALF_UP)
                    .longValue();
            LocalDate date = digits == 5 ? dayZero.plusDays(seconds / 86_400) : null;
            return Optional.of(new PartialTime(date, Duration.ofSeconds(seconds % 86_400), null));
        }
        boolean calendar = digits == 12 && text.startsWith("20");
        if (calendar || !Set.of(9, 10, 12, 13, 16, 19).contains(digits)) {
            return Optional.empty();
        }
        int finerThanSeconds = (digits - 9) / 3 * 3;
        return Optional.of(PartialTime.of(
                Instant.ofEpochMilli(value.movePointRight(3 - finerThanSeconds).longValue())));
    }

    private PartialTime fromWords(String given) {
        Matcher region = REGION.matcher(given);
        ZoneId zone = region.find() && ZoneId.getAvailableZoneIds().contains(region.group(1))
                ? ZoneId.of(region.group(1))
                : null;
        String text = (zone == null ? given : given.substring(0, region.start()))
                .toUpperCase(Locale.ROOT)
                .replaceAll("\\s+", " ")
                .strip();
        for (Map.Entry<Pattern, String> respelling : RESPELLINGS) {
            text = respelling.getKey().matcher(text).replaceAll(respelling.getValue());
        }
        Matcher clock = CLOCK.matcher(text);
        if (!clock.find()) {
            return new PartialTime(dates.apply(text), null, zone);
        }
        String date =
                (text.substring(0, clock.start()) + " " + text.substring(clock.end())).replaceAll("^[ ,]+|[ ,-]+$", "");
        if (date.isEmpty() && clock.group(7) != null && clock.group(3) == null) {
            // 22:00-06:00 is a shift, not a time with an offset.
            throw unreadable();
        }
        return new PartialTime(
                date.isEmpty() ? null : dates.apply(date),
                clock(clock),
                zone(clock).orElse(zone));
    }

    private static Duration clock(Matcher clock) {
        int hour = Integer.parseInt(clock.group(1));
        int minute = Integer.parseInt(clock.group(2));
        int second = Integer.parseInt(requireNonNullElse(clock.group(3), "0"));
        String half = clock.group(5);
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equals("P") ? 12 : 0);
        }
        Duration time = Duration.ofHours(hour)
                .plusMinutes(minute)
                .plusSeconds(second)
                .plusMillis(Long.parseLong((requireNonNullElse(clock.group(4), "") + "000").substring(0, 3)));
        if (minute > 59 || second > 59 || time.compareTo(Duration.ofDays(1)) > 0 || ("A".equals(half) && hour > 12)) {
            throw new DateTimeException("which is not a time of day");
        }
        return time;
    }

    private static Optional<ZoneId> zone(Matcher clock) {
        if (clock.group(7) != null) {
            try {
                return Optional.of(ZoneOffset.of(clock.group(7).replaceFirst("^([-+])(\\d)(:?\\d\\d)?$", "$10$2$3")));
            } catch (DateTimeException outOfRange) {
                throw unreadable();
            }
        }
        return Optional.ofNullable(clock.group(8)).map(TimeParser::zoneNamed);
    }

    private static ZoneId zoneNamed(String name) {
        if (Set.of("Z", "UTC", "GMT").contains(name)) {
            return ZoneOffset.UTC;
        }
        if (REGIONS.containsKey(name)) {
            return ZoneId.of(REGIONS.get(name));
        }
        Integer hours = STANDARD_HOURS.get(name.replaceFirst("[SD]T$", ""));
        if (hours == null) {
            throw unreadable();
        }
        return ZoneOffset.ofHours(name.endsWith("DT") ? hours + 1 : hours);
    }

    static DateTimeException unreadable() {
        return new DateTimeException("which is not a time. Write it as 2025-03-04T18:30:00Z or 2025-03-04 18:30.");
    }

    private static Map.Entry<Pattern, String> respell(String pattern, String replacement) {
        return Map.entry(Pattern.compile(pattern), replacement);
    }
}
