package io.firstlook.travel.osm;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The spots that a new search should look for: those of the last run, and those asked about since. */
final class Ends {
    private final Set<Spot> earlier;
    private final Set<Spot> asked = new HashSet<>();
    private Spot @Nullable [] inOrder;

    Ends(Set<Spot> earlier) {
        this.earlier = earlier;
    }

    void add(Spot spot) {
        if (asked.add(spot) && !earlier.contains(spot)) {
            inOrder = null;
        }
    }

    Set<Spot> asked() {
        return Set.copyOf(asked);
    }

    Spot[] inOrder() {
        if (inOrder == null) {
            inOrder = Stream.concat(earlier.stream(), asked.stream())
                    .distinct()
                    .sorted()
                    .toArray(Spot[]::new);
        }
        return inOrder;
    }
}
