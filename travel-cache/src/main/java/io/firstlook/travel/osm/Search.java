package io.firstlook.travel.osm;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The legs between one hub and many ends, with the roads that they take. */
final class Search {
    private record Check(Layer layer, BitSet crossing) {}

    final Paths paths;
    private final Spot[] ends;
    private final long[] costs;
    private volatile @Nullable Check lastCheck;

    Search(Spot[] ends, long[] costs, Paths paths) {
        this.ends = ends;
        this.costs = costs;
        this.paths = paths;
    }

    /** Negative if the search did not look for this spot. */
    int indexOf(Spot end) {
        return Arrays.binarySearch(ends, end);
    }

    /** {@link Cost#NEVER} beyond the search's reach. */
    long cost(int end) {
        return costs[end];
    }

    /** Closing roads makes no other way quicker, so a leg that avoids them is still the best one. */
    boolean holdsUnder(Passable passable, int end) {
        Check check = lastCheck;
        if (check == null || check.layer() != passable.layer) {
            check = new Check(passable.layer, paths.crossing(passable));
            lastCheck = check;
        }
        return !check.crossing().get(end);
    }

    int bytes() {
        return 200 + (Integer.BYTES + Long.BYTES) * ends.length + paths.bytes();
    }
}
