package io.firstlook.travel.osm;

import java.util.Comparator;

/**
 * A point on a road, with the cost of driving between it and the road's two junctions.
 *
 * @param along 0 at the road's start, 1 at its end
 */
record RoadPoint(int road, double along, long toStart, long fromStart, long toEnd, long fromEnd)
        implements Comparable<RoadPoint> {
    private static final Comparator<RoadPoint> ON_ONE_ROAD = Comparator.comparingDouble(RoadPoint::along)
            .thenComparingLong(RoadPoint::toStart)
            .thenComparingLong(RoadPoint::fromStart)
            .thenComparingLong(RoadPoint::toEnd)
            .thenComparingLong(RoadPoint::fromEnd);

    static RoadPoint on(RoadGraph network, int road, double along) {
        if (along <= 0 || along >= 1) {
            return onStub(network, road, along <= 0 ? 0 : 1, along <= 0);
        }
        long forth = network.cost(2 * road);
        long back = network.cost(2 * road + 1);
        return new RoadPoint(
                road,
                along,
                PackedCost.part(back, along),
                PackedCost.part(forth, along),
                PackedCost.part(forth, 1 - along),
                PackedCost.part(back, 1 - along));
    }

    /** A point between a junction and a closure. A crew leaves it the way that it came, even on a one-way road. */
    static RoadPoint onStub(RoadGraph network, int road, double along, boolean nearStart) {
        double share = nearStart ? along : 1 - along;
        long forth = PackedCost.part(network.costEitherWay(2 * road), share);
        long back = PackedCost.part(network.costEitherWay(2 * road + 1), share);
        return nearStart
                ? new RoadPoint(road, along, back, forth, PackedCost.NEVER, PackedCost.NEVER)
                : new RoadPoint(road, along, PackedCost.NEVER, PackedCost.NEVER, forth, back);
    }

    boolean joinsStart() {
        return Math.min(toStart, fromStart) != PackedCost.NEVER;
    }

    boolean joinsEnd() {
        return Math.min(toEnd, fromEnd) != PackedCost.NEVER;
    }

    int junction(RoadGraph network) {
        return joinsStart() ? network.start(road) : network.end(road);
    }

    /** This spot in a world where all traffic runs backwards. */
    RoadPoint reversed() {
        return new RoadPoint(road, along, fromStart, toStart, fromEnd, toEnd);
    }

    /** The cost of driving to another spot without passing a junction. */
    long costAlongRoad(RoadPoint other) {
        if (road != other.road) {
            return PackedCost.NEVER;
        }
        if (other.along == along) {
            return 0;
        }
        return other.along > along
                ? Math.min(gap(fromStart, other.fromStart), gap(other.toEnd, toEnd))
                : Math.min(gap(fromEnd, other.fromEnd), gap(other.toStart, toStart));
    }

    private static long gap(long shorter, long longer) {
        return shorter == PackedCost.NEVER || longer == PackedCost.NEVER ? PackedCost.NEVER : longer - shorter;
    }

    @Override
    public int compareTo(RoadPoint other) {
        if (road != other.road) {
            return Integer.compare(road, other.road);
        }
        return equals(other) ? 0 : ON_ONE_ROAD.compare(this, other);
    }
}
