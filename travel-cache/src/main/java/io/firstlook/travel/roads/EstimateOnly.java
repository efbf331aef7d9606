package io.firstlook.travel.roads;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelTimes;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** The provider that has nothing better than the estimate. */
public final class EstimateOnly implements Provider, AwcTimes {
    @Override
    public Traits traits() {
        return new Traits(TravelSource.ESTIMATE, false, true, null);
    }

    @Override
    public AwcTimes open() {
        return this;
    }

    @Override
    public TravelTimes exact(Estimate standIn) {
        return standIn;
    }

    @Override
    public TravelTimes atHand(Estimate standIn) {
        return standIn;
    }

    @Override
    public Attempt attempt(Function<TravelTimes, Plan> planning, Estimate standIn) {
        return new Attempt(settle(planning, standIn, () -> false), false);
    }

    @Override
    public Roads.Planned settle(Function<TravelTimes, Plan> planning, Estimate standIn, BooleanSupplier goOn) {
        return new Roads.Planned(planning.apply(standIn), standIn);
    }

    @Override
    public void prefetch(List<Place> places) {}

    @Override
    public long arrivals() {
        return 0;
    }

    @Override
    public Optional<String> trouble() {
        return Optional.empty();
    }

    @Override
    public void close() {}
}
