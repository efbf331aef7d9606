package io.firstlook.files.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one file's dates. Whether the month or the day comes first is settled once, for them all. */
public final class Dates {
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})([-/.])(\\d\\d?|[A-Z]{3,9})\\2(\\d\\d?)|(\\d{4})(\\d\\d)(\\d\\d)");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(?<![\\d:./-])(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)(?![\\d.])");
    private static final String DAY = "(?<day>\\d\\d?)(?:ST|ND|RD|TH)?";
    private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";
    private static final List<Pattern> NAMED_MONTH = List.of(
            Pattern.compile(DAY + "[-/. ]*(?<month>[A-Z]{3,9})[-/., ]*" + YEAR),
            Pattern.compile("(?<month>[A-Z]{3,9})[-/. ]+" + DAY + "[-/, ]+" + YEAR));

    /** The orders that the user gave, or else that the file shows. */
    private final Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);

    private final boolean given;

    public Dates(@Nullable DateOrder order, Stream<String> cells) {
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
    public LocalDate parse(String text, Consumer<String> doubt) {
        Matcher iso = YEAR_FIRST.matcher(text);
        if (iso.matches()) {
            return iso.group(1) == null
                    ? date(iso.group(5), iso.group(6), iso.group(7))
                    : date(iso.group(1), iso.group(3), iso.group(4));
        }
        Matcher parts = YEAR_LAST.matcher(text);
        if (parts.matches()) {
            return yearLast(parts, doubt);
        }
        return NAMED_MONTH.stream()
                .map(form -> form.matcher(text))
                .filter(Matcher::matches)
                .map(named -> date(named.group("year"), named.group("month"), named.group("day")))
                .findFirst()
                .orElseThrow(TimeParser::unreadable);
    }

    private LocalDate yearLast(Matcher parts, Consumer<String> doubt) {
        Optional<DateOrder> settled = (given ? Optional.<DateOrder>empty() : onlyOrder(parts))
                .or(() -> orders.size() == 1 ? orders.stream().findFirst() : Optional.empty());
        // Nobody writes the month first with dots.
        boolean dayFirst =
                settled.map(DateOrder.DMY::equals).orElse(parts.group(2).equals("."));
        LocalDate date = date(parts.group(4), parts.group(dayFirst ? 3 : 1), parts.group(dayFirst ? 1 : 3));
        if (settled.isEmpty() && date.getMonthValue() != date.getDayOfMonth()) {
            if (orders.size() > 1) {
                throw new DateTimeException(
                        "which is ambiguous: the file has dates in both orders. Give --date-order.");
            }
            doubt.accept("the date " + parts.group() + " is ambiguous, and is taken as " + date + ", "
                    + (dayFirst ? "day first. --date-order mdy" : "month first. --date-order dmy")
                    + " reads it the other way.");
        }
        return date;
    }

    private static Optional<DateOrder> onlyOrder(Matcher date) {
        boolean firstIsDay = Integer.parseInt(date.group(1)) > 12;
        boolean secondIsDay = Integer.parseInt(date.group(3)) > 12;
        return firstIsDay == secondIsDay ? Optional.empty() : Optional.of(firstIsDay ? DateOrder.DMY : DateOrder.MDY);
    }

    private static LocalDate date(String year, String month, String day) {
        int monthNumber = Character.isDigit(month.charAt(0))
                ? Integer.parseInt(month)
                : Arrays.stream(Month.values())
                        .filter(named -> named.name().startsWith(month))
                        .findFirst()
                        .orElseThrow(TimeParser::unreadable)
                        .getValue();
        int written = Integer.parseInt(year);
        try {
            return LocalDate.of(
                    year.length() > 2 ? written : written + (written < 69 ? 2000 : 1900),
                    monthNumber,
                    Integer.parseInt(day));
        } catch (DateTimeException noSuchDay) {
            throw new DateTimeException("which is not a day of the calendar", noSuchDay);
        }
    }
}
