package io.firstlook.travel;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

/**
 * Long drives, for a page that asks again every few seconds. A leg is looked up in the background, and then stands
 * for all places within a few kilometres of its ends.
 */
final class RoadsBetweenAwcs implements TravelTimes {
    private static final Leg UNKNOWN = new Leg.Blocked("the road is not known yet");
    private static final int CELLS_A_DEGREE = 10;

    private final TravelTimes exact;
    private final AsyncCache<List<Long>, Leg> legs;

    RoadsBetweenAwcs(TravelTimes exact, Executor background) {
        this.exact = exact;
        // Legs expire, so that one which was estimated while a server was down is asked for again.
        legs = Caffeine.newBuilder()
                .executor(background)
                .expireAfterWrite(Duration.ofHours(1))
                .buildAsync();
    }

    @Override
    public Leg leg(Place from, Place to) {
        List<Long> cells = Stream.of(from.position(), to.position())
                .flatMap(end -> Stream.of(end.lat(), end.lon()))
                .map(degrees -> Math.round(degrees * CELLS_A_DEGREE))
                .toList();
        CompletableFuture<Leg> leg = legs.get(cells, key -> exact.leg(from, to));
        return leg.exceptionally(failure -> UNKNOWN).getNow(UNKNOWN);
    }
}
