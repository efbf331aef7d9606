package io.firstlook.travel.osm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.Closure;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Roads;
import io.firstlook.travel.Configured;
import io.firstlook.travel.Storms;
import io.firstlook.travel.TravelService;
import io.firstlook.travel.osm.extract.ReferenceRouter;
import io.firstlook.travel.settings.TravelSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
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
    void legsEqualGraphHoppersOwnAnswersWithinASecondAndOnePercent(String district) {
        Path file = Storms.shared("roads/" + district + ".osm.pbf");
        try (var reference = new ReferenceRouter(file, folder.resolve(district));
                var service = TravelService.open(Configured.osm(file, folder))) {
            Roads roads = service.blocking(district);
            var random = new Random(1);
            for (int pair = 0; pair < 1_000; pair++) {
                Place from = reference.anywhere(random);
                Place to = reference.anywhere(random);

                Leg.Drivable ours = reference.agreesWith(roads.atHand(), from, to);

                assertThat(lengthOf(roads.route(from, to))).isCloseTo(ours.metres(), within(10 + 0.01 * ours.metres()));
            }
        }
    }

    @Test
    void closingACrossingInDavisChangesThePlanAndReopeningItChangesItBack() throws IOException {
        Position yard = new Position(38.55, -121.7381);
        var planning = Storms.planning(Storms.ticketsOf("davis"), List.of(Crew.at("A", yard), Crew.at("B", yard)));
        Closure crossing = around(38.5485, -121.7345);
        try (var service =
                TravelService.open(withoutLearning(Configured.osm(Storms.shared("roads/davis.osm.pbf"), folder)))) {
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

    /** What the estimate learns between runs would move the times of the tickets that wait. */
    private static TravelSettings withoutLearning(TravelSettings usual) {
        return new TravelSettings(
                null,
                usual.estimate(),
                false,
                usual.snapMetres(),
                usual.timeout(),
                usual.cachedLegs(),
                usual.osm(),
                usual.osrm(),
                usual.google());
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
}
