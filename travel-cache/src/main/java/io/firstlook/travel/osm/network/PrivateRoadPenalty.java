package io.firstlook.travel.osm.network;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/**
 * Keeps private roads from serving as short cuts. A leg passes between public and private roads as seldom as it can, and only
 * then is as quick as it can be.
 *
 * <p>To charge for every passage would have a search exhaust the whole map before it turned into a drive. So each road has a
 * depth, the fewest passages that lead to it from some root, and only a passage to a lesser depth is charged. That ranks the
 * ways between two points just as before, as a potential does in Johnson's reweighting.
 */
public final class PrivateRoadPenalty {
    private final RoadGraph graph;
    private final int[] depths;

    PrivateRoadPenalty(RoadGraph graph) {
        this.graph = graph;
        depths = new int[graph.roads()];
        Arrays.fill(depths, -1);
        for (int root = 0; root < depths.length; root++) {
            if (depths[root] < 0 && graph.isRoad(root)) {
                IntArrayList level = IntArrayList.from(root);
                for (int depth = 0; !level.isEmpty(); depth++) {
                    level = flood(level, depth);
                }
            }
        }
    }

    /** The roads are in the order in which a search meets them. */
    public long passageCost(int fromRoad, int toRoad) {
        return depths[toRoad] < depths[fromRoad] ? PackedCost.LAST_RESORT : 0;
    }

    /** Gives the depth to all that these roads lead to without a passage, and returns the roads just beyond. */
    private IntArrayList flood(IntArrayList level, int depth) {
        var deeper = new IntArrayList();
        while (!level.isEmpty()) {
            int road = level.remove(level.size() - 1);
            if (depths[road] >= 0) {
                continue;
            }
            depths[road] = depth;
            for (int junction : new int[] {graph.start(road), graph.end(road)}) {
                for (int exit = graph.firstExit(junction); exit < graph.firstExit(junction + 1); exit++) {
                    int next = graph.arcOf(exit) / 2;
                    if (depths[next] < 0) {
                        (graph.isPrivate(next) == graph.isPrivate(road) ? level : deeper).add(next);
                    }
                }
            }
        }
        return deeper;
    }
}
