package io.firstlook.travel;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One ticket gets an odd answer from every origin. The operator is told, and the other tickets are planned as ever. */
class OddCellsTest {
    @TempDir
    Path folder;

    private final District district = new District(2, 5);
    private final Ticket odd = district.tickets.get(2);

    @ParameterizedTest(name = "{0}: {2}")
    @CsvSource(delimiter = '|', textBlock = """
            routes | {"status":{"code":13},"condition":"ROUTE_EXISTS","duration":"9s"}        | Google failed on this leg (status 13)
            routes | {"status":{"code":3}}                                                    | Google cannot time this leg (status 3)
            routes | {"status":{},"condition":"ROUTE_EXISTS","distanceMeters":90000}          | Google gave no time
            routes | {"condition":"ROUTE_EXISTS","duration":"-60s","distanceMeters":90000}    | Google gave a negative time
            routes | {"condition":"ROUTE_EXISTS","duration":"1s","distanceMeters":90000}      | a time that no vehicle could take
            routes | {"condition":"ROUTE_EXISTS","duration":"0s"}                             | stops well short of one end
            routes | {"status":{},"duration":"5000s","distanceMeters":90000}                  | did not say whether there is a route
            legacy | {"status":"NOT_FOUND"}                                                   | Google cannot place one end
            legacy | {"status":"MAX_ROUTE_LENGTH_EXCEEDED"}                                   | Google cannot time this leg
            legacy | {"status":"OK","distance":{"value":90000}}                               | Google gave no time
            osrm   | -1                                                                       | OSRM gave a negative time
            osrm   | "soon"                                                                   | OSRM gave no time
            """)
    void cellThatCannotBeTrustedGivesAMarkedEstimate(String service, String cell, String reason) {
        try (var server = District.serverOf(service)) {
            server.oddCells.put(odd.position(), cell);

            assertEstimated(plan(server), reason);
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            routes | {"status":{},"condition":"ROUTE_NOT_FOUND"}
            legacy | {"status":"ZERO_RESULTS"}
            osrm   | null
            """)
    void pairWithNoRoadIsForbidden(String service, String cell) {
        try (var server = District.serverOf(service)) {
            server.oddCells.put(odd.position(), cell);

            Plan plan = plan(server);

            assertThat(Storms.stops(plan)).hasSize(4).noneMatch(stop -> stop.source() == TravelSource.ESTIMATE);
            assertThat(plan.unassigned()).singleElement().satisfies(left -> {
                assertThat(left.ticket()).isEqualTo(odd.id());
                assertThat(left.reason()).contains("finds no road in that direction");
            });
        }
    }

    @Test
    void timeWithoutTrafficServesWhenThereIsNoOther() {
        try (var server = new LocalDistanceMatrix()) {
            server.oddCells.put(
                    odd.position(), "{\"status\":\"OK\",\"distance\":{\"value\":90000},\"duration\":{\"value\":5000}}");

            assertThat(stopAtOdd(plan(server)).travel()).isEqualTo(Duration.ofSeconds(5_000));
        }
    }

    @Test
    void plausibleAnswerForAPointOutsideOsrmsMapIsNotBelieved() {
        try (var server = new LocalOsrm()) {
            server.offTheMap.add(odd.position());

            assertEstimated(plan(server), "OSRM has no road within 500 m of the site");
        }
    }

    @Test
    void pointThatFailsAWholeOsrmRequestSpoilsOnlyItsOwnLegs() {
        try (var server = new LocalOsrm()) {
            server.unsnappable.add(odd.position());

            assertEstimated(plan(server), "NoSegment");
        }
    }

    private Plan plan(LocalServer server) {
        try (var service = server.open(server.settings(folder, District.PATIENT), new SimpleMeterRegistry())) {
            Plan plan = service.blocking("A").plan(district.planning()).plan();
            assertThat(service.trouble()).isEmpty();
            return plan;
        }
    }

    private void assertEstimated(Plan plan, String reason) {
        assertThat(stopAtOdd(plan).source()).isEqualTo(TravelSource.ESTIMATE);
        assertThat(stopAtOdd(plan).why()).contains(reason);
        assertThat(Storms.stops(plan))
                .hasSize(5)
                .filteredOn(stop ->
                        !stop.ticket().equals(odd.id()) && !stop.from().id().equals(odd.id()))
                .noneMatch(stop -> stop.source() == TravelSource.ESTIMATE);
    }

    private Stop stopAtOdd(Plan plan) {
        return Storms.stops(plan).stream()
                .filter(stop -> stop.ticket().equals(odd.id()))
                .findFirst()
                .orElseThrow();
    }
}
