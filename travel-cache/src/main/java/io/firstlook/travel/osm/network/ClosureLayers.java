package io.firstlook.travel.osm.network;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An AWC's closures: the layers that its searches lie in, and where crews stand for each place while they last. */
public final class ClosureLayers {
    private static final int MOST_STANDS = 50_000;

    public final RoadMap map;
    public final List<ClosureSet> all;

    /** The network under the last layer. Besides the open one, no other is searched, so no other is kept. */
    public final PassableGraph inForce;

    private final LoadingCache<Position, Optional<AccessPoint>> stands;

    public ClosureLayers(RoadMap map) {
        this(map, List.of(map.open.layer), map.open);
    }

    private ClosureLayers(RoadMap map, List<ClosureSet> all, PassableGraph inForce) {
        this.map = map;
        this.all = all;
        this.inForce = inForce;
        stands = Caffeine.newBuilder()
                .maximumSize(MOST_STANDS)
                .executor(Runnable::run)
                .build(position -> map.snap(position).map(point -> NearestAccess.to(point, map, inForce)));
    }

    /** A detour stays good only while the closures that it goes round stay in force. */
    public ClosureLayers under(Map<Integer, ClosedStretch> cuts) {
        if (inForce.layer.cuts().equals(cuts)) {
            return this;
        }
        List<ClosureSet> kept = all.stream()
                .filter(layer -> layer.closesOnly(cuts.keySet()))
                .collect(Collectors.toCollection(ArrayList::new));
        if (!kept.get(kept.size() - 1).cuts().equals(cuts)) {
            kept.add(new ClosureSet(cuts));
        }
        return new ClosureLayers(
                map, List.copyOf(kept), cuts.isEmpty() ? map.open : map.under(kept.get(kept.size() - 1)));
    }

    /** Null for a place that is off the map. */
    @Nullable
    public AccessPoint accessTo(Place place) {
        return stands.get(place.position()).orElse(null);
    }
}
