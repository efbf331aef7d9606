package io.firstlook.travel.osm;

import static io.firstlook.travel.osm.Sketch.ONE_WAY;
import static io.firstlook.travel.osm.Sketch.STREET;
import static io.firstlook.travel.osm.Town.place;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Roads;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a site is reached from. Every map has a main street that runs east from (0, 0) to (2000, 0). */
class AccessTest extends OnASketch {
    private static final String PRIVATE = "highway=service access=private";
    private static final String BY_PRIVATE_ROAD = "by a private road or rough track";

    @BeforeEach
    void mainStreet() {
        sketch.street(0, 0, 500, 0)
                .street(500, 0, 1000, 0)
                .street(1000, 0, 2000, 0)
                .street(0, 0, -100, 0)
                .street(0, 0, 0, -100);
    }

    @ParameterizedTest
    @CsvSource({
        "highway=service access=private, 20",
        "highway=tertiary motor_vehicle=permit, 20",
        "highway=unclassified access=no vehicle=forestry, 20",
        "highway=service service=emergency_access, 20",
        "highway=track tracktype=grade5, 16"
    })
    void siteUpAPrivateRoadIsDrivenToSlowly(String tags, int kmh) throws IOException {
        sketch.way(tags, 1000, 0, 1000, 800);

        Leg.Drivable leg = drive(0, 0, 1000, 800);

        assertThat(leg.metres()).isCloseTo(1800, within(2));
        assertThat(leg.tenths()).isCloseTo(1200 + 800 * 36 / kmh, within(3));
        assertThat(leg.caveat()).isEqualTo(BY_PRIVATE_ROAD);
        assertThat(drive(1000, 800, 0, 0).time()).isEqualTo(leg.time());
    }

