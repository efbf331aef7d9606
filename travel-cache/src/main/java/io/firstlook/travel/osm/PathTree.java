package io.firstlook.travel.osm;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The branches of a search's tree that lead to its ends, so its size does not grow with the map's. Each branch is a run of arcs
 * from an end toward the hub, closed by a negative link to where it joins an earlier branch.
 */
final class PathTree {
    static final int NO_ARC = -1;
    static final int NO_JUNCTION = -1;

    /** Stands for the place of the hub, at which every path finishes. */
    private static final int HUB = -1;

    private final int[] entries;
    private final int[] firstPlaces;
    private final int[] branches;

    /** {@code entries} has, for each end, the junction from which it is reached. */
    PathTree(RoadGraph network, int[] arrivedBy, int[] entries) {
        this.entries = entries;
        firstPlaces = new int[entries.length];
        int[] placeOf = new int[arrivedBy.length];
        Arrays.fill(placeOf, HUB);
        IntStream.Builder stored = IntStream.builder();
        int size = 0;
        for (int end = 0; end < entries.length; end++) {
            int junction = entries[end];
            int begun = size;
            while (junction != NO_JUNCTION && arrivedBy[junction] != NO_ARC && placeOf[junction] == HUB) {
                placeOf[junction] = size++;
                stored.add(arrivedBy[junction]);
                junction = network.tail(arrivedBy[junction]);
            }
            if (size > begun) {
                stored.add(link(placeOf[junction]));
                size++;
            }
            firstPlaces[end] = entries[end] == NO_JUNCTION ? HUB : placeOf[entries[end]];
        }
        branches = stored.build().toArray();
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
