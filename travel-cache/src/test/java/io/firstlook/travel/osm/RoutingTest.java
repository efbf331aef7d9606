package io.firstlook.travel.osm;

import static io.firstlook.travel.osm.Town.at;
import static io.firstlook.travel.osm.Town.place;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelTimes;
import io.firstlook.travel.Configured;
import io.firstlook.travel.Storms;
import io.firstlook.travel.TravelService;
import io.firstlook.travel.settings.OsmSettings;
import io.firstlook.travel.settings.TruckSize;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RoutingTest extends OnTheTown {
    @Test
    void legGoesRoundByTheBridge() {
        Leg.Drivable leg = drive(place(2200, 1000), place(3200, 1000));

        assertThat(leg.metres()).isCloseTo(2200, within(2));
        assertThat(leg.tenths()).isCloseTo(2640, within(3));
        assertThat(leg.source()).isEqualTo(TravelSource.OSM);
        assertThat(leg.caveat()).isNull();
    }

    @Test
    void oneWayStreetMakesTheWayBackLonger() {
        assertThat(drive(place(600, -400), place(900, -400)).metres()).isCloseTo(300, within(2));
        assertThat(drive(place(900, -400), place(600, -400)).metres()).isCloseTo(2100, within(2));
    }

    @Test
    void siteFarFromEveryRoadIsReachedByRoadAndThenOnFoot() {
        Place site = place(2000, 2800);

        Leg.Drivable leg = drive(WEST, site);

        assertThat(leg.source()).isEqualTo(TravelSource.OSM);
        assertThat(leg.metres()).isCloseTo(1800 + 600, within(2));
        assertThat(leg.tenths()).isCloseTo(2160 + 4320, within(10));
        assertThat(leg.caveat()).isEqualTo("the site is 600 m from the road, which adds about 7 min");
        assertThat(drive(site, WEST).time()).isEqualTo(leg.time());
        assertThat(drive(site, WEST).caveat()).startsWith("the start is 600 m from the road");
    }

    @Test
    void crewWalksFromOneSiteInTheWoodsToTheNext() {
        Leg.Drivable leg = drive(place(2000, 3200), place(2100, 3200));

        assertThat(leg.tenths()).isCloseTo(720, within(2));
        assertThat(leg.source()).isEqualTo(TravelSource.ESTIMATE);
    }

    @Test
    void straightLineFromOffTheMapIsMarkedAndSlowerThanTheEstimate() {
        Place away = place(40_000, 400);

        Leg.Drivable leg = drive(away, EAST);

        assertThat(leg.caveat()).isEqualTo("estimated: the start is off the road map");
        assertThat(leg.time()).isGreaterThan(Estimate.DEFAULTS.leg(away, EAST).time());
    }

    @Test
    void rowsAgreeWithLegsWhereverThePlacesLie() {
        var random = new Random(3);
        List<Place> places = IntStream.range(0, 60)
                .mapToObj(i ->
                        place(random.nextInt(i % 6 == 0 ? 60_000 : 9_000) - 2_000, random.nextInt(9_000) - 1_000))
                .toList();
        TravelTimes times = roads.atHand();
        TravelTimes.Rows rows = times.towards(places);
        int[] row = new int[places.size()];

        for (Place from : places) {
            rows.fill(from, row);

            assertThat(row)
                    .containsExactly(places.stream()
                            .map(to -> times.leg(from, to))
                            .mapToInt(leg -> leg instanceof Leg.Drivable drive ? drive.tenths() : TravelTimes.BLOCKED)
                            .toArray());
        }
    }

    @Test
    void walkFromTheRoadIsMentioned() {
        assertThat(drive(WEST, place(2000, 2500)).caveat()).isEqualTo("the site is 300 m from the road");
    }

    @Test
    void islandAndRoadWithNoWayBackAreForbiddenWithoutSpoilingThePlan() {
        List<Ticket> tickets = List.of(
                Storms.ticket("island", at(1000, 6000), 900),
                Storms.ticket("works", at(4000, 6000), 900),
                Storms.ticket("east", EAST.position(), 1));

        Plan plan = roads.plan(Storms.planning(tickets, List.of(Crew.at("A", WEST.position()))))
                .plan();

        assertThat(plan.pipelines().get(0).line()).containsExactly("east");
        assertThat(plan.unassigned())
                .hasSize(2)
                .allMatch(left -> !left.reachable() && left.reason().contains("no road leads there and back"));
    }

    @Test
    void legBeyondTheReachIsForbiddenAndNotGivenTheReachAsItsTime() {
        try (var near = TravelService.open(
                Configured.osm(new OsmSettings(map, folder, Duration.ofMinutes(4), 16, true, TruckSize.DEFAULTS)))) {
            Place start = place(2200, 1000);
            int[] row = new int[1];

            near.blocking("TOWN").atHand().towards(List.of(place(3200, 1000))).fill(start, row);

            assertThat(row).containsExactly(TravelTimes.BLOCKED);
            assertThat(near.exact().leg(start, place(3200, 1000)))
                    .isEqualTo(new Leg.Blocked("it is further than travel.osm.reach, 4 min by road"));
        }
    }

    @Test
    void roadFileOfAnotherDistrictIsPointedOut() {
        List<Ticket> tickets = IntStream.range(0, 5)
                .mapToObj(i -> Storms.ticket("T" + i, at(90_000 + 500 * i, 0), 1))
                .toList();

        roads.plan(Storms.planning(tickets, List.of(Crew.at("A", at(90_000, 900)))));

        assertThat(roads.condition().trouble()).contains("Does the road file cover this AWC?");
    }

    @Test
    void runSearchesOnceFromEachOriginAndANewTicketOnce() {
        List<Ticket> tickets = new ArrayList<>();
        IntStream.range(0, 40).forEach(i -> tickets.add(Storms.ticket("T" + i, at(50 * i, 1200), 100 + i)));
        List<Crew> crews = List.of(Crew.at("A", WEST.position()), Crew.at("B", EAST.position()));
        long before = searches();

        roads.plan(Storms.planning(tickets, crews));
        long cold = searches();
        assertThat(cold - before).as("two yards and up to six stops").isBetween(6L, 8L);

        roads.plan(Storms.planning(tickets, crews));
        assertThat(searches()).isEqualTo(cold);

        tickets.add(Storms.ticket("new", at(4000, 2000), 1));
        roads.plan(Storms.planning(tickets, crews));
        assertThat(searches()).isEqualTo(cold + 1);
    }

    @Test
    void liveRunIsMadeOnEstimatesAndAgainOnceTheRoadTimesArrive() {
        Roads live = service.live("TOWN");
        var planning = Storms.planning(
                List.of(
                        Storms.ticket("over the river", at(3200, 1000), 1),
                        Storms.ticket("this bank", at(1000, 1000), 1)),
                List.of(Crew.at("A", at(2200, 1000))));

        List<Stop> first = Storms.stops(live.plan(planning).plan());
        await().atMost(Duration.ofSeconds(30)).until(() -> live.revision() > 0);
        Plan second = live.plan(planning).plan();

        assertThat(first).allMatch(stop -> stop.source() == TravelSource.ESTIMATE);
        assertThat(first.get(0).ticket()).isEqualTo("over the river");
        assertThat(second).isEqualTo(roads.plan(planning).plan());
        assertThat(second.pipelines().get(0).line()).startsWith("this bank");
    }

    @Test
    void arrivingTicketIsTimedBeforeAnyRunAsks() {
        Roads live = service.live("TOWN");
        live.plan(Storms.planning(
                List.of(Storms.ticket("T1", EAST.position(), 1)), List.of(Crew.at("A", WEST.position()))));
        await().atMost(Duration.ofSeconds(30)).until(() -> live.revision() > 0);
        Place arrived = place(4100, 2000);

        live.expect(arrived);

        await().atMost(Duration.ofSeconds(30))
                .until(() -> live.atHand().leg(WEST, arrived).equals(drive(WEST, arrived)));
        assertThat(live.revision()).isEqualTo(1);
    }
}
