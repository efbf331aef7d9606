package io.firstlook.dispatch.constraints;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.desk.Refusal;
import io.firstlook.dispatch.facts.Tickets;
import io.firstlook.planner.model.TicketType;
import java.util.Optional;

record FocusRule(@Override Control.Focus control) implements ControlRule {
    @Override
    public void constrain(Constraints constraints) {
        for (TicketType type : TicketType.values()) {
            if (!control.types().contains(type)) {
                constraints.classesLeftOut.put(
                        type, type.isEmergency() ? "Emergency outside the focus" : "Outside the focus");
            }
        }
    }

    @Override
    public void check(ControlCheck check) {
        if (control.types().isEmpty()) {
            throw Refusal.invalid("a focus needs at least one class; to plan nothing, use manual mode");
        }
    }

    @Override
    public Optional<String> warning(Tickets tickets) {
        long left = tickets.allOpen().stream()
                .filter(ticket ->
                        ticket.type().isEmergency() && !control.types().contains(ticket.type()))
                .count();
        return left == 0
                ? Optional.empty()
                : Optional.of("The focus leaves out " + left + (left == 1 ? " FPS ticket." : " FPS tickets."));
    }
}
