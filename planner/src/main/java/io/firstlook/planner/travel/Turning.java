package io.firstlook.planner.travel;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;

/** Where a simulated crew stands when it turns round on the road. */
public final class Turning {
    private Turning() {}

    /**
     * The point along the straight line, or the nearer end if {@code times} know no way on from there, as a travel matrix
     * never does.
     *
     * @param done the share of the drive that lies behind the crew, from 0 to 1
     */
    public static Place place(Place from, Place to, double done, TravelTimes times) {
        Position start = from.position();
        Position end = to.position();
        var road = new Place(
                "the road to " + to.id(),
                new Position(
                        start.lat() + (end.lat() - start.lat()) * done,
                        start.lon() + (end.lon() - start.lon()) * done));
        if (done > 0 && times.leg(road, to) instanceof Leg.Drivable) {
            return road;
        }
        return done < 0.5 ? from : to;
    }
}
