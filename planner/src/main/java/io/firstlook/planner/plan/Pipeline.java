package io.firstlook.planner.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One crew's next stops.
 *
 * @param note why the crew has no stops or no new ones, or how late its published ones make it
 */
public record Pipeline(
        String crew, List<Stop> stops, @Nullable String note) {
    public Pipeline {
        stops = List.copyOf(stops);
    }

    /** The tickets in the order that the OMS holds them, duplicates too. */
    public List<String> line() {
        return stops.stream().flatMap(stop -> stop.tickets().stream()).toList();
    }
}
