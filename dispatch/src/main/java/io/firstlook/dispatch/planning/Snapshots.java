package io.firstlook.dispatch.planning;

import io.firstlook.dispatch.constraints.Constraints;
import io.firstlook.dispatch.facts.CrewLine;
import io.firstlook.dispatch.facts.InFlightWrites;
import io.firstlook.dispatch.facts.LineTimes;
import io.firstlook.dispatch.facts.Lines;
import io.firstlook.dispatch.facts.Tickets;
import io.firstlook.dispatch.history.TicketHistory;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.state.Entry;
import io.firstlook.dispatch.state.Entry.OutlookEntry;
import io.firstlook.dispatch.store.EntryTable;
import io.firstlook.planner.model.Commitment;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Plan;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the AWC's state and a set of controls into the planner's terms, and keeps the routes that it had in mind. */
public record Snapshots(
        Tickets tickets,
        Lines lines,
        InFlightWrites inFlight,
        LineTimes times,
        EntryTable<String, OutlookEntry> outlook) {
    private static final String BEING_PUBLISHED = "A publish is on its way to the OMS";

    public Snapshot of(Constraints controls, Instant now) {
        List<CrewLine> all = lines.releasing(controls::releases).all();
        List<CrewLine> onShift = all.stream()
                .filter(line -> line.status() != CrewStatus.OFF_SHIFT)
                .toList();
        Map<String, String> owners = owners(onShift);
        LineTimes under = times.under(controls.standDown());
        return new Snapshot(
                now,
                // Details stay out, so that no rule can read them and the audit does not keep them.
                tickets.allWithoutDetails()
                        .map(ticket -> onItsClock(ticket, controls))
                        .toList(),
                all.stream().map(line -> under.crew(line, now)).toList(),
                onShift.stream().collect(Collectors.toMap(CrewLine::crew, line -> commitment(line, owners, controls))),
                excluded(controls),
                outlook.all().stream().collect(Collectors.toMap(OutlookEntry::crew, OutlookEntry::tickets)),
                controls.settings().plan());
    }

    /** The planner counts a target from the report, so an upgraded ticket is given the time that makes it due with its clock. */
    private Ticket onItsClock(Ticket ticket, Constraints controls) {
        Duration target = controls.settings().plan().targets().get(ticket.type());
        if (target == null) {
            return ticket;
        }
        TicketHistory history = tickets.historyOf(ticket.id());
        Instant start =
                history.clock() == null ? Instant.MIN : history.clock().dueAt().minus(target);
        return start.isAfter(history.reportedAt())
                ? ticket.toBuilder().reportedAt(start).build()
                : ticket;
    }

    /** The next run starts from this plan's routes. */
    public void keepRoutes(Plan plan) {
        outlook.removeIf(route -> !plan.outlook().containsKey(route.crew()));
        plan.outlook().forEach((crew, ids) -> outlook.put(new OutlookEntry(crew, ids)));
    }

    /** Lookahead would keep each idle crew on the stop that it proposed before the crew moved. */
    public void forgetIdleRoutes() {
        outlook.removeIf(route -> !lines.is(route.crew(), line -> !line.stops().isEmpty()));
    }

    /** The OMS can show a ticket with two crews. It counts as that of the one who has it first in line, else the later word. */
    private static Map<String, String> owners(List<CrewLine> onShift) {
        List<CrewLine> latestFirst = onShift.stream()
                .filter(line -> !line.coming().isEmpty())
                .sorted(Comparator.comparing((CrewLine line) -> line.onItsWay() != null)
                        .thenComparing(line -> line.seen().version(), Comparator.reverseOrder()))
                .toList();
        Map<String, String> owners = new HashMap<>();
        for (long stops : new long[] {1, Long.MAX_VALUE}) {
            for (CrewLine line : latestFirst) {
                line.coming().stream().limit(stops).forEach(id -> owners.putIfAbsent(id, line.crew()));
            }
        }
        return owners;
    }

    private Commitment commitment(CrewLine line, Map<String, String> owners, Constraints controls) {
        List<String> own = line.coming().stream()
                .filter(ticket -> line.crew().equals(owners.get(ticket)))
                .toList();
        return new Commitment(
                own,
                !own.isEmpty() && line.frozen().isPresent(),
                controls.pinnedTo(line.crew()),
                hold(line, owners, controls),
                Set.copyOf(line.seen().declined()));
    }

    private @Nullable String hold(CrewLine line, Map<String, String> owners, Constraints controls) {
        if (line.write() != null) {
            return BEING_PUBLISHED;
        }
        String held = controls.whyHeld(line.crew()).orElse(LineTimes.unreadable(line.seen()));
        if (held != null) {
            return held;
        }
        if (!line.foreign().isEmpty()) {
            return "The OMS gives it work that cannot be planned here: "
                    + tickets.whyNotOpen(line.foreign().get(0));
        }
        String first = line.coming().isEmpty() || line.released()
                ? null
                : line.coming().get(0);
        return first == null || line.crew().equals(owners.get(first))
                ? null
                : "The OMS shows crew " + owners.get(first) + " on " + first + " too. Allow a divert of one of them";
    }

    private Map<String, String> excluded(Constraints controls) {
        Map<String, String> excluded = new HashMap<>();
        // The OMS would refuse any line that gains one of these, and with it a real emergency in the same line.
        tickets.missing().stream()
                .filter(tickets::isOpen)
                .forEach(id -> excluded.put(id, "It has vanished from the OMS, and is kept in case that is a fault"));
        for (Entry.WriteEntry write : inFlight.all()) {
            for (Assignment.LineWrite line : write.assignment().lines()) {
                Stream.concat(line.expected().stream(), line.line().stream())
                        .forEach(id -> excluded.put(id, BEING_PUBLISHED));
            }
        }
        if (controls.leavesAnyOut()) {
            tickets.allOpen()
                    .forEach(ticket -> controls.whyLeftOut(ticket).ifPresent(why -> excluded.put(ticket.id(), why)));
        }
        return excluded;
    }
}
