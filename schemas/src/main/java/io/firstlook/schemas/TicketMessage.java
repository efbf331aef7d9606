package io.firstlook.schemas;

import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.dispatch.event.Sweep;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.event.Version;
import io.firstlook.planner.model.Built;
import io.firstlook.planner.model.Cases;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.avro.reflect.AvroDefault;
import org.apache.avro.reflect.AvroDoc;
import org.jspecify.annotations.Nullable;

@AvroDoc("A ticket's whole state at one version. The record's key is the AWC's id.")
@Built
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
        Instant sentAt,

        @AvroDoc("The skills that a crew must have for it, in any letter case.")
        List<String> needs,

        @AvroDoc("Texts for people, such as address or hazard. Those too long are cut.")
        Map<String, String> details,

        @AvroDoc("CLOSED or DELETED: the ticket that this one was merged into.") @Nullable
        String parent,

        @AvroDefault("false") @AvroDoc("SWEEP: it counts at once, even if many tickets go.")
        boolean confirmed) {

    private static final Function<TicketEvent, TicketMessageBuilder> FIELDS =
            Cases.<TicketEvent, TicketMessageBuilder>of(TicketEvent.class)
                    .on(TicketEvent.TicketOpen.class, open -> open(open.version(), open.ticket()))
                    .on(
                            TicketEvent.TicketEnded.class,
                            ended -> start(TicketKind.valueOf(ended.ending().name()), ended.version())
                                    .id(ended.id())
                                    .parent(ended.parent()))
                    .on(
                            TicketEvent.TicketSetAside.class,
                            aside -> start(TicketKind.SET_ASIDE, aside.version())
                                    .id(aside.id())
                                    .type(
                                            aside.type() == null
                                                    ? null
                                                    : aside.type().label())
                                    .reason(aside.reason())
                                    .details(aside.details()))
                    .on(
                            Sweep.class,
                            sweep -> start(
                                            TicketKind.SWEEP,
                                            Required.onFeed(Feed.TICKETS, sweep.feed(), sweep.olderThan()))
                                    .confirmed(sweep.confirmed()))
                    .on(
                            Heartbeat.class,
                            beat -> start(TicketKind.HEARTBEAT, new Version(0, 0))
                                    .version(null)
                                    .sentAt(Required.onFeed(Feed.TICKETS, beat.feed(), beat.sentAt())))
                    .exhaustive();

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
        return FIELDS.apply(event).build();
    }

    private static TicketMessageBuilder start(TicketKind kind, Version version) {
        return TicketMessageBuilder.builder()
                .kind(kind)
                .epoch(version.epoch())
                .version(version.position())
                .needs(List.of())
                .details(Map.of());
    }

    private static TicketMessageBuilder open(Version version, Ticket ticket) {
        return start(TicketKind.OPEN, version)
                .id(ticket.id())
                .lat(ticket.position().lat())
                .lon(ticket.position().lon())
                .customers(ticket.customers())
                .type(ticket.type().label())
                .reportedAt(ticket.reportedAt())
                .device(ticket.device())
                .needs(List.copyOf(ticket.needs()))
                .details(ticket.details());
    }

    TicketEvent event() {
        return switch (kind) {
            case OPEN -> open(Required.version(epoch, version), Required.id(id));
            case ASSESSED, CLOSED, MOVED, DELETED ->
                new TicketEvent.TicketEnded(
                        Required.version(epoch, version),
                        Required.id(id),
                        Ending.valueOf(kind.name()),
                        Required.text(parent));
            case SET_ASIDE ->
                new TicketEvent.TicketSetAside(
                        Required.version(epoch, version),
                        Required.id(id),
                        type == null ? null : TicketType.parse(type).orElse(null),
                        Required.field("reason", Required.text(reason)),
                        details);
            case HEARTBEAT -> new Heartbeat(Feed.TICKETS, Required.field("sent_at", sentAt));
            case SWEEP -> new Sweep(Feed.TICKETS, Required.version(epoch, version), confirmed);
        };
    }

    /** A ticket that has a name but cannot be planned goes before the operator, who would never see a dead letter. */
    private TicketEvent open(Version at, String ticket) {
        TicketType known = type == null || type.isBlank()
                ? TicketType.SINGLE
                : TicketType.parse(type).orElse(null);
        if (known == null) {
            return new TicketEvent.TicketSetAside(
                    at,
                    ticket,
                    null,
                    "The class \"" + Required.text(type) + "\" is unknown, and may be an emergency",
                    details);
        }
        try {
            // An emergency ranks by its class alone, so it does not wait for a count.
            int count = customers == null && known.isEmergency() ? 0 : Required.field("customers", customers);
            return new TicketEvent.TicketOpen(
                    at,
                    new Ticket(
                            ticket,
                            Required.position(lat, lon),
                            count,
                            known,
                            reportedAt,
                            Required.text(device),
                            Set.copyOf(needs),
                            details));
        } catch (IllegalArgumentException e) {
            return new TicketEvent.TicketSetAside(at, ticket, known, String.valueOf(e.getMessage()), details);
        }
    }
}
