package io.firstlook.dispatch.writing;

import io.firstlook.dispatch.constraints.Constraints;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.facts.CrewLine;
import io.firstlook.dispatch.facts.Health;
import io.firstlook.dispatch.facts.LineTimes;
import io.firstlook.dispatch.facts.Lines;
import io.firstlook.dispatch.facts.Tickets;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Offer;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words what a change of controls does beyond what its name says. Its preview and its answer both come from here. */
public record ControlEffects(Tickets tickets, Lines lines, LineTimes times, Health health, Roads roads) {
    private static final int MOST_NAMED = 5;

    public List<String> preview(List<Control> set, Constraints before, Constraints after, Instant now) {
        return of(set, before, after, closes(set) ? roads.under(after.closures()) : roads.atHand(), now);
    }

    /** For a change that has been made, and whose withdrawals have yet to be sent. */
    public List<String> report(List<Control> set, Constraints before, Constraints after, Instant now) {
        List<String> effects = of(set, before, after, roads.atHand(), now);
        if (closes(set) && roads.closuresPending()) {
            effects.add("The roads are being worked out. A notice will name each crew that is cut off from a stop.");
        }
        return effects;
    }

    /** The stops that the crew would lose at once, without a publish. */
    public List<String> withdrawn(CrewLine line, Constraints after, Instant now) {
        return whyUnwritten(after).isPresent() ? List.of() : Withdrawals.ruledOut(line, after, tickets, times, now);
    }

    private List<String> of(List<Control> set, Constraints before, Constraints after, TravelTimes legs, Instant now) {
        LineTimes timed = times.on(legs);
        List<String> effects = new ArrayList<>();
        Map<String, List<String>> lost = new TreeMap<>();
        for (CrewLine line : lines.all()) {
            List<String> ruledOut = Withdrawals.ruledOut(line, after, tickets, timed, now);
            if (!ruledOut.isEmpty()) {
                lost.put(line.crew(), ruledOut);
            }
            if (closes(set)
                    && lines.whyStopped(line.crew()).isEmpty()
                    && !line.open().isEmpty()) {
                whyCutOff(line, line.open().get(0), 1, timed, now)
                        .ifPresent(why -> effects.add(why + " It is heading there: call it, or allow a divert."));
            }
        }
        effects.addAll(losses(lost, whyUnwritten(after)));
        if (set.stream().anyMatch(Control.StandDown.class::isInstance)) {
            effects.addAll(notStopped(after));
        }
        for (Control control : set) {
            if (control instanceof Control.Lock lock) {
                whyCutOff(lines.of(lock.crew()), lock.ticket(), lock.place(), timed, now)
                        .ifPresent(why -> effects.add(why + " While it is locked, no other crew goes."));
            }
        }
        set.stream()
                .flatMap(control -> control instanceof Control.Lock lock ? Stream.of(lock.crew()) : Stream.empty())
                .distinct()
                .forEach(crew -> overtime(lines.of(crew), after, timed, now).ifPresent(effects::add));
        Set<String> taken = lost.values().stream().flatMap(List::stream).collect(Collectors.toSet());
        emergencies(ticket -> bars(after, ticket)
                        && !bars(before, ticket)
                        && (taken.contains(ticket.id())
                                || lines.holders(ticket.id()).findAny().isEmpty()))
                .ifPresent(names -> effects.add("No crew is sent to " + names + " while this holds."));
        if (closes(set)) {
            emergencies(ticket -> lines.all().stream()
                            .allMatch(line ->
                                    legs.leg(line.seen().crew().origin(), ticket.place()) instanceof Leg.Blocked))
                    .ifPresent(names -> effects.add("No crew can drive to " + names + "."));
        }
        return effects;
    }

    private List<String> notStopped(Constraints after) {
        List<String> crews = lines.all().stream()
                .filter(line -> line.author() == null
                        && !Withdrawals.ahead(line, after, tickets).isEmpty())
                .map(CrewLine::crew)
                .toList();
        return crews.isEmpty()
                ? List.of()
                : List.of("What was assigned in the OMS stays there. Call " + String.join(", ", crews) + ".");
    }

    private static boolean bars(Constraints constraints, Ticket ticket) {
        return constraints.whyLeftOut(ticket).isPresent()
                || constraints.standDown().stream().anyMatch(down -> down.stops(ticket.type()));
    }

    private List<String> losses(Map<String, List<String>> lost, Optional<String> whyUnwritten) {
        Stream<Map.Entry<String, List<String>>> groups = lost.size() <= MOST_NAMED
                ? lost.entrySet().stream()
                : Stream.of(Map.entry(
                        lost.size() + " crews",
                        lost.values().stream().flatMap(List::stream).toList()));
        return groups.map(group -> whyUnwritten
                        .map(why -> "Nothing is written " + why + ", so the OMS still gives " + names(group.getValue())
                                + " to " + group.getKey() + ".")
                        .orElse("The OMS is asked to take " + names(group.getValue()) + " from " + group.getKey()
                                + "."))
                .toList();
    }

    private Optional<String> whyUnwritten(Constraints after) {
        return Optional.ofNullable(
                after.isManual() ? "in manual mode" : health.mode() == Mode.FAIL_SAFE ? "in fail-safe" : null);
    }

    private Optional<String> whyCutOff(CrewLine line, String ticket, int place, LineTimes timed, Instant now) {
        List<String> way = Stream.concat(
                        line.open().stream().filter(id -> !id.equals(ticket)).limit(place - 1L), Stream.of(ticket))
                .toList();
        return timed.follow(line, way, now).stops().stream()
                .filter(stop -> stop.blocked() != null && stop.tickets().contains(ticket))
                .findAny()
                .map(stop -> line.crew() + " cannot drive to " + tickets.nameOf(ticket) + ": " + stop.blocked() + ".");
    }

    /** It counts only the stops that no run may take away. */
    private Optional<String> overtime(CrewLine line, Constraints after, LineTimes timed, Instant now) {
        Stream<String> locked = after.pinnedTo(line.crew()).entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
        List<String> way = Stream.concat(line.frozen().stream().filter(id -> !after.releases(line.crew())), locked)
                .filter(tickets::isOpen)
                .toList();
        return Optional.of(timed.under(after.standDown()).overtime(line, way, now))
                .filter(late -> !late.isZero())
                .map(late -> "With its locked stops, " + line.crew() + " gets back to its base at least "
                        + Offer.overtimeInWords(late) + " after its shift ends.");
    }

    private Optional<String> emergencies(Predicate<Ticket> which) {
        List<String> ids =
                tickets.emergencies().filter(id -> which.test(tickets.get(id))).toList();
        return ids.isEmpty() ? Optional.empty() : Optional.of(names(ids));
    }

    /** The gravest first. */
    private String names(List<String> ids) {
        return ids.stream()
                        .sorted(Comparator.comparing(id -> tickets.get(id).type()))
                        .limit(MOST_NAMED)
                        .map(tickets::nameOf)
                        .collect(Collectors.joining(", "))
                + (ids.size() > MOST_NAMED ? " and " + (ids.size() - MOST_NAMED) + " more" : "");
    }

    private static boolean closes(List<Control> set) {
        return set.stream().anyMatch(Control.CloseRoad.class::isInstance);
    }
}
