package io.firstlook.dispatch.history;

import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.history.TicketHistory.Result;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The counts and waits of some tickets, as they stood at one time. The overview, the storm report and the replay all count
 * here. Waits are in minutes, and a measure of nothing is null.
 */
public record Figures(List<TicketHistory> tickets, Instant until) {
    public Figures where(Predicate<TicketHistory> wanted) {
        return new Figures(tickets.stream().filter(wanted).toList(), until);
    }

    public <K extends Comparable<? super K>> SortedMap<K, Figures> by(Function<TicketHistory, K> key) {
        SortedMap<K, Figures> groups = new TreeMap<>();
        tickets.stream()
                .collect(Collectors.groupingBy(key))
                .forEach((name, group) -> groups.put(name, new Figures(group, until)));
        return groups;
    }

    public Figures emergencies() {
        return where(ticket -> ticket.clock() != null);
    }

    public int open() {
        return count(ticket -> ticket.endedAt() == null);
    }

    public int assessed() {
        return count(ticket -> ticket.ending() == Ending.ASSESSED);
    }

    /** Ended in any other way. */
    public int closed() {
        return tickets.size() - open() - assessed();
    }

    public int reached() {
        return count(ticket -> ticket.reachedAt() != null);
    }

    public int closedUnvisited() {
        return count(TicketHistory::closedUnvisited);
    }

    /** The tickets whose wait counts only so far. */
    public int waiting() {
        return count(TicketHistory::waits);
    }

    /** The same, of the emergencies whose clock still runs. */
    public int awaitingResponse() {
        return count(ticket ->
                ticket.waits() && ticket.clock() != null && ticket.clock().downgradedAt() == null);
    }

    public int met() {
        return count(Result.MET);
    }

    public int missed() {
        return count(Result.MISSED);
    }

    public int undecided() {
        return count(Result.UNDECIDED);
    }

    public int calledOff() {
        return count(Result.CALLED_OFF);
    }

    /** Of the emergencies that were met or missed, the share that were met. */
    public @Nullable Double withinTarget() {
        return met() + missed() == 0 ? null : (Double) ((double) met() / (met() + missed()));
    }

    public @Nullable Double meanWait() {
        return orNull(waits(ticket -> ticket.waitBy(until)).average());
    }

    public @Nullable Double longestWait() {
        return orNull(waits(ticket -> ticket.waitBy(until)).max());
    }

    /** By the emergencies' own clocks. */
    public @Nullable Double meanResponse() {
        return orNull(waits(ticket -> ticket.responseBy(until)).average());
    }

    public @Nullable Double longestResponse() {
        return orNull(waits(ticket -> ticket.responseBy(until)).max());
    }

    /** The minutes that all customers waited, by the revised counts, over the customers first reported. */
    public @Nullable Double customerWait() {
        long customers = tickets.stream().mapToLong(TicketHistory::customers).sum();
        double minutes = tickets.stream()
                .mapToDouble(ticket -> ticket.customerMinutesBy(until))
                .sum();
        return customers == 0 ? null : (Double) (minutes / (double) customers);
    }

    static double minutes(Duration time) {
        return time.toMillis() / 60_000.0;
    }

    private DoubleStream waits(Function<TicketHistory, @Nullable Duration> wait) {
        return tickets.stream()
                .flatMap(ticket -> Stream.ofNullable(wait.apply(ticket)))
                .mapToDouble(Figures::minutes);
    }

    private int count(Result result) {
        return count(ticket -> ticket.resultBy(until) == result);
    }

    private int count(Predicate<TicketHistory> wanted) {
        return (int) tickets.stream().filter(wanted).count();
    }

    private static @Nullable Double orNull(OptionalDouble figure) {
        return figure.isPresent() ? (Double) figure.getAsDouble() : null;
    }
}
