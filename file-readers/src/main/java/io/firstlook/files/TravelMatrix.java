package io.firstlook.files;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Travel times from a file, by crew or ticket id. They are directional, and a missing pair cannot be driven. */
public final class TravelMatrix implements TravelTimes {
    /**
     * One row.
     *
     * @param metres null if the file gives no length
     */
    record Drive(Duration time, @Nullable Integer metres) {}

    private static final Leg MISSING = new Leg.Blocked("the travel matrix has no time for the leg");

    private final Map<Place, Map<String, Drive>> drives;
    private final Estimate estimate;

    /** By origin, then by ticket. An origin is a place, since a crew and a ticket may have the same id. */
    TravelMatrix(Map<Place, Map<String, Drive>> drives, Estimate estimate) {
        this.drives = drives;
        this.estimate = estimate;
    }

    @Override
    public Leg leg(Place from, Place to) {
        Drive drive = drives.getOrDefault(from, Map.of()).get(to.id());
        if (drive == null) {
            return from.equals(to) ? new Leg.Drivable(Duration.ZERO, 0, TravelSource.MATRIX) : MISSING;
        }
        int metres = drive.metres() == null ? estimate.leg(from, to).metres() : drive.metres();
        return new Leg.Drivable(drive.time(), metres, TravelSource.MATRIX);
    }

    @Override
    public Estimate estimate() {
        return estimate;
    }
}
