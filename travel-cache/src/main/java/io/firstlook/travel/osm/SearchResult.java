package io.firstlook.travel.osm;

import io.firstlook.travel.osm.network.ClosureSet;
import io.firstlook.travel.osm.network.PackedCost;
import io.firstlook.travel.osm.network.PassableGraph;
import io.firstlook.travel.osm.network.RoadPoint;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The legs between one hub and many ends, with the roads that they take. */
final class SearchResult {
    private record Check(ClosureSet layer, BitSet crossing) {}

    final PathTree paths;
    private final RoadPoint[] ends;
    private final long[] costs;
    private volatile @Nullable Check lastCheck;

    SearchResult(RoadPoint[] ends, long[] costs, PathTree paths) {
        this.ends = ends;
        this.costs = costs;
        this.paths = paths;
    }

    /** Negative if the search did not look for this spot. */
    int indexOf(RoadPoint end) {
        return Arrays.binarySearch(ends, end);
    }

    /** {@link PackedCost#NEVER} if no road leads there. */
    long cost(int end) {
        return costs[end];
    }

    /** Closing roads makes no other way quicker, so a leg that avoids them is still the best one. */
    boolean holdsUnder(PassableGraph passable, int end) {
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
