package io.firstlook.travel.buying;

import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Leg;
import io.firstlook.travel.roads.Hop;

/** How fast the legs that are known cover the straight line, and from that, what to hope of the others. */
final class SpeedBounds {
    /** Hoped for until there are enough legs to go by: a motorway that runs straight there. */
    private static final double OPEN_ROAD_KMH = 100;

    private static final int FEWEST_LEGS = 30;
    private static final double SHORTEST_METRES = 300;

    /** Not the very fastest leg: one freak would double the bill, and hardly change the plan. */
    private static final double HOPED_QUANTILE = 0.99;

    private static final double DISAPPOINTING_QUANTILE = 0.25;

    private final double[] speeds;
    private final Estimate standIn;

    SpeedBounds(KnownLegs known, Estimate standIn) {
        this.standIn = standIn;
        speeds = known.all().entrySet().stream()
                .mapToDouble(quote -> kmh(quote.getKey(), quote.getValue()))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    /** Times that hardly any leg will beat. They are never longer than the stand-in's. */
    Estimate hope() {
        double kmh = speeds.length < FEWEST_LEGS ? OPEN_ROAD_KMH : quantile(HOPED_QUANTILE);
        return atSpeed(Math.max(kmh, standIn.speedKmh() / standIn.circuity()));
    }

    /** Times that most legs will beat. */
    Estimate fear() {
        return speeds.length < FEWEST_LEGS ? standIn : atSpeed(quantile(DISAPPOINTING_QUANTILE));
    }

    private double quantile(double share) {
        return speeds[(int) (share * (speeds.length - 1))];
    }

    private static Estimate atSpeed(double kmh) {
        return new Estimate(Math.max(1, Math.min(500, kmh)), 1);
    }

    private static double kmh(Hop hop, Quote quote) {
        double straight = hop.straightMetres();
        return straight >= SHORTEST_METRES
                        && quote instanceof Quote.Firm firm
                        && firm.leg() instanceof Leg.Drivable drive
                ? 36 * straight / drive.tenths()
                : Double.NaN;
    }
}
