package io.firstlook.travel.osm;

import io.firstlook.travel.osm.network.PackedCost;
import java.util.Arrays;

/**
 * What a search knows of each vertex: its cost, and the vertex and arc that led to it. Memory is taken a page at a time.
 * GraphHopper numbers junctions along a Hilbert curve, so a search of one district touches few of a state's pages.
 */
final class SearchLabels {
    static final int NO_VERTEX = -1;

    private static final int PAGE = 4_096;
    private static final long[] UNREACHED = new long[PAGE];

    static {
        Arrays.fill(UNREACHED, PackedCost.NEVER);
    }

    private final long[][] costs;
    private final int[][] parents;
    private final int[][] arcs;

    SearchLabels(int vertices) {
        costs = new long[vertices / PAGE + 1][];
        parents = new int[costs.length][];
        arcs = new int[costs.length][];
        Arrays.fill(costs, UNREACHED);
    }

    long cost(int vertex) {
        return costs[vertex / PAGE][vertex % PAGE];
    }

    /** {@link #NO_VERTEX} for a vertex that was reached along the hub's own road, or not at all. */
    int parent(int vertex) {
        return cost(vertex) == PackedCost.NEVER ? NO_VERTEX : parents[vertex / PAGE][vertex % PAGE];
    }

    int arc(int vertex) {
        return arcs[vertex / PAGE][vertex % PAGE];
    }

    void set(int vertex, long cost, int parent, int arc) {
        int page = vertex / PAGE;
        if (costs[page] == UNREACHED) {
            costs[page] = UNREACHED.clone();
            parents[page] = new int[PAGE];
            arcs[page] = new int[PAGE];
        }
        costs[page][vertex % PAGE] = cost;
        parents[page][vertex % PAGE] = parent;
        arcs[page][vertex % PAGE] = arc;
    }
}
