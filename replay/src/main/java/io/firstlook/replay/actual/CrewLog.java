package io.firstlook.replay.actual;

import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Shift;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows every crew through its events, and reads its arrivals off them. */
final class CrewLog {
    private record State(String awc, CrewSeen seen, Instant heardAt) {
        Instant at() {
            return Objects.requireNonNullElse(seen.crew().confirmedAt(), heardAt);
        }

        boolean isOnSite() {
            return seen.crew().status() == CrewStatus.ON_SITE;
        }
    }

    private final Map<String, List<State>> states = new TreeMap<>();
    private final Map<String, CrewEvent.Rostered> rosters = new HashMap<>();

    void add(String awc, CrewEvent event, Instant at) {
        if (event instanceof CrewSeen seen && seen.unreadable() == null) {
            states.computeIfAbsent(seen.crew().id(), id -> new ArrayList<>()).add(new State(awc, seen, at));
        } else if (event instanceof CrewEvent.Rostered roster) {
            rosters.merge(
                    roster.crew(), roster, (known, next) -> next.version().isAfter(known.version()) ? next : known);
        }
    }

    /** Tells each ticket of its first arrival. Duplicates share a visit, which shows only when they are cleared with it. */
    void markArrivals(TicketLog tickets) {
        for (List<State> course : states.values()) {
            State last = null;
            State visit = null;
            for (State state : inOrder(course)) {
                if (last != null) {
                    markCleared(tickets, last, state, visit);
                }
                if (!state.isOnSite()) {
                    visit = null;
                } else if (visit == null
                        || !Objects.equals(
                                visit.seen.crew().confirmedAt(),
                                state.seen.crew().confirmedAt())) {
                    visit = state;
                    state.seen.line().stream().limit(1).forEach(ticket -> arrive(tickets, ticket, state));
                }
                last = state;
            }
        }
    }

    /** Those that were on shift in the period, by AWC. Several shifts become one, since a replay's crew has no more. */
    Map<String, List<Crew>> during(Instant since, Instant until) {
        Map<String, List<Crew>> crews = new TreeMap<>();
        states.forEach((id, course) -> {
            List<State> known = inOrder(course).stream()
                    .filter(state -> !state.heardAt.isAfter(until))
                    .toList();
            int before = (int) known.stream()
                    .filter(state -> !state.heardAt.isAfter(since))
                    .count();
            List<State> working = known.stream()
                    .skip(Math.max(0, before - 1))
                    .filter(state -> state.seen.crew().status() != CrewStatus.OFF_SHIFT)
                    .toList();
            if (!working.isEmpty()) {
                crews.computeIfAbsent(working.get(0).awc, awc -> new ArrayList<>())
                        .add(rostered(working, since, until));
            }
        });
        return crews;
    }

    private Crew rostered(List<State> working, Instant since, Instant until) {
        Crew first = working.get(0).seen.crew();
        CrewEvent.Rostered roster = rosters.get(first.id());
        Stream<Shift> shifts = roster == null || roster.shifts().isEmpty()
                ? working.stream().map(state -> state.seen.crew().shift())
                : roster.shifts().stream();
        return first.toBuilder()
                .skills(roster == null || roster.skills().isEmpty() ? first.skills() : roster.skills())
                .shift(shifts.filter(
                                shift -> (shift.start() == null || shift.start().isBefore(until))
                                        && (shift.end() == null || shift.end().isAfter(since)))
                        .reduce(CrewLog::spanning)
                        .orElse(first.shift()))
                .build();
    }

    private static Shift spanning(Shift one, Shift other) {
        return new Shift(
                one.start() == null || other.start() == null
                        ? null
                        : one.start().isBefore(other.start()) ? one.start() : other.start(),
                one.end() == null || other.end() == null
                        ? null
                        : one.end().isAfter(other.end()) ? one.end() : other.end());
    }

    private static void markCleared(TicketLog tickets, State last, State state, @Nullable State visit) {
        for (String ticket : state.seen.cleared()) {
            if (last.seen.line().contains(ticket) && !state.seen.line().contains(ticket)) {
                if (visit != null) {
                    arrive(tickets, ticket, visit);
                }
                if (state.seen.crew().status() == CrewStatus.CLEARED) {
                    tickets.at(ticket, last.heardAt).ifPresent(spell -> spell.clearedAt = state.at());
                }
            }
        }
    }

    private static void arrive(TicketLog tickets, String ticket, State visit) {
        tickets.at(ticket, visit.heardAt)
                .filter(spell -> spell.arrivedAt == null || spell.arrivedAt.isAfter(visit.at()))
                .ifPresent(spell -> {
                    spell.arrivedAt = visit.at();
                    spell.crew = visit.seen.crew().id();
                });
    }

    private static List<State> inOrder(List<State> course) {
        return course.stream()
                .sorted(Comparator.comparingLong(
                                (State state) -> state.seen.version().epoch())
                        .thenComparingLong(state -> state.seen.version().position()))
                .toList();
    }
}
