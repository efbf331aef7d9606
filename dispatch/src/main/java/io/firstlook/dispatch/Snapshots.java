package io.firstlook.dispatch;

import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.state.Entry;
import io.firstlook.dispatch.state.Entry.OutlookEntry;
import io.firstlook.planner.model.Commitment;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the AWC's state and a set of controls into the planner's terms. */
final class Snapshots {
    private static final String BEING_PUBLISHED = "A publish is on its way to the OMS";

    private final Awc awc;

    Snapshots(Awc awc) {
        this.awc = awc;
    }

    Snapshot of(Constraints controls, Instant now) {
        Map<String, String> owners = owners();
        List<Crew> crews = new ArrayList<>();
        Map<String, Commitment> commitments = new HashMap<>();
        for (CrewSeen seen : awc.crews.all()) {
            crews.add(crew(seen, now));
            if (seen.crew().status() != CrewStatus.OFF_SHIFT) {
                commitments.put(seen.crew().id(), commitment(seen, owners, controls));
            }
        }
        Map<String, List<String>> outlook =
                awc.outlook.all().stream().collect(Collectors.toMap(OutlookEntry::crew, OutlookEntry::tickets));
        return new Snapshot(
                now,
                // Details stay out, so that no rule can read them and the audit does not keep them.
                awc.tickets.allOpen().stream().map(Ticket::withoutDetails).toList(),
                crews,
                commitments,
                excluded(controls),
                outlook,
                controls.tuning.apply(awc.configured).plan());
    }

    /** One crew and just what the OMS holds for it. */
    Snapshot ofPublished(CrewSeen seen, Instant now) {
        List<String> line = awc.lines.open(awc.crews.lineOf(seen));
        List<Ticket> tickets = line.stream()
                .map(id -> Objects.requireNonNull(awc.tickets.open(id)))
                .toList();
        boolean frozen = !line.isEmpty()
                && !awc.controls.inForce().released.contains(seen.crew().id());
        var commitment = new Commitment(line, frozen, Map.of(), unreadable(seen), Set.copyOf(seen.declined()));
        return new Snapshot(
                now,
                tickets,
                List.of(crew(seen, now)),
                Map.of(seen.crew().id(), commitment),
                Map.of(),
                Map.of(),
                awc.settings().plan());
    }

    private Crew crew(CrewSeen seen, Instant now) {
        Crew crew = seen.crew();
        // A crew whose first ticket has ended is no longer on site at, or on its way to, the stop that now comes first.
        boolean overtaken = !seen.line().isEmpty()
                && awc.tickets.endingOf(awc.crews.lineOf(seen).get(0)) != null
                && (crew.status() == CrewStatus.ON_SITE || crew.status() == CrewStatus.EN_ROUTE);
        return awc.fixes
                .locate(seen, now)
                .status(overtaken ? CrewStatus.CLEARED : crew.status())
                .confirmedAt(overtaken ? null : crew.confirmedAt())
                .shift(awc.crews.shiftOf(seen, now))
                .skills(awc.crews.skillsOf(seen))
                .build();
    }

    /** The OMS can show a ticket with two crews. It counts as that of the one who has it first in line, else the later word. */
    private Map<String, String> owners() {
        List<CrewSeen> latestFirst = awc.crews.all().stream()
                .filter(seen -> seen.crew().status() != CrewStatus.OFF_SHIFT)
                .sorted(Comparator.comparing((CrewSeen seen) ->
                                awc.reservations.awaited(seen.crew().id()) != null)
                        .thenComparing(CrewSeen::version, Comparator.reverseOrder()))
                .toList();
        Map<String, String> owners = new HashMap<>();
        for (long stops : new long[] {1, Long.MAX_VALUE}) {
            for (CrewSeen seen : latestFirst) {
                awc.lines.open(awc.lines.coming(seen)).stream()
                        .limit(stops)
                        .forEach(id -> owners.putIfAbsent(id, seen.crew().id()));
            }
        }
        return owners;
    }

    private Commitment commitment(CrewSeen seen, Map<String, String> owners, Constraints controls) {
        String id = seen.crew().id();
        List<String> line = awc.lines.open(awc.lines.coming(seen));
        List<String> own =
                line.stream().filter(ticket -> id.equals(owners.get(ticket))).toList();
        boolean frozen = !own.isEmpty() && awc.lines.frozen(seen, controls).isPresent();
        return new Commitment(
                own, frozen, controls.pinnedTo(id), hold(seen, line, owners, controls), Set.copyOf(seen.declined()));
    }

    private @Nullable String hold(CrewSeen seen, List<String> line, Map<String, String> owners, Constraints controls) {
        String id = seen.crew().id();
        if (awc.reservations.of(id) != null) {
            return BEING_PUBLISHED;
        }
        if (seen.unreadable() != null || controls.holds.containsKey(id)) {
            return controls.holds.getOrDefault(id, unreadable(seen));
        }
        List<String> foreign = awc.lines.foreign(seen);
        if (!foreign.isEmpty()) {
            return "The OMS gives it work that cannot be planned here: " + awc.tickets.whyNotOpen(foreign.get(0));
        }
        if (!line.isEmpty() && !id.equals(owners.get(line.get(0))) && !controls.released.contains(id)) {
            return "The OMS shows crew " + owners.get(line.get(0)) + " on " + line.get(0)
                    + " too. Allow a divert of one of them";
        }
        return null;
    }

    private static @Nullable String unreadable(CrewSeen seen) {
        return seen.unreadable() == null ? null : "Its row in the OMS cannot be read: " + seen.unreadable();
    }

    private Map<String, String> excluded(Constraints controls) {
        Map<String, String> excluded = new HashMap<>();
        controls.classesLeftOut.forEach((type, why) -> awc.tickets.allOpen().stream()
                .filter(ticket -> ticket.type() == type)
                .forEach(ticket -> excluded.put(ticket.id(), why)));
        for (Entry.WriteEntry write : awc.reservations.all()) {
            for (Assignment.LineWrite line : write.assignment().lines()) {
                Stream.concat(line.expected().stream(), line.line().stream())
                        .forEach(id -> excluded.put(id, BEING_PUBLISHED));
            }
        }
        excluded.putAll(controls.leftOut);
        return excluded;
    }
}
