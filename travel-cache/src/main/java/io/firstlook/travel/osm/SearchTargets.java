package io.firstlook.travel.osm;

import io.firstlook.travel.osm.network.RoadPoint;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The spots that a new search should look for: those of the last run, and those asked about since. */
final class SearchTargets {
    private final Set<RoadPoint> earlier;
    private final Set<RoadPoint> asked = new HashSet<>();
    private RoadPoint @Nullable [] inOrder;

    SearchTargets(Set<RoadPoint> earlier) {
        this.earlier = earlier;
    }

    void add(RoadPoint spot) {
        if (asked.add(spot) && !earlier.contains(spot)) {
            inOrder = null;
        }
    }

    Set<RoadPoint> asked() {
        return Set.copyOf(asked);
    }

    RoadPoint[] inOrder() {
        if (inOrder == null) {
            inOrder = Stream.concat(earlier.stream(), asked.stream())
                    .distinct()
                    .sorted()
                    .toArray(RoadPoint[]::new);
        }
        return inOrder;
    }
}