    @ParameterizedTest
    @ValueSource(strings = {PRIVATE, STREET})
    void privateRoadOrGateIsNoShortCutUntilTheRoadRoundIsClosed(String link) throws IOException {
        sketch.way(link, 1000, 0, 1000, 100, 1000, 300)
                .node("barrier=gate access=private", 1000, 100)
                .street(2000, 0, 60_000, 0, 60_000, 300, 1000, 300, 0, 300);
        Roads roads = roadsOf(settings());

        assertThat(drive(1000, 0, 1000, 300).metres()).isCloseTo(118_300, within(20));
        assertThat(drive(900, 300, 900, 0).metres()).isCloseTo(118_500, within(20));
        assertThat(drive(0, 0, 1000, 60).metres()).isCloseTo(1060, within(2));

        roads.avoid(List.of(Town.square(5000, 0, 50)));
        assertThat(((Leg.Drivable) roads.atHand().leg(place(900, 0), place(900, 300))).metres())
                .isCloseTo(500, within(2));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "barrier=gate",
                "barrier=gate access=private",
                "barrier=lift_gate access=no",
                "barrier=gate locked=yes"
            })
    void siteBeyondAGateIsReachedAndTheGateNamed(String gate) throws IOException {
        sketch.street(1000, 0, 1000, 50, 1000, 900).node(gate, 1000, 50);

        Leg.Drivable leg = drive(0, 0, 1000, 700);

        assertThat(leg.metres()).isCloseTo(1700, within(2));
        assertThat(leg.caveat()).isEqualTo("through a gate");
    }

    @Test
    void bollardStopsTheTruck() throws IOException {
        sketch.street(1000, 0, 1000, 50, 1000, 900, 2000, 900, 2000, 0).node("barrier=bollard", 1000, 50);

        assertThat(drive(0, 0, 1000, 700).metres()).isCloseTo(4100, within(3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "highway=primary tunnel=yes",
                "highway=motorway",
                "highway=trunk motorroad=yes",
                "highway=primary bridge=viaduct",
                "route=ferry"
            })
    void houseIsReachedFromItsStreetAndNotFromWhereNoTruckCanStop(String nearer) throws IOException {
        sketch.way(nearer, 2000, 0, 2000, 90, -3000, 90);

        assertThat(drive(0, 0, 700, 85).metres()).isCloseTo(700, within(2));
    }

    @Test
    void poleBesideALonelyMotorwayIsReachedFromIt() throws IOException {
        sketch.way("highway=motorway", 2000, 0, 2000, 5000);

        Leg.Drivable leg = drive(0, 0, 2020, 3000);

        assertThat(leg.metres()).isCloseTo(5000, within(3));
        assertThat(leg.caveat()).isNull();
    }

    @Test
    void siteOverALongTunnelIsWalkedToFromItsMouth() throws IOException {
        sketch.way("highway=primary tunnel=yes", 2000, 0, 2000, 5000);

        assertThat(drive(0, 0, 2000, 900).caveat()).startsWith("the site is 900 m from the road");
    }

    @ParameterizedTest
    @ValueSource(ints = {120, 400, 3000})
    void islandOfOneStreetIsOutOfReachButHasItsOwnLegs(int offshore) throws IOException {
        sketch.street(500, offshore, 900, offshore);

        assertThat(leg(0, 0, 700, offshore)).isEqualTo(new Leg.Blocked("no road leads there and back"));
        assertThat(leg(700, offshore, 0, 0)).isInstanceOf(Leg.Blocked.class);
        assertThat(leg(50_000, 0, 700, offshore)).as("from off the map").isInstanceOf(Leg.Blocked.class);
        assertThat(drive(500, offshore, 700, offshore).metres()).isCloseTo(200, within(1));
    }

    @Test
    void carParkThatTheMapJoinsToNothingIsReachedFromTheStreet() throws IOException {
        sketch.way("highway=service", 600, 150, 800, 150);

        assertThat(drive(0, 0, 700, 150).caveat()).isEqualTo("the site is 150 m from the road");
    }

    @Test
    void streetBehindABollardIsWalked() throws IOException {
        sketch.street(1000, 0, 1000, 50, 1000, 400).node("barrier=bollard", 1000, 50);

        assertThat(drive(0, 0, 1000, 350).caveat()).isEqualTo("the site is 300 m from the road");
    }

    @Test
    void oneWayRoadWithNoWayOutIsWalked() throws IOException {
        sketch.way(ONE_WAY, 1000, 0, 1000, 900);

        assertThat(drive(0, 0, 1000, 700).caveat())
                .isEqualTo("the site is 700 m from the road, which adds about 8 min");
        assertThat(drive(1000, 700, 0, 0).metres()).isCloseTo(1700, within(2));
    }

    @Test
    void siteIsReachedFromItsOwnBankThoughTheOtherIsNearer() throws IOException {
        sketch.street(2000, 0, 6000, 0, 6000, 700, 0, 700).way("waterway=river", -2000, 100, 700, 100, 5000, 100);

        Leg.Drivable leg = drive(0, 0, 700, 300);

        assertThat(leg.metres()).isCloseTo(12_000, within(5));
        assertThat(leg.caveat()).isEqualTo("the site is 400 m from the road");
    }

    @Test
    void islandWithNoRoadIsOutOfReachButASiteJustOffTheShoreIsNot() throws IOException {
        sketch.way("natural=coastline", -9000, 100, 9000, 100)
                .way("natural=coastline", 500, 600, 900, 600, 900, 900, 500, 900, 500, 600);

        assertThat(leg(0, 0, 700, 700)).isEqualTo(new Leg.Blocked("water lies between the site and every road"));
        assertThat(drive(0, 0, 700, 200).metres()).isCloseTo(700, within(2));
    }

    @Test
    void pondIsWalkedRound() throws IOException {
        sketch.way("natural=water", 600, 100, 800, 100, 800, 200, 600, 200, 600, 100);

        assertThat(drive(0, 0, 700, 300).metres()).isCloseTo(700, within(2));
    }

    @ParameterizedTest
    @CsvSource({"200, 00:10, 10", "60, 15, 15", "3000, PT20M, 20", "30000, 1:05, 65"})
    void ferryTakesItsTaggedTimeAndIsNamed(int metres, String duration, int minutes) throws IOException {
        sketch.way("route=ferry duration=" + duration, 1000, 0, 1000, metres).street(1000, metres, 1000, metres + 500);
        Duration due = Duration.ofMinutes(minutes + 3);

        Leg.Drivable leg = drive(0, 0, 1000, metres + 500);

        assertThat(leg.time()).isBetween(due.minusMillis(100), due.plusSeconds(5));
        assertThat(leg.caveat()).isEqualTo("by ferry");
    }

    @Test
    void closedFerriesCutOffTheIslandAndSendOthersRound() throws IOException {
        sketch.way("route=ferry duration=5", 1000, 0, 1000, 200)
                .street(1000, 200, 1000, 400)
                .way("route=ferry duration=5", 500, 0, 500, -300)
                .street(500, -300, 9000, -300, 9000, 0, 2000, 0);
        var times = roadsOf(settings().withoutFerries()).atHand();

        assertThat(times.leg(place(0, 0), place(1000, 300)))
                .isEqualTo(new Leg.Blocked("no road leads there and back, and ferries are closed"));
        assertThat(((Leg.Drivable) times.leg(place(0, 0), place(500, -300))).metres())
                .isCloseTo(17_800, within(5));
        assertThat(drive(0, 0, 500, -300).metres()).isCloseTo(800, within(2));
    }

    @Test
    void driveOfManyHoursHasItsTrueTime() throws IOException {
        sketch.street(2000, 0, 100_000, 0, 100_000, 3000, 0, 3000);

        Leg.Drivable leg = drive(0, 0, 0, 3000);

        assertThat(leg.time().toMinutes()).isBetween(405L, 406L);
        assertThat(leg.source()).isEqualTo(TravelSource.OSM);
    }
}
