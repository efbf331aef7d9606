package io.firstlook.files.time;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.files.text.Spelling;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Parses the ways in which people, spreadsheets and databases write a time. It cuts the text into a date, a clock and a zone, and
 * java.time reads each. A fault is a {@link DateTimeException}, whose message reads on from the value.
 */
public final class TimeParser {
    private static final Pattern NUMBER =
            Pattern.compile("(?i)(?:\\\\?/?DATE\\()?(\\d{1,19})(?:[.,](\\d{0,20}))?(?:(?:[-+]\\d{4})?\\)\\\\?/?)?");
    private static final Pattern MACHINE_FORM = Pattern.compile("\\d{4}-\\d\\d-\\d\\d[Tt ]\\d\\d:.*");
    private static final Pattern DATABASE_FORM = Pattern.compile(
            "(2\\d{3}-\\d\\d-\\d\\d)[T ]((?:[01]\\d|2[0-3]):\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)(Z|[-+]\\d\\d(?::\\d\\d)?)?");
    private static final Pattern REGION = Pattern.compile("\\[?([A-Z][A-Za-z]+(?:/[A-Z][A-Za-z_+\\d-]+){1,2})]?$");
    private static final Pattern CLOCK =
            Pattern.compile("(?<![\\d:])(?<clock>\\d\\d?:\\d\\d(?<seconds>:\\d\\d(?:\\.\\d{1,9})?)?(?: [AP]M)?)"
                    + "(?: ?(?:(?:Z|UTC|GMT)? ?(?<offset>[-+]\\d\\d?(?::?\\d\\d){0,2})(?: [A-Z]{3}$)?"
                    + "|(?<name>Z|UTC|GMT|(?:[ECMPAH]|AK)[SD]?T)(?![A-Z])))?(?![\\d:])");

    /** Each brings one more way to write a clock to the form of {@link #CLOCK}. */
    private static final List<Map.Entry<Pattern, String>> RESPELLINGS = List.of(
            respell("\\s+", " "),
            respell("^(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*[.,]* | ?\\([A-Z ]+\\)$|\\[(?:UTC|GMT)]$", ""),
            respell(" AT |(?<=[A-Z]\\d{4}):|(?<=\\d)T(?=\\d)", " "),
            respell("(?<=\\d[ -])(\\d\\d?)\\.(\\d\\d)\\.(\\d\\d)(?!\\d)", "$1:$2:$3"),
            respell("^(\\d{8} ?|\\d+[-/.]\\d+[-/.]\\d+ )(\\d\\d)(\\d\\d)(\\d\\d)(?![\\d:])", "$1 $2:$3:$4"),
            respell("^(\\d{8} ?|\\d+[-/.]\\d+[-/.]\\d+ )(\\d\\d)(\\d\\d)(?![\\d:])", "$1 $2:$3"),
            respell("^(\\d\\d?)(\\d\\d)(?: ?HRS?)?$", "$1:$2"),
            respell("(?<![\\d:.])(\\d\\d?)(?= ?[AP]\\.?M)", "$1:00"),
            respell("(?<=:\\d\\d:\\d\\d)[,:](?=\\d)", "."),
            respell("(?<=\\d) ?([AP])(?:\\.?M\\.?)?(?![A-Z])", " $1M"));

    private static final DateTimeFormatter TWELVE_HOURS = clockForm("h");
    private static final DateTimeFormatter WHOLE_DAY = clockForm("H");

    /** Java's own names take EST for the region, whatever the season. */
    private static final Map<String, Integer> STANDARD_HOURS =
            Map.of("A", -4, "E", -5, "C", -6, "M", -7, "P", -8, "AK", -9, "H", -10);

    private static final Map<String, String> REGIONS = Map.of(
            "ET", "America/New_York", "CT", "America/Chicago", "MT", "America/Denver", "PT", "America/Los_Angeles");
    private static final LocalDate EXCEL_DAY_ZERO = LocalDate.of(1899, 12, 30);
    private static final Instant EARLIEST = Instant.parse("1980-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");
    private static final int LONGEST = 80;
    private static final TimeParser OF_MACHINES = new TimeParser(null, Stream.empty(), false, null);

    private final DateParser dates;
    private final LocalDate dayZero;

    /** With no {@code order}, the file's {@code cells} settle it. */
    public TimeParser(@Nullable DateOrder order, Stream<String> cells, boolean from1904, @Nullable LocalDate today) {
        this.dates = new DateParser(order, cells, today);
        this.dayZero = from1904 ? LocalDate.of(1904, 1, 1) : EXCEL_DAY_ZERO;
    }

    /**
     * Takes only what needs no guess: an ISO 8601 or SQL time, which is in {@code zone} unless it names its own, or an epoch.
     * Null if neither gives a zone.
     */
    public static @Nullable Instant exact(String text, @Nullable ZoneId zone) {
        // Every changed row of an OMS comes here, and fromWords costs a dozen patterns.
        Matcher usual = DATABASE_FORM.matcher(text);
        if (usual.matches()) {
            var local = LocalDateTime.parse(usual.group(1) + "T" + usual.group(2));
            ZoneId known = usual.group(3) == null ? zone : ZoneOffset.of(usual.group(3));
            return known == null ? null : local.atZone(known).toInstant();
        }
        if (text.length() > LONGEST || !MACHINE_FORM.matcher(text).matches()) {
            return Optional.of(text)
                    .filter(digits -> digits.matches("\\d{1,19}"))
                    .map(BigDecimal::new)
                    .flatMap(TimeParser::epoch)
                    .orElseThrow(TimeParser::unreadable);
        }
        PartialTime time = OF_MACHINES.fromWords(text, doubt -> {});
        ZoneId known = time.zone() == null ? zone : time.zone();
        return known == null ? null : time.local().atZone(known).toInstant();
    }

