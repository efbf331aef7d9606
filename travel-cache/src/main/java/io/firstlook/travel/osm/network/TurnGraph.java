package io.firstlook.travel.osm.network;

import com.carrotsearch.hppc.IntArrayList;
import com.graphhopper.GraphHopper;
import com.graphhopper.routing.ev.BooleanEncodedValue;
import com.graphhopper.routing.ev.TurnRestriction;
import com.graphhopper.storage.TurnCostStorage;
import io.firstlook.travel.osm.extract.TruckProfile;
import java.util.BitSet;

/**
 * The vertices that searches run on. Most junctions are one vertex, numbered as the junction is. One at which it matters how a
 * truck arrives is <i>split</i>, into a further vertex for each arriving arc. That gives the legs of an edge-based search for
 * little more than the price of a node-based one.
 *
 * <p>It matters where a turn is restricted, where public and private roads meet, and near a restriction, where turning round
 * could get past it. Further off, going there and back takes longer than a U-turn at the next junction.
 */
public final class TurnGraph {
    private static final long U_TURN = PackedCost.of(1_000L * TruckProfile.U_TURN_SECONDS, 0);

    private final RoadGraph graph;
    private final TurnCostStorage restrictions;
    private final BooleanEncodedValue forbidden;
    private final BitSet restricted = new BitSet();
    private final BitSet split = new BitSet();
    private final int[] vertexByArc;

    /** The arc of each vertex after the junctions' own. */
    private final int[] arrivals;

    TurnGraph(GraphHopper imported, RoadGraph graph) {
        this.graph = graph;
        restrictions = imported.getBaseGraph().getTurnCostStorage();
        forbidden = imported.getEncodingManager().getTurnBooleanEncodedValue(TurnRestriction.key(TruckProfile.PROFILE));
        splitRoundRestrictions();
        vertexByArc = new int[2 * graph.roads()];
        var arcs = new IntArrayList();
        for (int junction = 0; junction < graph.junctions(); junction++) {
            if (joinsPublicAndPrivate(junction)) {
                split.set(junction);
            }
            for (int exit = graph.firstExit(junction); exit < graph.firstExit(junction + 1); exit++) {
                int arriving = graph.arcOf(exit) ^ 1;
                vertexByArc[arriving] = isSplit(junction) ? graph.junctions() + arcs.size() : junction;
                if (isSplit(junction)) {
                    arcs.add(arriving);
                }
            }
        }
        arrivals = arcs.toArray();
    }

    public int vertices() {
        return graph.junctions() + arrivals.length;
    }

    public boolean isSplit(int junction) {
        return split.get(junction);
    }

    /** The vertex at which an arc arrives. */
    public int vertexOf(int arc) {
        return vertexByArc[arc];
    }

    public int junctionOf(int vertex) {
        return vertex < graph.junctions() ? vertex : graph.head(arrivals[vertex - graph.junctions()]);
    }

    /**
     * The cost of the turn that a search makes when it goes on from a vertex. A split junction's own vertex is only ever
     * started from, and a truck that starts there may face any way.
     */
    public long turnCost(int vertex, int onwardArc, SearchDirection direction) {
        if (vertex < graph.junctions()) {
            return 0;
        }
        int behind = arrivals[vertex - graph.junctions()] / 2;
        int ahead = onwardArc / 2;
        int junction = graph.tail(onwardArc);
        boolean outbound = direction == SearchDirection.OUTBOUND;
        if (restricted.get(junction)
                && restrictions.get(forbidden, outbound ? behind : ahead, junction, outbound ? ahead : behind)) {
            return PackedCost.NEVER;
        }
        return behind == ahead ? U_TURN : 0;
    }

    private boolean joinsPublicAndPrivate(int junction) {
        int first = graph.firstExit(junction);
        for (int exit = first + 1; exit < graph.firstExit(junction + 1); exit++) {
            if (graph.isPrivate(graph.arcOf(exit) / 2) != graph.isPrivate(graph.arcOf(first) / 2)) {
                return true;
            }
        }
        return false;
    }

    /** Splits each junction with a restriction, its neighbours, and whatever lies within half a U-turn of those. */
    private void splitRoundRestrictions() {
        var frontier = new MinHeap();
        for (TurnCostStorage.Iterator turn = restrictions.getAllTurnCosts(); turn.next(); ) {
            int junction = turn.getViaNode();
            restricted.set(junction);
            frontier.add(junction, 0);
            for (int exit = graph.firstExit(junction); exit < graph.firstExit(junction + 1); exit++) {
                frontier.add(graph.head(graph.arcOf(exit)), 0);
            }
        }
        while (!frontier.isEmpty() && frontier.leastCost() <= U_TURN / 2) {
            long cost = frontier.leastCost();
            int junction = frontier.removeLeast();
            if (!isSplit(junction)) {
                split.set(junction);
                for (int exit = graph.firstExit(junction); exit < graph.firstExit(junction + 1); exit++) {
                    int arc = graph.arcOf(exit);
                    frontier.add(graph.head(arc), cost + Math.min(graph.cost(arc), graph.cost(arc ^ 1)));
                }
            }
        }
    }
}
