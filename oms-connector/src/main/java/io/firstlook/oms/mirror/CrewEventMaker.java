package io.firstlook.oms.mirror;

import io.firstlook.dispatch.event.CrewEvent.CrewLeft;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.TicketEvent.TicketEnded;
import io.firstlook.dispatch.event.Version;
import io.firstlook.oms.mapping.Link;
import io.firstlook.oms.mapping.Placement;
import io.firstlook.oms.mapping.Row;
import io.firstlook.oms.mapping.RowFaults;
import io.firstlook.oms.mapping.RowReader;
import io.firstlook.oms.mapping.Table;
import io.firstlook.oms.mapping.Unreadable;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Place;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells dispatch a crew's whole state: its own row joined to its line. */
record CrewEventMaker(RowReader reader, Placement placement, MirroredRows rows, EventSender sender, Outbox outbox) {
    private static final int CLEARED_KEPT = 20;

    /** @param again whether to send it even if nothing has changed */
    void send(Subject crew, boolean again) {
        Row row = rows.rowOf(crew);
        String before = sender.awcOf(crew);
        if (row == null || !reader.isAssessmentCrew(row)) {
            sender.note(crew, null);
        } else {
            try {
                show(crew, row, again);
            } catch (Unreadable e) {
                if (sender.note(crew, new LastSent(null, LastSent.digest(e.reason()), null))) {
                    outbox.unusable(Table.CREWS, crew.id(), row, e.reason());
                }
            }
        }
        if (before != null && !before.equals(sender.awcOf(crew))) {
            sender.crew(before, new CrewLeft(sender.version(), crew.id(), row != null));
        }
    }

    private void show(Subject crew, Row row, boolean again) {
        LastSent last = sender.last(crew);
        String awc = placement.homeOf(Table.CREWS, row, sender.awcOf(crew));
        if (awc == null) {
            throw new Unreadable("it names no AWC, and no boundary places it.");
        }
        LastSent.Trail old = last == null ? null : last.trail();
        List<String> oldLine = old == null ? List.of() : old.line();
        List<String> line = rows.lineOf(crew, oldLine);
        List<String> justCleared = ticketsAt(crew, Link.Stage.CLEARED)
                .filter(oldLine::contains)
                .sorted(Comparator.comparingInt(oldLine::indexOf))
                .toList();
        var faults = new RowFaults();
        Crew read = read(crew, row, awc, () -> anchor(crew, row, awc, line, justCleared), faults);
        long revision = faults.read(() -> row.whole(reader.mapping().crews().revision(), 0), 0L);
        long publish = faults.read(() -> row.whole(reader.mapping().crews().publish(), 0), 0L);
        String fault = faults.first();
        // A crew that the OMS plainly has off shift is off, whatever else is wrong with its row.
        String unreadable = read.status() == CrewStatus.OFF_SHIFT ? null : fault;
        var trail = new LastSent.Trail(read.anchor(), line, cleared(old, justCleared, line), declined(crew, old, line));
        Function<Version, CrewSeen> event = version ->
                new CrewSeen(version, read, line, revision, publish, trail.cleared(), trail.declined(), unreadable);
        String digest = LastSent.digest(event.apply(EventSender.UNVERSIONED), fault);
        boolean changed = sender.note(crew, new LastSent(awc, digest, trail));
        if (changed || again) {
            sender.crew(awc, event.apply(sender.version()));
            endStrays(awc, line, again ? List.of() : oldLine);
        }
        if (changed && fault != null) {
            String consequence = unreadable == null ? "" : " It keeps its line, and gets nothing new.";
            outbox.unusable(Table.CREWS, crew.id(), row, fault + consequence);
        }
    }

    /** A crew that cannot be read gets no work but keeps its line, so that its tickets go to no one else. */
    private Crew read(Subject subject, Row row, String awc, Supplier<Place> anchor, RowFaults faults) {
        Crew crew = reader.crew(subject.id(), row, anchor, faults);
        boolean plausible = faults.check(
                () -> placement.positionOf(Table.CREWS, row).ifPresent(at -> placement.check(awc, at, List.of())));
        Place at = plausible ? crew.anchor() : lastAnchor(subject, awc).orElse(crew.anchor());
        return crew.toBuilder().anchor(at).build().basedAt(placement.yardOf(awc).orElse(null));
    }

    /** For a crew whose row has no position: the last site that it was seen to reach, else its yard. */
    private Place anchor(Subject crew, Row row, String awc, List<String> line, List<String> justCleared) {
        List<String> reached = new ArrayList<>(justCleared);
        if (!line.isEmpty() && reader.status(row, new RowFaults()) == CrewStatus.ON_SITE) {
            reached.add(line.get(0));
        }
        Collections.reverse(reached);
        return reached.stream()
                .flatMap(ticket -> siteOf(ticket).stream())
                .findFirst()
                .or(() -> lastAnchor(crew, awc))
                .or(() -> placement.yardOf(awc).map(yard -> new Place(crew.id(), yard)))
                .orElseThrow(() ->
                        new Unreadable("it has no position, and " + awc + " has no yard. Give it one under awcs."));
    }

    private Optional<Place> lastAnchor(Subject crew, String awc) {
        return Optional.ofNullable(sender.last(crew))
                .filter(last -> awc.equals(last.awc()))
                .map(LastSent::trail)
                .map(LastSent.Trail::anchor);
    }

    private Optional<Place> siteOf(String ticket) {
        return Optional.ofNullable(rows.rowOf(Subject.ticket(ticket)))
                .flatMap(row -> placement.positionOf(Table.TICKETS, row))
                .map(position -> new Place(ticket, position));
    }

    /** Only a visit seen to end counts: an older one may be to a ticket that has been reopened since. */
    private static List<String> cleared(LastSent.@Nullable Trail old, List<String> justCleared, List<String> line) {
        List<String> all = Stream.concat(old == null ? Stream.empty() : old.cleared().stream(), justCleared.stream())
                .filter(ticket -> !line.contains(ticket))
                .distinct()
                .toList();
        return all.subList(Math.max(0, all.size() - CLEARED_KEPT), all.size());
    }

    /** A refusal is remembered while the ticket is open, even if the OMS overwrites it with the next crew. */
    private List<String> declined(Subject crew, LastSent.@Nullable Trail old, List<String> line) {
        return Stream.concat(
                        old == null ? Stream.empty() : old.declined().stream(), ticketsAt(crew, Link.Stage.DECLINED))
                .filter(ticket -> rows.isOpen(ticket) && !line.contains(ticket))
                .distinct()
                .sorted()
                .toList();
    }

    /** An OMS may leave a ticket in a line long after it has closed. Dispatch must know that the crew is free of it. */
    private void endStrays(String awc, List<String> line, List<String> known) {
        for (String ticket : line) {
            if (!known.contains(ticket) && !rows.isOpen(ticket) && sender.last(Subject.ticket(ticket)) == null) {
                sender.ticket(awc, new TicketEnded(sender.version(), ticket, Ending.CLOSED, null));
            }
        }
    }

    private Stream<String> ticketsAt(Subject crew, Link.Stage stage) {
        return rows.linksOf(crew).stream().filter(link -> link.stage() == stage).map(Link::ticket);
    }
}
