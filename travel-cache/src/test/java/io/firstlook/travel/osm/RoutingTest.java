package io.firstlook.travel.osm;

import static io.firstlook.travel.osm.Town.at;
import static io.firstlook.travel.osm.Town.place;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelSource;
import io.firstlook.travel.Configured;
import io.firstlook.travel.OsmSettings;
import io.firstlook.travel.Storms;
import io.firstlook.travel.TravelService;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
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
    void siteFarFromEveryRoadIsEstimatedAndSaysWhy() {
        Leg.Drivable leg = drive(WEST, place(2000, 2800));

        assertThat(leg.source()).isEqualTo(TravelSource.ESTIMATE);
        assertThat(leg.caveat()).isEqualTo("estimated: the site is over 500 m from any road on the map");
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
    void legBeyondTheReachIsEstimatedAtNoLessThanTheReach() {
        try (var near = TravelService.open(Configured.osm(new OsmSettings(map, folder, Duration.ofMinutes(4), 16)))) {
            var leg = (Leg.Drivable) near.exact().leg(place(2200, 1000), place(3200, 1000));

            assertThat(leg.source()).isEqualTo(TravelSource.ESTIMATE);
            assertThat(leg.time()).isEqualTo(Duration.ofMinutes(4));
            assertThat(leg.caveat()).contains("over 4 min by road");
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
