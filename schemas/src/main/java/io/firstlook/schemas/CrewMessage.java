package io.firstlook.schemas;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.dispatch.event.Sweep;
import io.firstlook.dispatch.event.Version;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Shift;
import java.time.Instant;
import java.util.List;
import org.apache.avro.reflect.AvroDefault;
import org.apache.avro.reflect.AvroDoc;
import org.jspecify.annotations.Nullable;

@AvroDoc("A crew's whole state at one version. The record's key is the AWC's id.")
record CrewMessage(
        @AvroDefault("\"PRESENT\"") @AvroDoc("PRESENT is in this AWC; LEFT no longer is. ROSTER gives only shifts.")
        CrewKind kind,

        @AvroDoc("Needed by every kind but HEARTBEAT and SWEEP.") @Nullable
        String id,

        @AvroDefault("0") @AvroDoc("Rises when the source starts over, and outranks version.")
        long epoch,

        @AvroDoc("Rises with each change. An older or repeated one changes nothing.") @Nullable
        Long version,

        @AvroDoc("Its last confirmed site, else its yard, in WGS 84 degrees.") @Nullable
        Double lat,

        @Nullable Double lon,

        @AvroDoc("The ticket at that site, if there was one.") @Nullable
        String anchor,

        @AvroDefault("\"AVAILABLE\"") CrewStatus status,
        @Nullable Instant confirmedAt,
        @Nullable Instant shiftStart,
        @Nullable Instant shiftEnd,

        @AvroDoc("The tickets that it has yet to clear, in order.")
        List<String> line,

        @AvroDefault("0") @AvroDoc("Rises when the line changes; 0 if the OMS keeps none.")
        long revision,

        @AvroDefault("0") @AvroDoc("The sequence of the assignment that last wrote the line; 0 if unknown.")
        long publish,

        @AvroDoc("Tickets whose sites it cleared lately.") List<String> cleared,
        @AvroDoc("Open tickets that it turned down.") List<String> declined,

        @AvroDoc("ROSTER: shifts that replace the OMS's. A roster has versions of its own.")
        List<Shift> shifts,

        @AvroDoc("HEARTBEAT: all that the source had at this time has been sent.") @Nullable
        Instant sentAt) {

    enum CrewKind {
        PRESENT,
        LEFT,
        ROSTER,
        HEARTBEAT,
        SWEEP
    }

    static CrewMessage of(CrewEvent event) {
        if (event instanceof CrewEvent.CrewSeen seen) {
            return present(seen);
        } else if (event instanceof CrewEvent.CrewLeft left) {
            return unplaced(CrewKind.LEFT, left.id(), left.version(), List.of(), null);
        } else if (event instanceof CrewEvent.Rostered roster) {
            return unplaced(CrewKind.ROSTER, roster.crew(), roster.version(), roster.shifts(), null);
        } else if (event instanceof Sweep sweep) {
            Required.feed(Feed.CREWS, sweep.feed());
            return unplaced(CrewKind.SWEEP, null, sweep.olderThan(), List.of(), null);
        }
        var beat = (Heartbeat) event;
        Required.feed(Feed.CREWS, beat.feed());
        return unplaced(CrewKind.HEARTBEAT, null, new Version(0, 0), List.of(), beat.sentAt());
    }

    private static CrewMessage present(CrewEvent.CrewSeen seen) {
        Crew crew = seen.crew();
        Place anchor = crew.anchor();
        return new CrewMessage(
                CrewKind.PRESENT,
                crew.id(),
                seen.version().epoch(),
                seen.version().position(),
                anchor.position().lat(),
                anchor.position().lon(),
                anchor.id().equals(crew.id()) ? null : anchor.id(),
                crew.status(),
                crew.confirmedAt(),
                crew.shift().start(),
                crew.shift().end(),
                seen.line(),
                seen.revision(),
                seen.publish(),
                seen.cleared(),
                seen.declined(),
                List.of(),
                null);
    }

    private static CrewMessage unplaced(
            CrewKind kind, @Nullable String id, Version version, List<Shift> shifts, @Nullable Instant sentAt) {
        return new CrewMessage(
                kind,
                id,
                version.epoch(),
                version.position(),
                null,
                null,
                null,
                CrewStatus.AVAILABLE,
                null,
                null,
                null,
                List.of(),
                0,
                0,
                List.of(),
                List.of(),
                shifts,
                sentAt);
    }

    CrewEvent event() {
        return switch (kind) {
            case PRESENT ->
                new CrewEvent.CrewSeen(
                        Required.version(epoch, version),
                        crew(Required.id(id)),
                        line,
                        revision,
                        publish,
                        cleared,
                        declined);
            case LEFT -> new CrewEvent.CrewLeft(Required.version(epoch, version), Required.id(id));
            case ROSTER -> new CrewEvent.Rostered(Required.version(epoch, version), Required.id(id), shifts);
            case HEARTBEAT -> new Heartbeat(Feed.CREWS, Required.field("sent_at", sentAt));
            case SWEEP -> new Sweep(Feed.CREWS, Required.version(epoch, version));
        };
    }

    private Crew crew(String crew) {
        var place = new Place(requireNonNullElse(Required.text(anchor), crew), Required.position(lat, lon));
        return new Crew(crew, place, status, confirmedAt, new Shift(shiftStart, shiftEnd));
    }
}
