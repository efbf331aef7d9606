package io.firstlook.schemas;

import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.dispatch.event.Sweep;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.event.Version;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.time.Instant;
import org.apache.avro.reflect.AvroDefault;
import org.apache.avro.reflect.AvroDoc;
import org.jspecify.annotations.Nullable;

@AvroDoc("A ticket's whole state at one version. The record's key is the AWC's id.")
record TicketMessage(
        @AvroDefault("\"OPEN\"") @AvroDoc("OPEN needs assessment. ASSESSED, CLOSED, MOVED and DELETED end it here.")
        TicketKind kind,

        @AvroDoc("Needed by every kind but HEARTBEAT and SWEEP.") @Nullable
        String id,

        @AvroDefault("0") @AvroDoc("Rises when the source starts over, and outranks version.")
        long epoch,

        @AvroDoc("Rises with each change. An older or repeated one changes nothing.") @Nullable
        Long version,

        @AvroDoc("WGS 84 degrees, as is lon.") @Nullable Double lat,
        @Nullable Double lon,
        @Nullable Integer customers,

        @AvroDoc("FPS1, FPS2, FPS3, Critical, Single or NonOutage. Blank is Single.") @Nullable
        String type,

        @Nullable Instant reportedAt,
        @Nullable String device,

        @AvroDoc("SET_ASIDE: why it cannot be planned.") @Nullable
        String reason,

        @AvroDoc("HEARTBEAT: all that the source had at this time has been sent.") @Nullable
        Instant sentAt) {

    enum TicketKind {
        OPEN,
        ASSESSED,
        CLOSED,
        MOVED,
        DELETED,
        SET_ASIDE,
        HEARTBEAT,
        SWEEP
    }

    static TicketMessage of(TicketEvent event) {
        if (event instanceof TicketEvent.TicketOpen open) {
            Ticket ticket = open.ticket();
            return new TicketMessage(
                    TicketKind.OPEN,
                    ticket.id(),
                    open.version().epoch(),
                    open.version().position(),
                    ticket.position().lat(),
                    ticket.position().lon(),
                    ticket.customers(),
                    ticket.type().label(),
                    ticket.reportedAt(),
                    ticket.device(),
                    null,
                    null);
        } else if (event instanceof TicketEvent.TicketEnded ended) {
            return unplaced(TicketKind.valueOf(ended.ending().name()), ended.id(), ended.version(), null, null);
        } else if (event instanceof TicketEvent.TicketSetAside aside) {
            return unplaced(TicketKind.SET_ASIDE, aside.id(), aside.version(), aside.type(), aside.reason());
        } else if (event instanceof Sweep sweep) {
            Required.feed(Feed.TICKETS, sweep.feed());
            return unplaced(TicketKind.SWEEP, null, sweep.olderThan(), null, null);
        }
        var beat = (Heartbeat) event;
        Required.feed(Feed.TICKETS, beat.feed());
        return new TicketMessage(
                TicketKind.HEARTBEAT, null, 0, null, null, null, null, null, null, null, null, beat.sentAt());
    }

    private static TicketMessage unplaced(
            TicketKind kind, @Nullable String id, Version version, @Nullable TicketType type, @Nullable String reason) {
        String label = type == null ? null : type.label();
        return new TicketMessage(
                kind, id, version.epoch(), version.position(), null, null, null, label, null, null, reason, null);
    }

    TicketEvent event() {
        return switch (kind) {
            case OPEN -> open(Required.version(epoch, version), Required.id(id));
            case ASSESSED, CLOSED, MOVED, DELETED ->
                new TicketEvent.TicketEnded(
                        Required.version(epoch, version), Required.id(id), Ending.valueOf(kind.name()));
            case SET_ASIDE ->
                new TicketEvent.TicketSetAside(
                        Required.version(epoch, version),
                        Required.id(id),
                        type == null ? null : TicketType.parse(type).orElse(null),
                        Required.field("reason", Required.text(reason)));
            case HEARTBEAT -> new Heartbeat(Feed.TICKETS, Required.field("sent_at", sentAt));
            case SWEEP -> new Sweep(Feed.TICKETS, Required.version(epoch, version));
        };
    }

    /** A ticket that has a name but cannot be planned goes before the operator, who would never see a dead letter. */
    private TicketEvent open(Version at, String ticket) {
        TicketType known = type == null || type.isBlank()
                ? TicketType.SINGLE
                : TicketType.parse(type).orElse(null);
        if (known == null) {
            return new TicketEvent.TicketSetAside(
                    at, ticket, null, "The class \"" + Required.text(type) + "\" is unknown, and may be an emergency");
        }
        try {
            // An emergency ranks by its class alone, so it does not wait for a count.
            int count = customers == null && known.isEmergency() ? 0 : Required.field("customers", customers);
            return new TicketEvent.TicketOpen(
                    at,
                    new Ticket(ticket, Required.position(lat, lon), count, known, reportedAt, Required.text(device)));
        } catch (IllegalArgumentException e) {
            return new TicketEvent.TicketSetAside(at, ticket, known, String.valueOf(e.getMessage()));
        }
    }
}
