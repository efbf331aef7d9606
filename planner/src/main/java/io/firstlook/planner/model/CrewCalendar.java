package io.firstlook.planner.model;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * When a crew works, and where it ends. With no shifts and no daily hours it has no limit.
 *
 * <p>A split shift, or one with a break, is given as its parts. A gap of up to {@link #LONGEST_BREAK} is a break, which the crew
 * takes wherever it is. For a longer one it goes back to its base. So it does for the longest gaps of what would outlast a day.
 *
 * @param base of the shifts that have none of their own
 */
public record CrewCalendar(
        List<Shift> shifts,
        List<DailyHours> daily,
        @Nullable Position base,
        List<Downtime> downtime) {
    public static final CrewCalendar ALWAYS = of(List.of(), List.of());

    /** It never works. */
    public static final CrewCalendar OFF = of(new Shift(null, Instant.EPOCH, null));

    public static final Duration LONGEST_BREAK = Duration.ofMinutes(90);

    /** Nothing is foreseen beyond this. */
    public static final Duration HORIZON = Duration.ofDays(14);

    /** That on which the clocks go back. */
    private static final Duration LONGEST_DAY = Duration.ofHours(25);

    private static final Comparator<Shift> EARLIEST_FIRST = Comparator.comparing(Shift::startOrMin);

    /** A time in which the crew stays where it is and sets off for nothing. With no end, it lasts until further notice. */
    public record Downtime(Instant start, @Nullable Instant end, boolean emergenciesGoOn) {
        boolean covers(Instant time) {
            return !time.isBefore(start) && (end == null || time.isBefore(end));
        }
    }

    public CrewCalendar {
        shifts = List.copyOf(shifts);
        daily = List.copyOf(daily);
        downtime = List.copyOf(downtime);
    }

    public static CrewCalendar of(List<Shift> shifts, List<DailyHours> daily) {
        return new CrewCalendar(shifts, daily, null, List.of());
    }

    public static CrewCalendar of(Shift shift) {
        return of(shift.equals(Shift.ALWAYS) ? List.of() : List.of(shift), List.of());
    }

    public boolean hasHours() {
        return !shifts.isEmpty() || !daily.isEmpty();
    }

    public CrewCalendar withBase(@Nullable Position place) {
        return new CrewCalendar(shifts, daily, place, downtime);
    }

    /** With this time taken out, as for a stand-down. */
    public CrewCalendar except(Downtime period) {
        return new CrewCalendar(shifts, daily, base, both(downtime, List.of(period)));
    }

    /** With a roster's hours, if it has any, in place of its own on the days that it speaks of. With no days, it speaks of all. */
    public CrewCalendar under(CrewCalendar roster, List<Shift> days) {
        if (!roster.hasHours()) {
            return this;
        }
        return days.isEmpty() ? roster.withBase(base) : replacing(days, roster);
    }

    /** With the shifts that start on those days taken out, and the newer hours put in. If nothing is left, it is off. */
    public CrewCalendar replacing(List<Shift> days, CrewCalendar newer) {
        CrewCalendar kept = hasHours() ? this : of(List.of(Shift.ALWAYS), List.of());
        for (Shift day : days) {
            kept = kept.without(kept.afterNight(day.startOrMin()), kept.afterNight(day.endOrMax()));
        }
        List<Shift> all = both(kept.shifts, newer.shifts).stream()
                .filter(shift -> !OFF.shifts.contains(shift))
                .toList();
        List<DailyHours> hours = both(kept.daily, newer.daily);
        return new CrewCalendar(all.isEmpty() && hours.isEmpty() ? OFF.shifts : all, hours, base, downtime);
    }

    /** A night belongs whole to the day on which it starts, with what follows its break. */
    private Instant afterNight(Instant midnight) {
        if (midnight.equals(Instant.MIN) || midnight.equals(Instant.MAX)) {
            return midnight;
        }
        Shift night = shiftAt(midnight);
        return night.covers(midnight)
                        && night.startOrMin().isBefore(midnight)
                        && night.endOrMax().isBefore(midnight.plus(Duration.ofDays(1)))
                ? night.endOrMax()
                : midnight;
    }

    /** A shift with no end does not begin again afterwards. */
    private CrewCalendar without(Instant from, Instant until) {
        if (!until.isAfter(from)) {
            return this;
        }
        List<Shift> kept = shifts.stream()
                .flatMap(shift -> shift.startOrMin().isBefore(until)
                        ? shift.without(new Shift(from, null, null))
                        : Stream.of(shift))
                .toList();
        Stream<DailyHours> hours = daily.stream()
                .flatMap(each -> each.without(from, until))
                .filter(each -> !Instant.MAX.equals(each.since()) && !Instant.MIN.equals(each.until()));
        return of(both(kept, OFF.shifts), hours.toList());
    }

    /** The shift that the crew is in, else its next, else its last: from base to base, breaks and downtime included. */
    public Shift shiftAt(Instant time) {
        List<Shift> all = whole(time, time, LONGEST_BREAK);
        for (Shift shift : all) {
            if (shift.endOrMax().isAfter(time)) {
                return shift;
            }
        }
        return all.isEmpty() ? OFF.shifts.get(0) : all.get(all.size() - 1);
    }

    /** The whole shifts, as {@link #shiftAt} gives them, that lie at least partly in that time. In order. */
    public List<Shift> shiftsBetween(Instant from, Instant until) {
        return whole(from, until, LONGEST_BREAK).stream()
                .filter(shift ->
                        shift.endOrMax().isAfter(from) && shift.startOrMin().isBefore(until))
                .toList();
    }

    /** The parts of that time in which it may work on an emergency, or on another ticket. In order, and each with both ends. */
    public List<Shift> workBetween(Instant from, Instant until, boolean emergency) {
        List<Shift> work = new ArrayList<>();
        joined(from, until, Duration.ZERO).forEach(shift -> addPart(work, shift, from, until));
        for (Downtime period : downtime) {
            if (!(emergency && period.emergenciesGoOn)) {
                List<Shift> whole = List.copyOf(work);
                work.clear();
                for (Shift shift : whole) {
                    addPart(work, shift, from, period.start);
                    addPart(work, shift, Objects.requireNonNullElse(period.end, until), until);
                }
            }
        }
        return work;
    }

    /** Whether downtime keeps it from an emergency, or from another ticket. */
    public boolean isDownAt(Instant time, boolean emergency) {
        return downtime.stream().anyMatch(period -> !(emergency && period.emergenciesGoOn) && period.covers(time));
    }

    public boolean worksAt(Instant time, boolean emergency) {
        return !workBetween(time, time.plusNanos(1), emergency).isEmpty();
    }

    /** The first moment, from this one on, at which it may set off. */
    public Optional<Instant> nextWork(Instant time, boolean emergency) {
        return worksAt(time, emergency)
                ? Optional.of(time)
                : workBetween(time, time.plus(HORIZON), emergency).stream()
                        .findFirst()
                        .map(Shift::start);
    }

    private List<Shift> whole(Instant from, Instant until, Duration longestBreak) {
        List<Shift> whole = new ArrayList<>();
        for (Shift run : joined(from, until, longestBreak)) {
            boolean tooLong = run.start() != null
                    && run.end() != null
                    && run.start().plus(LONGEST_DAY).isBefore(run.end());
            whole.addAll(tooLong ? splitAtLongestGaps(run.startOrMin(), run.endOrMax()) : List.of(run));
        }
        return whole;
    }

    private List<Shift> splitAtLongestGaps(Instant start, Instant end) {
        List<Shift> parts = new ArrayList<>();
        joined(start, end, Duration.ZERO).forEach(part -> addPart(parts, part, start, end));
        return IntStream.range(1, parts.size())
                .mapToObj(i -> Duration.between(
                        parts.get(i - 1).endOrMax(), parts.get(i).startOrMin()))
                .max(Comparator.naturalOrder())
                .map(longest -> of(parts, List.of()).whole(start, end, longest.minusNanos(1)))
                .orElse(parts);
    }

    List<Shift> joined(Instant from, Instant until, Duration gap) {
        List<Shift> given = new ArrayList<>(hasHours() ? shifts : List.of(Shift.ALWAYS));
        daily.forEach(hours -> hours.around(from, until).forEach(given::add));
        given.sort(EARLIEST_FIRST);
        List<Shift> joined = new ArrayList<>();
        for (Shift next : given) {
            Position place = next.base() == null ? base : next.base();
            Shift last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (last == null || isApart(last, next, Objects.equals(place, last.base()) ? gap : Duration.ZERO)) {
                joined.add(new Shift(next.start(), next.end(), place));
            } else if (next.endOrMax().isAfter(last.endOrMax())) {
                joined.set(joined.size() - 1, new Shift(last.start(), next.end(), place));
            }
        }
        return joined;
    }

    private static boolean isApart(Shift earlier, Shift later, Duration gap) {
        return earlier.end() != null && later.startOrMin().isAfter(earlier.end().plus(gap));
    }

    private static void addPart(List<Shift> parts, Shift shift, Instant from, Instant until) {
        Instant start = shift.startOrMin().isAfter(from) ? shift.startOrMin() : from;
        Instant end = shift.endOrMax().isBefore(until) ? shift.endOrMax() : until;
        if (end.isAfter(start)) {
            parts.add(new Shift(start, end, shift.base()));
        }
    }

    private static <T> List<T> both(List<T> some, List<T> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }
}
