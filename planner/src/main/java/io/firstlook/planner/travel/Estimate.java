package io.firstlook.planner.travel;

import io.firstlook.planner.model.Place;
import java.time.Duration;

/**
 * Travel times from the great-circle distance.
 *
 * @param circuity how much longer the road is than the straight line
 */
public record Estimate(double speedKmh, double circuity) implements TravelTimes {
    /** Storm driving: the paper reports 20 to 25 mph. */
    public static final Estimate DEFAULTS = new Estimate(36, 1.3);

    public Estimate {
        if (!(speedKmh >= 1 && speedKmh <= 500)) {
            throw new IllegalArgumentException("the speed is " + speedKmh + " km/h; use 1 to 500");
        }
        if (!(circuity >= 1 && circuity <= 10)) {
            throw new IllegalArgumentException("the circuity is " + circuity + "; use 1 to 10");
        }
    }

    @Override
    public Leg.Drivable leg(Place from, Place to) {
        double metres = from.position().metresTo(to.position()) * circuity;
        long tenths = Math.round(metres * 36 / speedKmh);
        return new Leg.Drivable(Duration.ofMillis(tenths * 100), (int) Math.round(metres), TravelSource.ESTIMATE);
    }
}
