package io.firstlook.commands.plan;

import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelTimes;
import java.util.function.Function;

/**
 * The travel times of a storm in files: those of its matrix, or else the provider's.
 *
 * @param blocking gives an AWC new roads that wait for their times
 * @param live gives it roads that never wait
 * @param exact what simulated crews really take, with no closures
 */
public record StormRoads(
        TravelSource source,
        Function<String, Roads> blocking,
        Function<String, Roads> live,
        TravelTimes exact,
        Runnable closer)
        implements AutoCloseable {
    @Override
    public void close() {
        closer.run();
    }
}
