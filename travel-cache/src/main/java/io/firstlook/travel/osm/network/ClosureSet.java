package io.firstlook.travel.osm.network;

import java.util.Map;
import java.util.Set;

/**
 * The set of closures that a search was made under. Searches outlive their closures, so this holds nothing that grows with the
 * map. Layers are compared by identity, which is cheap in a cache key.
 */
public final class ClosureSet {
    private final Map<Integer, ClosedStretch> cuts;

    ClosureSet(Map<Integer, ClosedStretch> cuts) {
        this.cuts = Map.copyOf(cuts);
    }

    /** The closed stretches, by road. */
    Map<Integer, ClosedStretch> cuts() {
        return cuts;
    }

    /** Whether every road that is closed here is among those. */
    boolean closesOnly(Set<Integer> roads) {
        return roads.containsAll(cuts.keySet());
    }
}
