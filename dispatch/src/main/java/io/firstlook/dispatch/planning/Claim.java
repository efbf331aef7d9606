package io.firstlook.dispatch.planning;

import io.firstlook.planner.model.Ticket;

/**
 * A ticket's hold on a crew, and the one rule on whether a change harms an emergency: it does if it takes that crew away or
 * makes it later, other than for a graver ticket.
 *
 * @param published whether the OMS has it. A claim that is only planned or offered also gives way to a ticket as grave, so
 *     that an operator who is behind the plans can always publish.
 */
public record Claim(Ticket ticket, boolean published) {
    public static Claim published(Ticket ticket) {
        return new Claim(ticket, true);
    }

    public static Claim planned(Ticket ticket) {
        return new Claim(ticket, false);
    }

    /** Whether it would be wrong to put this ticket back for the sake of that one. */
    public boolean isHarmedFor(Ticket served) {
        int order = served.type().compareTo(ticket.type());
        return published ? order >= 0 : order > 0;
    }
}
