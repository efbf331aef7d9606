package io.firstlook.travel.osm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.GraphHopper;
import com.graphhopper.config.Profile;
import com.graphhopper.util.GHUtility;
import com.graphhopper.util.shapes.BBox;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.Closure;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelSource;
import io.firstlook.travel.Configured;
import io.firstlook.travel.Storms;
import io.firstlook.travel.TravelService;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealRoadsTest {
    @TempDir
    static Path folder;

    static double lengthOf(List<Position> line) {
        return IntStream.range(1, line.size())
                .mapToDouble(i -> line.get(i - 1).metresTo(line.get(i)))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(strings = {"davis", "bangor_maine", "andorra"})
    void legsEqualGraphHoppersOwnAnswersWithinASecond(String district) {
        Path file = Storms.shared("roads/" + district + ".osm.pbf");
        GraphHopper reference = stockGraphHopper(file);
        try (var service = TravelService.open(Configured.osm(file, folder))) {
            Roads roads = service.blocking(district);
            List<Place> places = nearRoads(reference, 40);
            for (int i = 0; i < 400; i++) {
                Place from = places.get(i % 20);
                Place to = places.get(i / 20 + 20);
                GHResponse theirs = reference.route(new GHRequest(
                                from.position().lat(),
                                from.position().lon(),
                                to.position().lat(),
                                to.position().lon())
                        .setProfile("car"));

                var ours = (Leg.Drivable) roads.atHand().leg(from, to);

                assertThat(ours.time().toMillis()).isCloseTo(theirs.getBest().getTime(), within(1_000L));
                assertThat(lengthOf(roads.route(from, to))).isCloseTo(ours.metres(), within(10 + 0.01 * ours.metres()));
            }
        } finally {
            reference.close();
        }
    }

    @Test
    void closingACrossingInDavisChangesThePlanAndReopeningItChangesItBack() throws IOException {
        Position yard = new Position(38.55, -121.7381);
        var planning = Storms.planning(Storms.ticketsOf("davis"), List.of(Crew.at("A", yard), Crew.at("B", yard)));
        Closure crossing = around(38.5485, -121.7345);
        try (var service = TravelService.open(Configured.osm(Storms.shared("roads/davis.osm.pbf"), folder))) {
            Roads roads = service.blocking("DAVIS");
            Plan open = roads.plan(planning).plan();

            roads.avoid(List.of(crossing));
            Plan closed = roads.plan(planning).plan();
            roads.avoid(List.of());
            Plan reopened = roads.plan(planning).plan();

            assertThat(Storms.stops(open)).allMatch(stop -> stop.source() == TravelSource.OSM);
            assertThat(lines(closed)).isNotEqualTo(lines(open));
            assertThat(closed.objective().driving())
                    .isGreaterThan(open.objective().driving());
            assertThat(reopened).isEqualTo(open);
        }
    }

    private static List<List<String>> lines(Plan plan) {
        return plan.pipelines().stream().map(Pipeline::line).toList();
    }

    private static Closure around(double lat, double lon) {
        double half = 0.0005;
        List<Position> ring = List.of(
                new Position(lat - half, lon - half),
                new Position(lat - half, lon + half),
                new Position(lat + half, lon + half),
                new Position(lat + half, lon - half));
        return new Closure("at " + lat, Closure.Shape.AREA, ring, null, null);
    }

    /** GraphHopper's own car model and its own import, told only to take the quickest way. */
    private static GraphHopper stockGraphHopper(Path file) {
        return new GraphHopper()
                .setOSMFile(file.toString())
                .setGraphHopperLocation(
                        folder.resolve("stock-" + file.getFileName()).toString())
                .setEncodedValuesString("car_access, car_average_speed")
                .setProfiles(new Profile("car")
                        .setCustomModel(
                                GHUtility.loadCustomModelFromJar("car.json").setDistanceInfluence(0.0)))
                .importOrLoad();
    }

    private static List<Place> nearRoads(GraphHopper graph, int count) {
        var random = new Random(1);
        BBox box = graph.getBaseGraph().getBounds();
        return Stream.generate(() -> new Position(
                        random.nextDouble(box.minLat, box.maxLat), random.nextDouble(box.minLon, box.maxLon)))
                .filter(point -> {
                    GHResponse stay = graph.route(
                            new GHRequest(point.lat(), point.lon(), point.lat(), point.lon()).setProfile("car"));
                    return !stay.hasErrors()
                            && point.metresTo(new Position(
                                            stay.getBest().getWaypoints().getLat(0),
                                            stay.getBest().getWaypoints().getLon(0)))
                                    < 200;
                })
                .limit(count)
                .map(Storms::place)
                .toList();
    }
}
