package io.firstlook.travel.osm.network;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A point on a road, with the cost of driving between it and the road's two junctions.
 *
 * @param along 0 at the road's start, 1 at its end
 */
public record RoadPoint(int road, double along, long toStart, long fromStart, long toEnd, long fromEnd)
        implements Comparable<RoadPoint> {
    private static final Comparator<RoadPoint> ON_ONE_ROAD = Comparator.comparingDouble(RoadPoint::along)
            .thenComparingLong(RoadPoint::toStart)
            .thenComparingLong(RoadPoint::fromStart)
            .thenComparingLong(RoadPoint::toEnd)
            .thenComparingLong(RoadPoint::fromEnd);

    static RoadPoint on(RoadGraph graph, int road, double along) {
        if (along <= 0 || along >= 1) {
            return at(graph, along <= 0 ? graph.start(road) : graph.end(road));
        }
        long forth = graph.cost(2 * road);
        long back = graph.cost(2 * road + 1);
        return new RoadPoint(
                graph.twinsOf(road)[0],
                along,
                PackedCost.part(back, along),
                PackedCost.part(forth, along),
                PackedCost.part(forth, 1 - along),
                PackedCost.part(back, 1 - along));
    }

    /** A point between a junction and a closure. A crew leaves it the way that it came, even on a one-way road. */
    static RoadPoint onStub(RoadGraph graph, int road, double along, boolean nearStart) {
        double share = nearStart ? along : 1 - along;
        if (share <= 0) {
            return on(graph, road, along);
        }
        long forth = PackedCost.part(graph.costEitherWay(2 * road), share);
        long back = PackedCost.part(graph.costEitherWay(2 * road + 1), share);
        return nearStart
                ? new RoadPoint(graph.twinsOf(road)[0], along, back, forth, PackedCost.NEVER, PackedCost.NEVER)
                : new RoadPoint(graph.twinsOf(road)[0], along, PackedCost.NEVER, PackedCost.NEVER, forth, back);
    }

    /** A junction counts as the end of a public road if it has one, lest a private one that meets it serve as a short cut. */
    private static RoadPoint at(RoadGraph graph, int junction) {
        int arc = IntStream.range(graph.firstExit(junction), graph.firstExit(junction + 1))
                .map(graph::arcOf)
                .filter(exit -> !graph.isPrivate(exit / 2))
                .findFirst()
                .orElse(graph.arcOf(graph.firstExit(junction)));
        return arc % 2 == 0
                ? new RoadPoint(arc / 2, 0, 0, 0, PackedCost.NEVER, PackedCost.NEVER)
                : new RoadPoint(arc / 2, 1, PackedCost.NEVER, PackedCost.NEVER, 0, 0);
    }

    public boolean isJunction() {
        return joinsStart() ? along == 0 : along == 1;
    }

    public boolean joinsStart() {
        return Math.min(toStart, fromStart) != PackedCost.NEVER;
    }

    boolean joinsEnd() {
        return Math.min(toEnd, fromEnd) != PackedCost.NEVER;
    }

    public int junction(RoadGraph graph) {
        return joinsStart() ? graph.start(road) : graph.end(road);
    }

    /** This spot in a world where all traffic runs backwards. */
    RoadPoint reversed() {
        return new RoadPoint(road, along, fromStart, toStart, fromEnd, toEnd);
    }

    /** The cost of driving to another spot without passing a junction. */
    public long costAlongRoad(RoadPoint other) {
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
