package io.firstlook.travel.osm.extract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.GHRequest;
import com.graphhopper.GraphHopper;
import com.graphhopper.ResponsePath;
import com.graphhopper.config.Profile;
import com.graphhopper.routing.WeightingFactory;
import com.graphhopper.routing.ev.Subnetwork;
import com.graphhopper.routing.util.DefaultSnapFilter;
import com.graphhopper.routing.util.EdgeFilter;
import com.graphhopper.routing.weighting.AbstractAdjustedWeighting;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.CustomModel;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.FetchMode;
import com.graphhopper.util.PMap;
import com.graphhopper.util.PointList;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.TravelTimes;
import io.firstlook.travel.Storms;
import io.firstlook.travel.settings.TruckSize;
import java.nio.file.Path;
import java.util.Random;
import java.util.Set;

/** GraphHopper's own snapping and edge-based router, on its own import with the truck's profile. */
public final class ReferenceRouter implements AutoCloseable {
    /** Longer than any drive here, so that what is left of a route's weight is its time with its U-turns. */
    private static final int PASSAGE_SECONDS = 100_000;

    private final GraphHopper hopper;
    private final EdgeFilter onTheNetwork;

    public ReferenceRouter(Path roads, Path folder) {
        GraphHopper truck = new TruckProfile(folder, line -> {});
        Profile limited = truck.getProfile(TruckProfile.PROFILE);
        limited.setCustomModel(CustomModel.merge(limited.getCustomModel(), TruckProfile.limitsOf(TruckSize.DEFAULTS)));
        truck.setOSMFile(roads.toString()).setMinNetworkSize(200).importAndClose();
        hopper = new GraphHopper() {
            @Override
            protected WeightingFactory createWeightingFactory() {
                WeightingFactory stock = super.createWeightingFactory();
                return (profile, hints, noTurns) -> chargingForPassages(stock.createWeighting(profile, hints, noTurns));
            }
        };
        hopper.setGraphHopperLocation(folder.toString())
                .setProfiles(truck.getProfiles())
                .load();
        onTheNetwork = new DefaultSnapFilter(
                hopper.createWeighting(hopper.getProfile(TruckProfile.PROFILE), new PMap()),
                hopper.getEncodingManager().getBooleanEncodedValue(Subnetwork.key(TruckProfile.PROFILE)));
    }

    /** Adds a turn cost between a public road and a private one, which a custom model has no way to say. */
    private Weighting chargingForPassages(Weighting stock) {
        var isPrivate = hopper.getEncodingManager().getBooleanEncodedValue(TruckProfile.PRIVATE);
        var flags = hopper.getBaseGraph().getEdgeAccess();
        return new AbstractAdjustedWeighting(stock) {
            @Override
            public double calcTurnWeight(int in, int via, int out) {
                boolean passage = in >= 0
                        && out >= 0
                        && isPrivate.getBool(false, in, flags) != isPrivate.getBool(false, out, flags);
                return stock.calcTurnWeight(in, via, out) + (passage ? PASSAGE_SECONDS : 0);
            }

            @Override
            public String getName() {
                return stock.getName();
            }
        };
    }

    /** A point on a street, a drive or a track, clear of the junctions. */
    public Place anywhere(Random random) {
        var kind = hopper.getEncodingManager().getEnumEncodedValue(TruckProfile.KIND, RoadKind.class);
        while (true) {
            EdgeIteratorState edge = hopper.getBaseGraph()
                    .getEdgeIteratorStateForKey(
                            2 * random.nextInt(hopper.getBaseGraph().getEdges()));
            PointList points = edge.fetchWayGeometry(FetchMode.ALL);
            int i = random.nextInt(points.size() - 1);
            var one = new Position(points.getLat(i), points.getLon(i));
            var next = new Position(points.getLat(i + 1), points.getLon(i + 1));
            double share = random.nextDouble(0.2, 0.8);
            if (onTheNetwork.accept(edge)
                    && Set.of(RoadKind.STREET, RoadKind.SERVICE).contains(edge.get(kind))
                    && one.metresTo(next) > 10) {
                return Storms.place(new Position(
                        one.lat() + share * (next.lat() - one.lat()), one.lon() + share * (next.lon() - one.lon())));
            }
        }
    }

    /** Asserts that a leg's time is GraphHopper's, within a second and within 1%, and returns the leg. */
    public Leg.Drivable agreesWith(TravelTimes times, Place from, Place to) {
        Position start = from.position();
        Position end = to.position();
        ResponsePath theirs = hopper.route(new GHRequest(start.lat(), start.lon(), end.lat(), end.lon())
                        .setProfile(TruckProfile.PROFILE)
                        .putHint("instructions", false))
                .getBest();
        double seconds = theirs.getRouteWeight() % PASSAGE_SECONDS;
        Leg leg = times.leg(from, to);
        assertThat(leg).as("%s to %s", start, end).isInstanceOf(Leg.Drivable.class);
        var ours = (Leg.Drivable) leg;
        assertThat(ours.time().toMillis() / 1_000.0)
                .as("%s to %s", start, end)
                .isCloseTo(seconds, within(Math.min(1, 0.01 * seconds)));
        return ours;
    }

    @Override
    public void close() {
        hopper.close();
    }
}
