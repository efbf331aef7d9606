package io.firstlook.travel.osm.network;

import com.graphhopper.GraphHopper;
import com.graphhopper.routing.ev.BooleanEncodedValue;
import com.graphhopper.routing.ev.EdgeIntAccess;
import com.graphhopper.routing.ev.EncodedValueLookup;
import com.graphhopper.routing.ev.EnumEncodedValue;
import com.graphhopper.routing.util.AllEdgesIterator;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.storage.BaseGraph;
import com.graphhopper.storage.TurnCostStorage;
import com.graphhopper.util.CustomModel;
import com.graphhopper.util.EdgeExplorer;
import com.graphhopper.util.PMap;
import io.firstlook.travel.osm.extract.RoadKind;
import io.firstlook.travel.osm.extract.TruckProfile;
import io.firstlook.travel.settings.OsmSettings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * GraphHopper's graph as flat arrays. A <i>road</i> is one of its edges, from junction to junction. Road {@code r} has two
 * <i>arcs</i>: {@code 2r} from its start to its end, and {@code 2r + 1} back, so {@code arc ^ 1} is the opposite way.
 */
public final class RoadGraph {
    private final int[] tails;
    private final long[] costs;
    private final int[] firstExit;
    private final int[] exits;
    private final Map<Integer, int[]> twins = new HashMap<>();
    private final EdgeIntAccess flags;
    private final EnumEncodedValue<RoadKind> kinds;
    private final EncodedValueLookup values;
    private final IntPredicate privateRoads;

    RoadGraph(GraphHopper imported, OsmSettings settings, Set<Integer> shut) {
        BaseGraph graph = imported.getBaseGraph();
        Weighting weighting = imported.createWeighting(
                imported.getProfile(TruckProfile.PROFILE),
                new PMap().putObject(CustomModel.KEY, TruckProfile.limitsOf(settings.truck())));
        values = imported.getEncodingManager();
        flags = graph.getEdgeAccess();
        kinds = values.getEnumEncodedValue(TruckProfile.KIND, RoadKind.class);
        privateRoads = flag(TruckProfile.PRIVATE);
        tails = new int[2 * graph.getEdges()];
        costs = new long[tails.length];
        Arrays.fill(costs, PackedCost.NEVER);
        for (AllEdgesIterator edge = graph.getAllEdges(); edge.next(); ) {
            int arc = 2 * edge.getEdge();
            tails[arc] = edge.getBaseNode();
            tails[arc + 1] = edge.getAdjNode();
            boolean open = !shut.contains(edge.getEdge()) && (settings.ferries() || edge.get(kinds) != RoadKind.FERRY);
            for (int way = 0; way < 2 && open; way++) {
                if (Double.isFinite(weighting.calcEdgeWeight(edge, way == 1))) {
                    costs[arc + way] = PackedCost.of(weighting.calcEdgeMillis(edge, way == 1), edge.getDistance());
                }
            }
        }
        findTwins(graph);
        int[] arcs =
                IntStream.range(0, tails.length).filter(arc -> isRoad(arc / 2)).toArray();
        firstExit = new int[graph.getNodes() + 1];
        for (int arc : arcs) {
            firstExit[tails[arc] + 1]++;
        }
        Arrays.parallelPrefix(firstExit, Integer::sum);
        exits = new int[arcs.length];
        int[] free = firstExit.clone();
        for (int arc : arcs) {
            exits[free[tails[arc]]++] = arc;
        }
    }

    private void findTwins(BaseGraph graph) {
        EdgeExplorer explorer = graph.createEdgeExplorer();
        for (TurnCostStorage.Iterator turn = graph.getTurnCostStorage().getAllTurnCosts(); turn.next(); ) {
            IntStream.Builder copies = IntStream.builder();
            graph.forEdgeAndCopiesOfEdge(explorer, turn.getViaNode(), turn.getToEdge(), copies);
            int[] roads = copies.build().sorted().toArray();
            Arrays.stream(roads).forEach(road -> twins.put(road, roads));
        }
    }

    /** The road and its copies, lowest first. GraphHopper copies a road to restrict a turn that leads over it. */
    public int[] twinsOf(int road) {
        return twins.getOrDefault(road, new int[] {road});
    }

    public RoadKind kind(int edge) {
        return kinds.getEnum(false, edge, flags);
    }

    public boolean isPrivate(int road) {
        return privateRoads.test(road);
    }

    /** The edges that have one of {@link TruckProfile}'s flags. */
    public IntPredicate flag(String name) {
        BooleanEncodedValue flag = values.getBooleanEncodedValue(name);
        return edge -> flag.getBool(false, edge, flags);
    }

    /** Counts the edges that cannot be driven too. */
    int roads() {
        return tails.length / 2;
    }

    int junctions() {
        return firstExit.length - 1;
    }

    public boolean isEmpty() {
        return exits.length == 0;
    }

    /** Whether a vehicle can use the road in at least one direction. */
    boolean isRoad(int road) {
        return costEitherWay(2 * road) != PackedCost.NEVER;
    }

    /** A junction's exits are numbered from this up to the next junction's. The wrong way into a one-way road is among them. */
    public int firstExit(int junction) {
        return firstExit[junction];
    }

    public int arcOf(int exit) {
        return exits[exit];
    }

    public int tail(int arc) {
        return tails[arc];
    }

    public int head(int arc) {
        return tails[arc ^ 1];
    }

    public int start(int road) {
        return tails[2 * road];
    }

    int end(int road) {
        return tails[2 * road + 1];
    }

    public long cost(int arc) {
        return costs[arc];
    }

    /** The cost of an arc, even against a one-way sign. */
    long costEitherWay(int arc) {
        return costs[arc] != PackedCost.NEVER ? costs[arc] : costs[arc ^ 1];
    }

    public double metres(int road) {
        return PackedCost.metres(costEitherWay(2 * road));
    }
}
