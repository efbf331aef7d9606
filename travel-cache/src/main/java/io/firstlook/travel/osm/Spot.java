package io.firstlook.travel.osm;

import java.util.Comparator;

/**
 * A point on a road, with the cost of driving between it and the road's two junctions.
 *
 * @param along 0 at the road's start, 1 at its end
 */
record Spot(int road, double along, long toStart, long fromStart, long toEnd, long fromEnd)
        implements Comparable<Spot> {
    private static final Comparator<Spot> ON_ONE_ROAD = Comparator.comparingDouble(Spot::along)
            .thenComparingLong(Spot::toStart)
            .thenComparingLong(Spot::fromStart)
            .thenComparingLong(Spot::toEnd)
            .thenComparingLong(Spot::fromEnd);

    static Spot on(Network network, int road, double along) {
        if (along <= 0 || along >= 1) {
            return onStub(network, road, along <= 0 ? 0 : 1, along <= 0);
        }
        long forth = network.cost(2 * road);
        long back = network.cost(2 * road + 1);
        return new Spot(
                road,
                along,
                Cost.part(back, along),
                Cost.part(forth, along),
                Cost.part(forth, 1 - along),
                Cost.part(back, 1 - along));
    }

    /** A point between a junction and a closure. A crew leaves it the way that it came, even on a one-way road. */
    static Spot onStub(Network network, int road, double along, boolean nearStart) {
        double share = nearStart ? along : 1 - along;
        long forth = Cost.part(network.costEitherWay(2 * road), share);
        long back = Cost.part(network.costEitherWay(2 * road + 1), share);
        return nearStart
                ? new Spot(road, along, back, forth, Cost.NEVER, Cost.NEVER)
                : new Spot(road, along, Cost.NEVER, Cost.NEVER, forth, back);
    }

    boolean joinsStart() {
        return Math.min(toStart, fromStart) != Cost.NEVER;
    }

    boolean joinsEnd() {
        return Math.min(toEnd, fromEnd) != Cost.NEVER;
    }

    int junction(Network network) {
        return joinsStart() ? network.start(road) : network.end(road);
    }

    /** This spot in a world where all traffic runs backwards. */
    Spot reversed() {
        return new Spot(road, along, fromStart, toStart, fromEnd, toEnd);
    }

    /** The cost of driving to another spot without passing a junction. */
    long costAlongRoad(Spot other) {
        if (road != other.road) {
            return Cost.NEVER;
        }
        if (other.along == along) {
            return 0;
        }
        return other.along > along
                ? Math.min(gap(fromStart, other.fromStart), gap(other.toEnd, toEnd))
                : Math.min(gap(fromEnd, other.fromEnd), gap(other.toStart, toStart));
    }

    private static long gap(long shorter, long longer) {
        return shorter == Cost.NEVER || longer == Cost.NEVER ? Cost.NEVER : longer - shorter;
    }

    @Override
    public int compareTo(Spot other) {
        if (road != other.road) {
            return Integer.compare(road, other.road);
        }
        return equals(other) ? 0 : ON_ONE_ROAD.compare(this, other);
    }
}
