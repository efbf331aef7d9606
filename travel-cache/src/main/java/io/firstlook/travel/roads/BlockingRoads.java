package io.firstlook.travel.roads;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.TravelTimes;
import java.util.List;
import java.util.function.Function;

/** Roads that wait for their times, so that the same input gives the same plan. */
public final class BlockingRoads extends CalibratedRoads {
    public BlockingRoads(Provider provider, Calibration calibration) {
        super(provider, calibration);
    }

    @Override
    Planned plan(Function<TravelTimes, Plan> planning, Estimate standIn) {
        return times.settle(planning, standIn, () -> true);
    }

    @Override
    public TravelTimes atHand() {
        return times.free(calibration.current());
    }

    @Override
    public List<Position> route(Place from, Place to) {
        // Finding the leg finds its road.
        atHand().leg(from, to);
        return super.route(from, to);
    }
}