    /**
     * A count of seconds, or of milli-, micro- or nanoseconds: no two of them overlap from 1980 to 2199. Empty outside those years,
     * where it is more likely a count of days, a time of day, or a date such as 20250131093000.
     */
    public static Optional<Instant> epoch(BigDecimal count) {
        return Stream.of(0, 3, 6, 9)
                .map(count::movePointLeft)
                .filter(seconds -> seconds.doubleValue() >= EARLIEST.getEpochSecond()
                        && seconds.doubleValue() < LATEST.getEpochSecond())
                .map(seconds ->
                        Instant.EPOCH.plusNanos(seconds.movePointRight(9).longValue()))
                .findFirst();
    }

    /** Tells {@code doubt} of a date that had to be guessed. */
    public PartialTime parse(String given, Consumer<String> doubt) {
        if (given.length() > LONGEST) {
            throw unreadable();
        }
        String text = Spelling.ascii(given);
        PartialTime stamp = fromNumber(text).orElseGet(() -> fromWords(text, doubt));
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

    /** A spreadsheet's count of days, or an epoch, which .NET wraps in {@code /Date()/}. */
    private Optional<PartialTime> fromNumber(String text) {
        Matcher number = NUMBER.matcher(text);
        if (!number.matches()) {
            return Optional.empty();
        }
        var value = new BigDecimal(number.group(1) + "." + requireNonNullElse(number.group(2), ""));
        boolean hasDay = number.group(1).length() == 5;
        if (!hasDay && !number.group(1).equals("0")) {
            return epoch(value).map(PartialTime::of);
        }
        long seconds = value.multiply(BigDecimal.valueOf(86_400))
                .setScale(0, RoundingMode.HALF_UP)
                .longValue();
        LocalDate date = hasDay ? dayZero.plusDays(seconds / 86_400) : null;
        return Optional.of(new PartialTime(date, Duration.ofSeconds(seconds % 86_400), null));
    }

    private PartialTime fromWords(String given, Consumer<String> doubt) {
        Matcher region = REGION.matcher(given);
        ZoneId zone = region.find() && ZoneId.getAvailableZoneIds().contains(region.group(1))
                ? ZoneId.of(region.group(1))
                : null;
        String text = (zone == null ? given : given.substring(0, region.start()))
                .toUpperCase(Locale.ROOT)
                .strip();
        for (Map.Entry<Pattern, String> respelling : RESPELLINGS) {
            text = respelling.getKey().matcher(text).replaceAll(respelling.getValue());
        }
        Matcher clock = CLOCK.matcher(text);
        if (!clock.find()) {
            return new PartialTime(dates.parse(text, doubt), null, zone);
        }
        String date =
                (text.substring(0, clock.start()) + " " + text.substring(clock.end())).replaceAll("^[ ,]+|[ ,-]+$", "");
        if (date.isEmpty() && clock.group("offset") != null && clock.group("seconds") == null) {
            // 22:00-06:00 is a shift, not a time with an offset.
            throw unreadable();
        }
        return new PartialTime(
                date.isEmpty() ? null : dates.parse(date, doubt),
                clock(clock.group("clock")),
                zone(clock).orElse(zone));
    }

    private static Duration clock(String text) {
        try {
            TemporalAccessor time = (text.matches("(0?\\d|1[012]):.*M") ? TWELVE_HOURS : WHOLE_DAY).parse(text);
            return Duration.ofNanos(LocalTime.from(time).toNanoOfDay())
                    .plusDays(time.query(DateTimeFormatter.parsedExcessDays()).isZero() ? 0 : 1);
        } catch (DateTimeException outOfRange) {
            throw new DateTimeException("which is not a time of day", outOfRange);
        }
    }

    private static Optional<ZoneId> zone(Matcher clock) {
        try {
            return Optional.ofNullable(clock.group("offset"))
                    .map(offset -> ZoneId.of(offset.replaceFirst("^([-+])(\\d(:?\\d\\d)?)$", "$10$2")))
                    .or(() -> Optional.ofNullable(clock.group("name")).map(TimeParser::zoneNamed));
        } catch (DateTimeException unknown) {
            throw unreadable();
        }
    }

    private static ZoneId zoneNamed(String name) {
        Integer hours = STANDARD_HOURS.get(name.replaceFirst("[SD]T$", ""));
        return hours == null
                ? ZoneId.of(name, REGIONS).normalized()
                : ZoneOffset.ofHours(name.endsWith("DT") ? hours + 1 : hours);
    }

    static DateTimeException unreadable() {
        return new DateTimeException("which is not a time. Write it as 2025-03-04T18:30:00Z or 2025-03-04 18:30.");
    }

    private static DateTimeFormatter clockForm(String hour) {
        return new DateTimeFormatterBuilder()
                .appendPattern(hour + ":mm[:ss]")
                .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
                .appendPattern("[ a]")
                .toFormatter(Locale.US);
    }

    private static Map.Entry<Pattern, String> respell(String pattern, String replacement) {
        return Map.entry(Pattern.compile(pattern), replacement);
    }
}
