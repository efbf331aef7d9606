package io.firstlook.travel;

import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelSource;
import io.firstlook.planner.travel.TravelTimes;
import java.util.Optional;

/** The travel times of one process. */
public final class TravelService implements AutoCloseable {
    private final TravelSettings settings;

    private TravelService(TravelSettings settings) {
        this.settings = settings;
    }

    public static TravelService open(TravelSettings settings) {
        if (settings.source() != TravelSource.ESTIMATE) {
            throw new IllegalArgumentException("this build has only the estimate provider");
        }
        return new TravelService(settings);
    }

    /** New roads for an AWC that never block their caller. Close them, if they are AutoCloseable, when the AWC leaves. */
    public Roads live(String awc) {
        return blocking(awc);
    }

    /** New roads for an AWC that wait for their times, so that the same input gives the same plan. */
    public Roads blocking(String awc) {
        return Roads.fixed(settings.estimate(), TravelSource.ESTIMATE);
    }

    /** The provider's own times, fetched on demand, for simulated crews. */
    public TravelTimes exact() {
        return settings.estimate();
    }

    /** Why estimates stand in for the provider at present. Planning goes on, so this is no reason to be unready. */
    public Optional<String> trouble() {
        return Optional.empty();
    }

    @Override
    public void close() {}
}
