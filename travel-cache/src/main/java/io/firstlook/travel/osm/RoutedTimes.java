package io.firstlook.travel.osm;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.TravelSource;
import io.firstlook.planner.travel.TravelTimes;
import io.firstlook.travel.roads.Caveats;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The times of one run or one question. Where it may not wait, an estimate stands in for a leg that is not at hand. */
final class RoutedTimes implements TravelTimes {
    /** Most outages are a garden's length from the road, which is not worth a remark. */
    private static final double NOTABLE_METRES = 100;

    final LegFinder finder;
    private final ClosureLayers layers;
    private final Estimate standIn;
    private final boolean waits;
    private boolean missed;
    private int places;
    private int placesOffTheMap;

    RoutedTimes(ClosureLayers layers, LegFinder finder, Estimate standIn, boolean waits) {
        this.layers = layers;
        this.finder = finder;
        this.standIn = standIn;
        this.waits = waits;
    }

    /** Whether an estimate has stood in for a leg that a search would find. */
    boolean missed() {
        return missed;
    }

    boolean isMostlyOffTheMap() {
        return places > 2 && 2 * placesOffTheMap > places;
    }

    @Override
    public Leg leg(Place from, Place to) {
        AccessPoint start = layers.standOf(from);
        AccessPoint end = layers.standOf(to);
        if (start == null || end == null) {
            String where = start == null ? "the start" : "the site";
            return Caveats.estimated(
                    standIn,
                    from,
                    to,
                    where + " is over " + Caveats.distance(layers.map.snapMetres) + " from any road on the map");
        }
        if (start.component() != end.component()) {
            return new Leg.Blocked(
                    layers.map.open.joinedWhenOpen(start.spot(), end.spot())
                            ? "a road closure cuts it off"
                            : "no road leads there and back");
        }
        finder.destinations.add(end.spot());
        LegFinder.Found found = find(finder.from(start.spot()), end.spot(), () -> List.of(end.spot()));
        if (found == null) {
            return standIn.leg(from, to);
        }
        if (found.cost() == PackedCost.NEVER) {
            return beyondReach(from, to);
        }
        return new Leg.Drivable(
                Duration.ofMillis(PackedCost.millis(found.cost())),
                (int) Math.round(PackedCost.metres(found.cost())),
                TravelSource.OSM,
                caveat(end));
    }

    @Override
    public Rows towards(List<Place> destinations) {
        @Nullable AccessPoint[] ends = new AccessPoint[destinations.size()];
        for (int i = 0; i < ends.length; i++) {
            AccessPoint end = layers.standOf(destinations.get(i));
            ends[i] = end;
            places++;
            if (end == null) {
                placesOffTheMap++;
            } else {
                finder.destinations.add(end.spot());
            }
        }
        Rows estimates = standIn.towards(destinations);
        return (from, tenths) -> {
            estimates.fill(from, tenths);
            AccessPoint start = layers.standOf(from);
            if (start != null) {
                route(start, ends, tenths);
            }
        };
    }

    /** Replaces each estimate for which there is something better. */
    private void route(AccessPoint start, @Nullable AccessPoint[] ends, int[] tenths) {
        LegFinder.Hub origin = finder.from(start.spot());
        Supplier<List<RoadPoint>> wholeRow = () -> Arrays.stream(ends)
                .filter(Objects::nonNull)
                .filter(end -> end.component() == start.component())
                .map(AccessPoint::spot)
                .toList();
        for (int i = 0; i < ends.length; i++) {
            AccessPoint end = ends[i];
            if (end != null && end.component() != start.component()) {
                tenths[i] = BLOCKED;
            } else if (end != null) {
                LegFinder.Found found = find(origin, end.spot(), wholeRow);
                if (found != null) {
                    tenths[i] = found.cost() == PackedCost.NEVER
                            ? Math.max(tenths[i], tenthsOf(layers.map.reach.toMillis()))
                            : tenthsOf(PackedCost.millis(found.cost()));
                }
            }
        }
    }

    private LegFinder.@Nullable Found find(
            LegFinder.Hub origin, RoadPoint destination, Supplier<List<RoadPoint>> alsoWanted) {
        LegFinder.Found found = finder.find(origin, destination);
        if (found == null && waits) {
            finder.complete(origin, alsoWanted.get());
            return finder.find(origin, destination);
        }
        missed |= found == null;
        return found;
    }

    private Leg beyondReach(Place from, Place to) {
        Duration reach = layers.map.reach;
        Leg.Drivable leg = Caveats.estimated(standIn, from, to, "over " + reach.toMinutes() + " min by road");
        return new Leg.Drivable(Collections.max(List.of(leg.time(), reach)), leg.metres(), leg.source(), leg.caveat());
    }

    private static @Nullable String caveat(AccessPoint end) {
        if (end.shortMetres() >= 1) {
            return "as far as a road closure, " + Caveats.distance(end.shortMetres()) + " short of the site";
        }
        return end.offRoadMetres() >= NOTABLE_METRES
                ? "the site is " + Caveats.distance(end.offRoadMetres()) + " from the road"
                : null;
    }

    private static int tenthsOf(long millis) {
        return (int) ((millis + 50) / 100);
    }
}
