package io.firstlook.planner.travel;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.TravelSource;
import java.time.Duration;
import java.util.List;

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
        double radians = UnitVector.of(from.position()).radiansTo(UnitVector.of(to.position()));
        return new Leg.Drivable(
                Duration.ofMillis(tenths(radians, tenthsPerRadian()) * 100L),
                (int) Math.round(radians * Position.EARTH_RADIUS_METRES * circuity),
                TravelSource.ESTIMATE);
    }

    /** Does the trigonometry once for each place, not once for each pair. */
    @Override
    public Rows towards(List<Place> destinations) {
        List<UnitVector> ends = destinations.stream()
                .map(place -> UnitVector.of(place.position()))
                .toList();
        double[] xs = ends.stream().mapToDouble(UnitVector::x).toArray();
        double[] ys = ends.stream().mapToDouble(UnitVector::y).toArray();
        double[] zs = ends.stream().mapToDouble(UnitVector::z).toArray();
        double[] radians = new double[xs.length];
        double pace = tenthsPerRadian();
        return (from, tenths) -> {
            UnitVector.of(from.position()).radiansTo(xs, ys, zs, radians);
            for (int i = 0; i < radians.length; i++) {
                tenths[i] = tenths(radians[i], pace);
            }
        };
    }

    @Override
    public boolean isSymmetric() {
        return true;
    }

    @Override
    public Estimate estimate() {
        return this;
    }

    private double tenthsPerRadian() {
        return Position.EARTH_RADIUS_METRES * circuity * 36 / speedKmh;
    }

    private static int tenths(double radians, double pace) {
        return Math.min(LONGEST, (int) (radians * pace + 0.5));
    }
}
