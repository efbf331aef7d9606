package io.firstlook.travel.osm;

import static io.firstlook.travel.osm.SearchLabels.NO_VERTEX;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import io.firstlook.travel.osm.network.PassableGraph;
import io.firstlook.travel.osm.network.TurnGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The branches of a search's tree that lead to its ends, so its size does not grow with the map's. Each branch is a run of arcs
 * from an end toward the hub, closed by a negative link to where it joins an earlier branch.
 */
final class PathTree {
    static final int NO_JUNCTION = -1;

    /** Stands for the place of the hub, at which every path finishes. */
    private static final int HUB = -1;

    private final int[] entries;
    private final int[] firstPlaces;
    private final int[] branches;

    /** {@code lastVertices} has, for each end, the vertex from which it is reached. */
    PathTree(TurnGraph turns, SearchLabels labels, int[] lastVertices) {
        entries = Arrays.stream(lastVertices)
                .map(vertex -> vertex == NO_VERTEX ? NO_JUNCTION : turns.junctionOf(vertex))
                .toArray();
        firstPlaces = new int[entries.length];
        var places = new IntIntHashMap();
        var stored = new IntArrayList();
        for (int end = 0; end < entries.length; end++) {
            int vertex = lastVertices[end];
            int begun = stored.size();
            while (vertex != NO_VERTEX && labels.parent(vertex) != NO_VERTEX && !places.containsKey(vertex)) {
                places.put(vertex, stored.size());
                stored.add(labels.arc(vertex));
                vertex = labels.parent(vertex);
            }
            if (stored.size() > begun) {
                stored.add(link(places.getOrDefault(vertex, HUB)));
            }
            firstPlaces[end] = places.getOrDefault(lastVertices[end], HUB);
        }
        branches = stored.toArray();
    }

    /** The junction from which an end is reached; none if it is on the hub's own road, or was not found. */
    int entryOf(int end) {
        return entries[end];
    }

    /** The arcs that the search followed, listed from the end back to the hub. */
    int[] arcsOf(int end) {
        IntStream.Builder arcs = IntStream.builder();
        for (int place = firstPlaces[end]; place != HUB; ) {
            arcs.add(branches[place++]);
            if (branches[place] < 0) {
                place = link(branches[place]);
            }
        }
        return arcs.build().toArray();
    }

    /** The ends whose path uses a closed road. */
    BitSet crossing(PassableGraph passable) {
        BitSet crosses = new BitSet(branches.length);
        int begun = 0;
        for (int last = 0; last < branches.length; last++) {
            if (branches[last] < 0) {
                int joined = link(branches[last]);
                boolean closed = joined != HUB && crosses.get(joined);
                for (int place = last - 1; place >= begun; place--) {
                    closed |= passable.isClosed(branches[place] / 2);
                    crosses.set(place, closed);
                }
                begun = last + 1;
            }
        }
        BitSet ends = new BitSet(entries.length);
        for (int end = 0; end < entries.length; end++) {
            ends.set(end, firstPlaces[end] != HUB && crosses.get(firstPlaces[end]));
        }
        return ends;
    }

    int bytes() {
        return Integer.BYTES * (2 * entries.length + branches.length);
    }

    /** Turns a place into a link, and a link back into its place. */
    private static int link(int place) {
        return -2 - place;
    }
}
