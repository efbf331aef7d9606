package io.firstlook.planner.plan;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.model.TravelSource;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One visit in a pipeline.
 *
 * @param merged duplicates that the same visit serves
 * @param from the anchor that the leg starts at
 * @param travel the leg's time, with any allowance for a stale position
 * @param arrivesIn from the snapshot's time; zero for a crew that is already there. See {@link #expectedIn}.
 * @param frozen whether this stop stays put once published. The first stop does.
 * @param customers the largest count among the stop's tickets
 * @param type the highest class among them
 * @param blocked why the crew cannot drive to this published stop, if it cannot. The leg's figures are then a straight-line
 *     estimate, and the next leg starts where this one does.
 */
public record Stop(
        String ticket,
        List<String> merged,
        Position position,
        TicketType type,
        int customers,
        Place from,
        Duration travel,
        int metres,
        TravelSource source,
        Duration arrivesIn,
        boolean frozen,
        String why,
        @Nullable String blocked) {
    public Stop {
        merged = List.copyOf(merged);
    }

    /** The ticket and its duplicates. */
    public List<String> tickets() {
        return merged.isEmpty()
                ? List.of(ticket)
                : Stream.concat(Stream.of(ticket), merged.stream()).toList();
    }

    /** How soon the crew is expected; null if it cannot drive there. */
    public @Nullable Duration expectedIn() {
        return blocked == null ? arrivesIn : null;
    }

    public Place place() {
        return new Place(ticket, position);
    }
}
