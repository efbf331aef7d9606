package io.firstlook.planner.model;

import java.time.Instant;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An outage that needs assessment.
 *
 * @param device the protective device or transformer that the OMS blames, if it names one
 */
public record Ticket(
        String id,
        Position position,
        int customers,
        TicketType type,
        @Nullable Instant reportedAt,
        @Nullable String device) {
    /** The order that breaks ties. Tickets with no report time come last. */
    public static final Comparator<Ticket> OLDEST_FIRST = Comparator.comparing(
                    (Ticket ticket) -> Objects.requireNonNullElse(ticket.reportedAt, Instant.MAX))
            .thenComparing(Ticket::id);

    public static final int SAME_SITE_METRES = 25;
    public static final int SAME_DEVICE_METRES = 250;

    public Ticket {
        if (customers < 0) {
            throw new IllegalArgumentException("ticket " + id + " has a negative customer count (" + customers + ")");
        }
    }

    public Place place() {
        return new Place(id, position);
    }

    /** Whether one visit would serve both tickets. */
    public boolean duplicates(Ticket other) {
        boolean bothNameDevices = device != null && other.device != null;
        if (bothNameDevices && !Objects.equals(device, other.device)) {
            return false;
        }
        // A wire down 200 m along the same feeder is a hazard of its own.
        boolean wide = bothNameDevices && !type.isEmergency() && !other.type.isEmergency();
        return position.metresTo(other.position) <= (wide ? SAME_DEVICE_METRES : SAME_SITE_METRES);
    }
}
