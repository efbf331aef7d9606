package io.firstlook.approval.view;

import io.firstlook.dispatch.board.Card.ControlCard;
import io.firstlook.dispatch.board.Card.CrewCard;
import io.firstlook.dispatch.board.Card.NoticeCard;
import io.firstlook.dispatch.board.Card.SetAsideCard;
import io.firstlook.dispatch.board.Card.TicketCard;
import io.firstlook.dispatch.control.Control;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One entry in a list of the board. */
public sealed interface Item {
    /** Unique within its list. */
    String id();

    /** A ticket that needs assessment. */
    record OpenTicket(
            String id,
            TicketType type,
            int customers,
            double lat,
            double lon,
            @Nullable Instant reportedAt,
            @Nullable String device,
            @Nullable String why,
            boolean reachable)
            implements Item {
        static OpenTicket of(TicketCard card) {
            Ticket ticket = card.ticket();
            return new OpenTicket(
                    ticket.id(),
                    ticket.type(),
                    ticket.customers(),
                    ticket.position().lat(),
                    ticket.position().lon(),
                    ticket.reportedAt(),
                    ticket.device(),
                    card.why(),
                    card.reachable());
        }
    }

    /** A ticket that cannot be planned. */
    record SetAside(String id, @Nullable TicketType type, String reason) implements Item {
        static SetAside of(SetAsideCard card) {
            return new SetAside(card.ticket(), card.type(), card.reason());
        }
    }

    /** A crew and its published stops. */
    record CrewLine(
            String id,
            CrewStatus status,
            PlaceView anchor,
            @Nullable Instant confirmedAt,
            boolean stalePosition,
            @Nullable Instant shiftStart,
            @Nullable Instant shiftEnd,
            List<StopView> stops,
            @Nullable String note,
            @Nullable List<String> writing)
            implements Item {
        public static CrewLine of(CrewCard card) {
            Crew crew = card.crew();
            return new CrewLine(
                    crew.id(),
                    crew.status(),
                    PlaceView.of(crew.anchor()),
                    crew.confirmedAt(),
                    card.stalePosition(),
                    crew.shift().start(),
                    crew.shift().end(),
                    StopView.of(card.published(), card.asOf()),
                    card.published().note(),
                    card.writing());
        }
    }

    /** A control, with who set it and when. */
    record ControlInForce(String id, ControlView control, String text, String by, Instant at) implements Item {
        public static ControlInForce of(ControlCard card) {
            Control control = card.control();
            return new ControlInForce(control.key(), ControlView.of(control), control.describe(), card.by(), card.at());
        }
    }

    /** Something that the operator should know of. */
    record Notice(String id, Instant at, @Nullable String crew, String text) implements Item {
        static Notice of(NoticeCard card) {
            return new Notice(Long.toString(card.number()), card.at(), card.crew(), card.text());
        }
    }
}
