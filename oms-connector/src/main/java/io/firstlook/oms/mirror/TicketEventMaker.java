package io.firstlook.oms.mirror;

import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.event.TicketEvent.TicketEnded;
import io.firstlook.dispatch.event.TicketEvent.TicketOpen;
import io.firstlook.dispatch.event.TicketEvent.TicketSetAside;
import io.firstlook.dispatch.event.Version;
import io.firstlook.oms.mapping.Link;
import io.firstlook.oms.mapping.Placement;
import io.firstlook.oms.mapping.Row;
import io.firstlook.oms.mapping.RowReader;
import io.firstlook.oms.mapping.Table;
import io.firstlook.oms.mapping.Unreadable;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tells dispatch what has become of a ticket. One that needs assessment is planned or set aside. */
record TicketEventMaker(
        RowReader reader,
        Placement placement,
        MirroredRows rows,
        EventSender sender,
        Outbox outbox,
        CrewAnchors anchors) {

    private static final String UNPLACED = "it names no AWC, and no boundary places it.";

    /** @param again whether to send it even if nothing has changed */
    void send(Subject ticket, boolean again) {
        Row row = rows.rowOf(ticket);
        List<String> shownIn = shownIn(ticket);
        if (row == null || reader.hasEnded(row)) {
            sender.note(ticket, null);
            shownIn.forEach(awc -> end(ticket, awc, endingOf(row)));
            return;
        }
        String awc = placement.homeOf(Table.TICKETS, row, sender.awcOf(ticket));
        if (awc == null) {
            showEverywhere(ticket, row, again);
            return;
        }
        Function<Version, TicketEvent> event = eventOf(ticket, row, awc);
        if (sender.note(ticket, new LastSent(awc, LastSent.digest(event.apply(EventSender.UNVERSIONED)), null))
                || again) {
            shownIn.stream().filter(old -> !old.equals(awc)).forEach(old -> end(ticket, old, Ending.MOVED));
            sender.ticket(awc, event.apply(sender.version()));
        }
    }

    private List<String> shownIn(Subject ticket) {
        LastSent last = sender.last(ticket);
        if (last == null) {
            return List.of();
        }
        return last.awc() == null ? List.copyOf(sender.awcs()) : List.of(last.awc());
    }

    /** It may be an emergency, and nothing says whose, so every operator sees it set aside. */
    private void showEverywhere(Subject ticket, Row row, boolean again) {
        if (sender.last(ticket) == null) {
            outbox.unusable(Table.TICKETS, ticket.id(), row, UNPLACED);
        }
        List<String> awcs = List.copyOf(sender.awcs());
        TicketType type = typeOf(row);
        Map<String, String> details = reader.details(row);
        if (sender.note(ticket, new LastSent(null, LastSent.digest(type, awcs, details), null)) || again) {
            var event = new TicketSetAside(
                    sender.version(),
                    ticket.id(),
                    type,
                    UNPLACED + " Every AWC sees it until the OMS gives it one.",
                    details);
            awcs.forEach(awc -> sender.ticket(awc, event));
        }
    }

    private Function<Version, TicketEvent> eventOf(Subject subject, Row row, String awc) {
        try {
            reader.need(row);
            Ticket ticket = reader.ticket(subject.id(), row);
            placement.check(awc, ticket.position(), anchors.of(awc));

            checkHolders(subject, awc);
            return version -> new TicketOpen(version, ticket);
        } catch (Unreadable e) {
            return version -> new TicketSetAside(version, subject.id(), typeOf(row), e.reason(), reader.details(row));
        }
    }

    // Dispatch sees only its own AWC's lines, so it would take such a ticket for free and send a second crew.
    private void checkHolders(Subject ticket, String awc) {
        for (Link link : rows.linksOf(ticket)) {
            if (link.isOutstanding()) {
                String home = sender.awcOf(Subject.crew(link.crew()));
                if (!awc.equals(home)) {
                    throw new Unreadable("the OMS has it with crew " + link.crew()
                            + (home == null ? ", which is no assessment crew of this AWC." : " of " + home + "."));
                }
            }
        }
    }

    private void end(Subject ticket, String awc, Ending ending) {
        String parent = ending == Ending.CLOSED || ending == Ending.DELETED ? rows.parentOf(ticket) : null;
        sender.ticket(awc, new TicketEnded(sender.version(), ticket.id(), ending, parent));
    }

    private Ending endingOf(@Nullable Row row) {
        if (row == null) {
            return Ending.DELETED;
        }
        return reader.need(row) == RowReader.Need.ASSESSED ? Ending.ASSESSED : Ending.CLOSED;
    }

    private @Nullable TicketType typeOf(Row row) {
        try {

            return reader.type(row);
        } catch (Unreadable e) {
            return null;
        }
    }
}
