package io.firstlook.travel.roads;

import io.firstlook.planner.model.TravelSource;

/** The provider that has nothing better than the estimate. */
public final class EstimateOnly implements Provider {
    @Override
    public Traits traits() {
        return new Traits(TravelSource.ESTIMATE, false, true, null);
    }

    @Override
    public AwcTimes open() {
        return standIn -> standIn;
    }
}
