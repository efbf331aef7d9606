package io.firstlook.travel.osm;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.Closure;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelTimes;
import io.firstlook.travel.osm.network.AccessPoint;
import io.firstlook.travel.osm.network.ClosedStretch;
import io.firstlook.travel.osm.network.ClosureGeometry;
import io.firstlook.travel.osm.network.ClosureLayers;
import io.firstlook.travel.osm.network.PackedCost;
import io.firstlook.travel.osm.network.RoadMap;
import io.firstlook.travel.osm.network.RoadPoint;
import io.firstlook.travel.roads.AwcTimes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/** One AWC on the road map: its closures, and the places of its last run. */
final class RoutedAwc implements AwcTimes {
    private record LastRun(Set<RoadPoint> origins, Set<RoadPoint> destinations, boolean offTheMap) {}

    private final Supplier<RoadMap> maps;
    private final SearchCache searches;

    /** Marks this AWC's searches without keeping the rest of it in memory. */
    private final Object owner = new Object();

    private final AtomicLong arrivals = new AtomicLong();
    private Map<Closure, Map<Integer, ClosedStretch>> cutsByClosure = Map.of();
    private volatile ClosureLayers layers;
    private volatile LastRun lastRun = new LastRun(Set.of(), Set.of(), false);
    private volatile boolean crowdedOut;

    RoutedAwc(Supplier<RoadMap> maps, SearchCache searches) {
        this.maps = maps;
        this.searches = searches;
        layers = new ClosureLayers(maps.get());
    }

    @Override
    public TravelTimes atHand(Estimate standIn) {
        return times(standIn, false);
    }

    @Override
    public TravelTimes free(Estimate standIn) {
        return times(standIn, true);
    }

    @Override
    public Attempt attempt(Function<TravelTimes, Plan> planning, Estimate standIn) {
        RoutedTimes times = times(standIn, false);
        Roads.Planned planned = run(planning, times);
        crowdedOut &= times.missed();
        return new Attempt(planned, times.missed());
    }

    @Override
    public Roads.Planned settle(Function<TravelTimes, Plan> planning, Estimate standIn, BooleanSupplier goOn) {
        RoutedTimes times = times(standIn, true);
        Roads.Planned planned = run(planning, times);
        // If the searches of one run push each other out, announcing them would start runs without end.
        crowdedOut = searches.isCrowded() && misses(planning, standIn);
        if (!crowdedOut) {
            arrivals.incrementAndGet();
        }
        return planned;
    }

    @Override
    public void prefetch(List<Place> places) {
        if (lastRun.origins().isEmpty()) {
            return;
        }
        ClosureLayers now = layers;
        LegFinder finder = finder(now);
        places.stream()
                .map(now::accessTo)
                .filter(Objects::nonNull)
                .map(AccessPoint::spot)
                .forEach(finder::prepare);
    }

    @Override
    public long arrivals() {
        return arrivals.get();
    }

    /** Takes one pass over the map and no search, so that dispatch soon knows which stops are cut off. */
    @Override
    public synchronized void avoid(List<Closure> closures) {
        RoadMap map = maps.get();
        boolean sameSeason = map == layers.map;
        Map<Closure, Map<Integer, ClosedStretch>> known = sameSeason ? cutsByClosure : Map.of();
        Map<Closure, Map<Integer, ClosedStretch>> byClosure = new HashMap<>();
        Map<Integer, ClosedStretch> cuts = new HashMap<>();
        for (Closure closure : closures) {
            Map<Integer, ClosedStretch> own =
                    Objects.requireNonNullElseGet(known.get(closure), () -> ClosureGeometry.of(closure, map));
            byClosure.put(closure, own);
            own.forEach((road, cut) -> cuts.merge(road, cut, ClosedStretch::join));
        }
        cutsByClosure = byClosure;
        layers = (sameSeason ? layers : new ClosureLayers(map)).under(cuts);
    }

    @Override
    public Optional<List<Position>> route(Place from, Place to) {
        ClosureLayers now = layers;
        AccessPoint start = now.accessTo(from);
        AccessPoint end = now.accessTo(to);
        if (start == null || end == null || !start.isJoinedTo(end)) {
            return Optional.empty();
        }
        LegFinder finder = finder(now);
        return Optional.ofNullable(finder.find(finder.from(start.spot()), end.spot()))
                .filter(found -> found.cost() != PackedCost.NEVER)
                .map(found -> RouteLine.of(now.map, start.spot(), end.spot(), found));
    }

    @Override
    public Optional<Position> stopShortOf(Place site) {
        ClosureLayers now = layers;
        return Optional.ofNullable(now.accessTo(site))
                .filter(end -> end.shortMetres() >= 1)
                .map(end -> RouteLine.shortOf(now.map, end.spot()));
    }

    @Override
    public Optional<String> trouble() {
        if (lastRun.offTheMap()) {
            return Optional.of("Most tickets are far from every road on the map. Does the road file cover this AWC?");
        }
        return crowdedOut
                ? Optional.of("The road searches of one run do not fit in memory. Raise travel.osm.memory-mb")
                : Optional.empty();
    }

    private Roads.Planned run(Function<TravelTimes, Plan> planning, RoutedTimes times) {
        Plan plan = planning.apply(times);
        lastRun =
                new LastRun(times.finder.origins.asked(), times.finder.destinations.asked(), times.isMostlyOffTheMap());
        return new Roads.Planned(plan, times);
    }

    private boolean misses(Function<TravelTimes, Plan> planning, Estimate standIn) {
        RoutedTimes times = times(standIn, false);
        Roads.Planned unused = run(planning, times);
        return times.missed();
    }

    private RoutedTimes times(Estimate standIn, boolean waits) {
        if (maps.get() != layers.map) {
            synchronized (this) {
                avoid(List.copyOf(cutsByClosure.keySet()));
                lastRun = new LastRun(Set.of(), Set.of(), false);
            }
        }
        ClosureLayers now = layers;
        return new RoutedTimes(now, finder(now), standIn, waits);
    }

    private LegFinder finder(ClosureLayers now) {
        LastRun last = lastRun;
        return new LegFinder(
                searches, owner, now, new SearchTargets(last.origins()), new SearchTargets(last.destinations()));
    }
}
