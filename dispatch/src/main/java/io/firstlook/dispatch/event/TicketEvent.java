package io.firstlook.dispatch.event;

import io.firstlook.planner.model.Details;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A ticket's whole state at one version. An older or repeated version changes nothing. */
public sealed interface TicketEvent extends Event
        permits TicketEvent.TicketOpen, TicketEvent.TicketEnded, TicketEvent.TicketSetAside, Heartbeat, Sweep {

    /** The ticket needs assessment: it is new, changed or reopened. */
    record TicketOpen(Version version, Ticket ticket) implements TicketEvent {}

    /**
     * The ticket no longer needs assessment here.
     *
     * @param parent the ticket that it was merged into, if the OMS names one
     */
    record TicketEnded(
            Version version,
            String id,
            Ending ending,
            @Nullable String parent) implements TicketEvent {}

    /**
     * The ticket needs assessment but cannot be planned, so the operator must see it.
     *
     * @param type null if the class is what could not be read
     */
    record TicketSetAside(
            Version version, String id, @Nullable TicketType type, String reason, Map<String, String> details)
            implements TicketEvent {
        public TicketSetAside {
            details = Details.of(details);
        }
    }
}
