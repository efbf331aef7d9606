package io.firstlook.files.time;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one file's dates. Whether the month or the day comes first is settled once, for them all. */
final class DateParser {
    private static final Pattern YEAR_LAST =
            Pattern.compile("(?<![\\d:./-])(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)(?![\\d.])");
    private static final Pattern NO_YEAR = Pattern.compile(
            "\\d\\d?(?:ST|ND|RD|TH)?[-. ]*[A-Z]{3,9}\\.?|[A-Z]{3,9}[-. ]*\\d\\d?(?:ST|ND|RD|TH)?|\\d\\d?/\\d\\d?");
    private static final Pattern GAP =
            Pattern.compile("(?:(?<=\\d)(?:ST|ND|RD|TH))?[-/., ]+|(?<=\\d)(?=[A-Z])|(?<=[A-Z])(?=\\d)");

    /** Every form has one space for each {@link #GAP}. */
    private static final List<DateTimeFormatter> UNAMBIGUOUS = List.of(
            form("", " M d"),
            form("", "MMdd"),
            form("", " [MMMM][MMM] d"),
            form("d [MMMM][MMM] ", ""),
            form("[MMMM][MMM] d ", ""));

    private static final DateTimeFormatter DAY_FIRST = form("d M ", "");
    private static final DateTimeFormatter MONTH_FIRST = form("M d ", "");

    /** The orders that the user gave, or else that the file shows. */
    private final Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);

    private final boolean given;
    private final @Nullable LocalDate today;

    DateParser(@Nullable DateOrder order, Stream<String> cells, @Nullable LocalDate today) {
        this.today = today;
        given = order != null;
        if (order != null) {
            orders.add(order);
        } else {
            cells.map(YEAR_LAST::matcher)
                    .filter(Matcher::find)
                    .forEach(date -> onlyOrder(date).ifPresent(orders::add));
        }
    }

    /** Takes upper case. Tells {@code doubt} of a date that had to be guessed. */
    LocalDate parse(String text, Consumer<String> doubt) {
        if (today != null && NO_YEAR.matcher(text).matches()) {
            // Somewhere it is tomorrow already.
            LocalDate date = parse(text + "/" + today.plusDays(1).getYear(), doubt);
            doubt.accept("a date has no year, and is taken as the last such day up to " + today + ".");
            return date.isAfter(today.plusDays(1)) ? date.minusYears(1) : date;
        }
        Matcher parts = YEAR_LAST.matcher(text);
        if (!parts.matches()) {
            return parse(text, UNAMBIGUOUS);
        }
        Optional<DateOrder> settled = (given ? Optional.<DateOrder>empty() : onlyOrder(parts))
                .or(() -> orders.size() == 1 ? orders.stream().findFirst() : Optional.empty());
        // Nobody writes the month first with dots.
        boolean dayFirst =
                settled.map(DateOrder.DMY::equals).orElse(parts.group(2).equals("."));
        LocalDate date = parse(text, List.of(dayFirst ? DAY_FIRST : MONTH_FIRST));
        if (settled.isEmpty() && date.getMonthValue() != date.getDayOfMonth()) {
            if (orders.size() > 1) {
                throw new DateTimeException(
                        "which is ambiguous: the file has dates in both orders. Give --date-order.");
            }
            doubt.accept("the date " + text + " is ambiguous, and is taken as " + date + ", "
                    + (dayFirst ? "day first. --date-order mdy" : "month first. --date-order dmy")
                    + " reads it the other way.");
        }
        return date;
    }

    private static LocalDate parse(String text, List<DateTimeFormatter> forms) {
        String spaced = GAP.matcher(text).replaceAll(" ").replace("SEPT ", "SEP ");
        for (DateTimeFormatter form : forms) {
            var end = new ParsePosition(0);
            if (form.parseUnresolved(spaced, end) != null && end.getIndex() == spaced.length()) {
                try {
                    return LocalDate.parse(spaced, form);
                } catch (DateTimeException noSuchDay) {
                    throw new DateTimeException("which is not a day of the calendar", noSuchDay);
                }
            }
        }
        throw TimeParser.unreadable();
    }

    private static Optional<DateOrder> onlyOrder(Matcher date) {
        boolean firstIsDay = Integer.parseInt(date.group(1)) > 12;
        boolean secondIsDay = Integer.parseInt(date.group(3)) > 12;
        return firstIsDay == secondIsDay ? Optional.empty() : Optional.of(firstIsDay ? DateOrder.DMY : DateOrder.MDY);
    }

    /** Only a year that comes last may have two digits. */
    private static DateTimeFormatter form(String beforeYear, String afterYear) {
        return new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(beforeYear)
                .appendValueReduced(ChronoField.YEAR, afterYear.isEmpty() ? 2 : 4, 4, 1969)
                .appendPattern(afterYear)
                .toFormatter(Locale.US)
                .withResolverStyle(ResolverStyle.STRICT);
    }
}
