package io.firstlook.travel.osm;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;

/** One search from a hub. It stops when it has found every end that can be found, or at its reach. */
final class Dijkstra {
    private final PassableGraph passable;
    private final RoadGraph network;
    private final SearchDirection direction;
    private final RoadPoint hub;
    private final long reach;
    private final long[] costs;
    private final int[] arrivedBy;
    private final MinHeap frontier = new MinHeap();

    Dijkstra(PassableGraph passable, SearchDirection direction, RoadPoint hub, Duration reach) {
        this.passable = passable;
        this.network = passable.network;
        this.direction = direction;
        this.hub = direction.orient(hub);
        this.reach = PackedCost.of(reach.toMillis(), 0);
        costs = new long[network.junctions()];
        arrivedBy = new int[costs.length];
        Arrays.fill(costs, PackedCost.NEVER);
    }

    /** The ends must be in order. */
    SearchResult towards(RoadPoint[] ends) {
        spread(junctionsOf(ends));
        long[] legs = new long[ends.length];
        int[] entries = new int[ends.length];
        for (int i = 0; i < ends.length; i++) {
            RoadPoint end = direction.orient(ends[i]);
            int start = network.start(end.road());
            int finish = network.end(end.road());
            long direct = hub.costAlongRoad(end);
            long byStart = costs[start] + end.fromStart();
            long best = Math.min(direct, Math.min(byStart, costs[finish] + end.fromEnd()));
            legs[i] = best <= reach ? best : PackedCost.NEVER;
            entries[i] = best > reach || best == direct ? PathTree.NO_JUNCTION : best == byStart ? start : finish;
        }
        return new SearchResult(ends, legs, new PathTree(network, arrivedBy, entries));
    }

    /** An end in another component would keep the search going to its reach, in vain. */
    private BitSet junctionsOf(RoadPoint[] ends) {
        BitSet wanted = new BitSet(costs.length);
        for (RoadPoint end : ends) {
            if (passable.componentOf(end) == passable.componentOf(hub)) {
                wanted.set(end.junction(network));
                if (end.joinsEnd()) {
                    wanted.set(network.end(end.road()));
                }
            }
        }
        return wanted;
    }

    private void spread(BitSet wanted) {
        offer(network.start(hub.road()), hub.toStart(), PathTree.NO_ARC);
        offer(network.end(hub.road()), hub.toEnd(), PathTree.NO_ARC);
        int missing = wanted.cardinality();
        while (missing > 0 && !frontier.isEmpty() && frontier.leastCost() <= reach) {
            long cost = frontier.leastCost();
            int junction = frontier.removeLeast();
            if (cost > costs[junction]) {
                continue;
            }
            if (wanted.get(junction)) {
                missing--;
            }
            for (int exit = network.firstExit(junction); exit < network.firstExit(junction + 1); exit++) {
                int arc = network.arcOf(exit);
                if (!passable.isClosed(arc / 2)) {
                    offer(network.head(arc), cost + network.cost(direction.driven(arc)), arc);
                }
            }
        }
    }

    private void offer(int junction, long cost, int arc) {
        if (cost < costs[junction]) {
            costs[junction] = cost;
            arrivedBy[junction] = arc;
            frontier.add(junction, cost);
        }
    }
}
