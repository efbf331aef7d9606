package io.firstlook.travel.osm;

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
final class Layers {
    private static final int MOST_STANDS = 50_000;

    final RoadMap map;
    final List<Passable> all;
    private final LoadingCache<Position, Optional<Stand>> stands;

    Layers(RoadMap map) {
        this(map, List.of(map.open));
    }

    private Layers(RoadMap map, List<Passable> all) {
        this.map = map;
        this.all = all;
        Passable inForce = all.get(all.size() - 1);
        stands = Caffeine.newBuilder()
                .maximumSize(MOST_STANDS)
                .executor(Runnable::run)
                .build(position -> map.snap(position).map(point -> Approach.to(point, inForce)));
    }

    /** A detour stays good only while the closures that it goes round stay in force. */
    Layers under(Map<Integer, Cut> cuts) {
        List<Passable> kept = all.stream()
                .filter(layer -> layer.closesOnly(cuts.keySet()))
                .collect(Collectors.toCollection(ArrayList::new));
        if (!kept.get(kept.size() - 1).has(cuts)) {
            kept.add(map.open.with(cuts));
        }
        return new Layers(map, List.copyOf(kept));
    }

    /** Null for a place that is too far from any road. */
    @Nullable
    Stand standOf(Place place) {
        return stands.get(place.position()).orElse(null);
    }
}
