package io.firstlook.travel.roads;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.Closure;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelTimes;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * One AWC's share of a provider. The methods that may wait say so, and are called by one thread at a time; the others may be
 * called meanwhile. The defaults are those of a provider with nothing to fetch.
 */
public interface AwcTimes {
    /**
     * A plan on the times at hand.
     *
     * @param improvable whether {@link #settle} could change it
     */
    record Attempt(Roads.Planned planned, boolean improvable) {}

    TravelTimes atHand(Estimate standIn);

    default Attempt attempt(Function<TravelTimes, Plan> planning, Estimate standIn) {
        return new Attempt(Roads.Planned.on(atHand(standIn), planning), false);
    }

    /** Waits for every time that the plan depends on, or until the provider fails or {@code goOn} says no. */
    default Roads.Planned settle(Function<TravelTimes, Plan> planning, Estimate standIn, BooleanSupplier goOn) {
        return attempt(planning, standIn).planned();
    }

    /** Waits for the times to new tickets that a run is likely to need. */
    default void prefetch(List<Place> places) {}

    /** Rises whenever times arrive. */
    default long arrivals() {
        return 0;
    }

    /** The best times that cost no money. They may wait. */
    default TravelTimes free(Estimate standIn) {
        return atHand(standIn);
    }

    /** Whether the provider failed during the last {@link #settle}, and may now be tried again. */
    default boolean retryDue() {
        return false;
    }

    /** Replaces the closures in force. It may take a pass over the map, and may be called while another method waits. */
    default void avoid(List<Closure> closures) {}

    /** The road that a leg takes, if it is at hand. */
    default Optional<List<Position>> route(Place from, Place to) {
        return Optional.empty();
    }

    /** See {@link Roads#stopShortOf}. */
    default Optional<Position> stopShortOf(Place site) {
        return Optional.empty();
    }

    /** Trouble that only this AWC has. */
    default Optional<String> trouble() {
        return Optional.empty();
    }
}
