package io.firstlook.travel.roads;

import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.TravelTimes;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A source of travel times that all the AWCs of a process share. */
public interface Provider extends AutoCloseable {
    /**
     * What does not change about a provider.
     *
     * @param mayStore whether its terms let its times be kept
     */
    record Traits(
            TravelSource source,
            boolean avoidsClosures,
            boolean mayStore,
            @Nullable String credit) {}

    Traits traits();

    /** A new AWC's share of it. */
    AwcTimes open();

    /** Its own time for any leg, fetched on demand. Safe for use by several threads. */
    default TravelTimes exact(Estimate standIn) {
        return standIn;
    }

    /** Why estimates stand in for it at present. */
    default Optional<String> trouble() {
        return Optional.empty();
    }

    @Override
    default void close() {}
}
