package io.firstlook.planner.travel;

import io.firstlook.planner.model.Place;
import java.util.List;

/** Directional travel times. An instance gives the same answer to the same question for the length of a run. */
public interface TravelTimes {
    /** Marks a pair that cannot be driven, in a row of times. */
    int BLOCKED = -1;

    /** The longest time that a row can hold, in tenths of a second: about 116 days. */
    int LONGEST = 100_000_000;

    Leg leg(Place from, Place to);

    /** The same times in bulk. Providers override this to prepare the destinations once. */
    default Rows towards(List<Place> destinations) {
        return (from, tenths) -> {
            for (int i = 0; i < destinations.size(); i++) {
                tenths[i] = leg(from, destinations.get(i)) instanceof Leg.Drivable drive ? drive.tenths() : BLOCKED;
            }
        };
    }

    /** Whether every leg can be driven, and takes as long as the way back. */
    default boolean isSymmetric() {
        return false;
    }

    /** The straight-line figures that stand in where no leg is asked for, as in the forecast for waiting tickets. */
    default Estimate estimate() {
        return Estimate.DEFAULTS;
    }

    /** Times from any origin to a fixed list of destinations. For one thread. */
    interface Rows {
        /** Writes {@link Leg.Drivable#tenths()} or {@link TravelTimes#BLOCKED} for each destination, in order. */
        void fill(Place from, int[] tenths);
    }
}
