package io.firstlook.travel;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Roads;
import io.firstlook.travel.settings.GoogleSettings;
import io.firstlook.travel.settings.TravelSettings;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixServicesTest {
    @TempDir
    Path folder;

    private final SimpleMeterRegistry meters = new SimpleMeterRegistry();

    @ParameterizedTest
    @ValueSource(strings = {"routes", "legacy", "osrm"})
    void planIsTheFullMatrixPlanAndNoRuleOfTheServiceIsBroken(String name) {
        var district = new District(6, 60);
        try (var server = District.serverOf(name);
                var service = server.open(server.settings(folder, District.PATIENT), meters)) {
            Plan plan = service.blocking("A").plan(district.planning()).plan();

            assertThat(plan.objective())
                    .isEqualTo(district.planning().apply(District.TRUTH).objective());
            assertThat(Storms.stops(plan))
                    .allMatch(stop -> stop.source() == (name.equals("osrm") ? TravelSource.OSRM : TravelSource.GOOGLE));
            assertThat(server.breaches).isEmpty();
            assertThat(meters.get("firstlook.travel.elements").counter().count())
                    .isEqualTo(server.elements.get());
        }
    }

    @ParameterizedTest
    @CsvSource({"routes, 700", "legacy, 60", "osrm, 130"})
    void longRowIsSplitToTheServicesLimit(String name, int crews) {
        // Every crew leaves from one yard, so the first step is one row of the matrix.
        var district = new District(1, crews);
        List<Crew> atOneYard = IntStream.range(0, crews)
                .mapToObj(i -> Crew.at("C" + i, district.crews.get(0).anchor().position()))
                .toList();
        var planning = Storms.planning(district.tickets, atOneYard, PlanSettings.DEFAULTS.withPolicy(Policy.NEAREST));
        try (var server = District.serverOf(name);
                var service = server.open(server.settings(folder, District.PATIENT), meters)) {
            Plan plan = service.blocking("A").plan(planning).plan();

            assertThat(Storms.stops(plan)).hasSize(crews).noneMatch(stop -> stop.source() == TravelSource.ESTIMATE);
            assertThat(server.requests).hasValueGreaterThan(1);
            assertThat(server.breaches).isEmpty();
        }
    }

    @Test
    void lookaheadEndsOnBoughtLegsAndAnUnchangedRunBuysNone() {
        var district = new District(3, 20);
        var planning =
                Storms.planning(district.tickets, district.crews, PlanSettings.DEFAULTS.withPolicy(Policy.LOOKAHEAD));
        try (var server = new LocalRoutes();
                var service = server.open(server.settings(folder, District.PATIENT), meters)) {
            Roads roads = service.blocking("A");
            Plan plan = roads.plan(planning).plan();
            int bought = server.elements.get();

            assertThat(Storms.stops(plan)).isNotEmpty().allMatch(stop -> stop.source() == TravelSource.GOOGLE);
            assertThat(roads.plan(planning).plan()).isEqualTo(plan);
            assertThat(server.elements).hasValue(bought);
        }
    }

    @Test
    void runThatNeedsMoreThanAMinutesQuotaWaitsForIt() {
        var district = new District(1, 60);
        try (var server = new LocalRoutes()) {
            server.quota = 25;
            Instant start = server.time.now();
            try (var service = server.open(server.settings(folder, District.PATIENT), meters)) {
                district.tickets.forEach(
                        ticket -> service.exact().leg(district.crews.get(0).anchor(), ticket.place()));
            }

            assertThat(server.elements).hasValue(60);
            assertThat(server.breaches).isEmpty();
            assertThat(Duration.between(start, server.time.now()))
                    .isBetween(Duration.ofMinutes(2), Duration.ofMinutes(3));
        }
    }

    @Test
    void dailyCapHoldsOverARestartAndIsRenewedAtMidnight() {
        var district = new District(6, 60);
        try (var server = new LocalRoutes()) {
            var settings = Configured.google(
                    server.address(), GoogleSettings.Api.ROUTES, 3_000, 40, folder.resolve("ledger"), District.PATIENT);
            for (int start = 0; start < 3; start++) {
                try (var service = server.open(settings, meters)) {
                    Plan plan = service.blocking("A").plan(district.planning()).plan();

                    assertThat(Storms.stops(plan)).hasSize(18).anyMatch(stop -> stop.source() == TravelSource.ESTIMATE);
                    assertThat(service.trouble()).get().asString().contains("cap of 40 Google elements is spent");
                }
            }
            assertThat(server.elements).hasValueBetween(1, 40);

            server.time.sleep(Duration.ofHours(12));
            try (var service = server.open(settings, meters)) {
                var leg = (Leg.Drivable) service.exact()
                        .leg(
                                district.crews.get(0).anchor(),
                                district.tickets.get(0).place());
                assertThat(leg.source()).isEqualTo(TravelSource.GOOGLE);
            }
        }
    }

    @Test
    void osrmServerWithASmallerTableThanConfiguredIsAskedInPieces() {
        var district = new District(4, 30);
        try (var server = new LocalOsrm();
                var service = server.open(server.settings(folder, District.PATIENT), meters)) {
            server.maxTableSize = 3;

            Plan plan = service.blocking("A").plan(district.planning()).plan();

            assertThat(server.breaches).contains("size");
            assertThat(plan.objective())
                    .isEqualTo(district.planning().apply(District.TRUTH).objective());
        }
    }

    @Test
    void googlesTimesAreNeitherStoredNorShownOnAnotherMapByDefault() {
        try (var server = new LocalRoutes()) {
            TravelSettings settings = server.settings(folder, District.PATIENT);
            try (var service = server.open(settings, meters)) {
                Roads.Condition condition = service.live("A").condition();

                assertThat(condition.mayStore()).isFalse();
                assertThat(condition.avoidsClosures()).isFalse();
                assertThat(condition.credit()).contains("Google");
                assertThat(settings.allowsBasemap()).isFalse();
                assertThat(settings.proposalRetention()).contains(Duration.ofHours(1));
                assertThat(settings.toString()).doesNotContain(Configured.KEY);
            }
        }
    }
}
