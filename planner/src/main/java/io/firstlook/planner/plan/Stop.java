package io.firstlook.planner.plan;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.travel.TravelSource;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * One visit in a pipeline.
 *
 * @param merged duplicates that the same visit serves
 * @param from the anchor that the leg starts at
 * @param travel the leg's time, with any allowance for a stale position
 * @param arrivesIn from the snapshot's time; zero for a crew that is already there
 * @param frozen whether this stop stays put once published. The first stop does.
 * @param customers the largest count among the stop's tickets
 * @param type the highest class among them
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
        String why) {
    public Stop {
        merged = List.copyOf(merged);
    }

    /** The ticket and its duplicates. */
    public List<String> tickets() {
        return merged.isEmpty()
                ? List.of(ticket)
                : Stream.concat(Stream.of(ticket), merged.stream()).toList();
    }

    public Place place() {
        return new Place(ticket, position);
    }
}
