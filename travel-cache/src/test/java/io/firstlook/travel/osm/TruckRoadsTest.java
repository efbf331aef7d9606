package io.firstlook.travel.osm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.firstlook.planner.travel.Leg;
import io.firstlook.travel.Configured;
import io.firstlook.travel.settings.OsmSettings;
import io.firstlook.travel.settings.TruckSize;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A link from (1000, 0) to (1400, 0) lies on the way east. The way round it is 2 km longer. */
class TruckRoadsTest extends OnASketch {
    private static final int DIRECT = 2400;
    private static final int ROUND = 4400;

    @BeforeEach
    void roadsToEitherEnd() {
        sketch.street(0, 0, 1000, 0).street(1400, 0, 2400, 0).street(1000, 0, 1000, 1000, 1400, 1000, 1400, 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "maxheight=1.8",
                "maxheight=7'6\"",
                "maxheight:physical=2.46",
                "maxweight=2",
                "maxweight=3 st",
                "maxwidth=1.8",
                "maxlength=5",
                "vehicle:conditional=no @ (weight>2)",
                "smoothness=impassable",
                "smoothness=very_horrible",
                "smoothness=horrible",
                "oneway=reversible"
            })
    void truckGoesRoundARoadThatItCannotUse(String tags) throws IOException {
        link(tags);

        assertThat(drive(0, 0, 2400, 0).metres()).isCloseTo(ROUND, within(5));
        assertThat(drive(2400, 0, 0, 0).metres()).isCloseTo(ROUND, within(5));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "maxheight=3",
                "maxheight=default",
                "maxweight=3.5",
                "width=2",
                "hgv=no",
                "smoothness=bad",
                "oneway=alternating",
                "ford=no",
                "flood_prone=no",
                "seasonal=no",
                "vehicle:conditional=no @ (weight>7.5)"
            })
    void limitThatTheTruckMeetsChangesNothing(String tags) throws IOException {
        link(tags);

        Leg.Drivable leg = drive(0, 0, 2400, 0);

        assertThat(leg.metres()).isCloseTo(DIRECT, within(5));
        assertThat(leg.caveat()).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "maxheight=3, 4400",
        "maxwidth=2.2, 4400",
        "maxweight=7.5, 4400",
        "hgv=no, 4400",
        "maxheight=4, 2400",
        "maxweight=7.5 maxweight:conditional=none @ destination, 2400"
    })
    void largerTruckMeetsFewerLimitsOnTheSameGraph(String tags, int metres) throws IOException {
        link(tags);
        var bucketTruck = new OsmSettings(file(), folder, Duration.ofDays(1), 16, true, new TruckSize(3.6, 2.5, 9, 12));

        assertThat(drive(0, 0, 2400, 0).metres()).isCloseTo(DIRECT, within(5));
        Leg leg = roadsOf(Configured.osm(bucketTruck)).atHand().leg(Town.place(0, 0), Town.place(2400, 0));
        assertThat(((Leg.Drivable) leg).metres()).isCloseTo(metres, within(5));
    }

    @Test
    void barAcrossTheRoadStopsATruckThatIsTooHigh() throws IOException {
        link("").node("barrier=height_restrictor maxheight=2", 1200, 0);

        assertThat(drive(0, 0, 2400, 0).metres()).isCloseTo(ROUND, within(5));
    }

    @Test
    void siteBehindALowBridgeIsWalkedToIfNearAndElseSaysWhyNot() throws IOException {
        sketch.way(Sketch.STREET + " maxheight=1.8", 0, 0, 0, -50).street(0, -50, 0, -3000);

        assertThat(drive(1000, 0, 0, -300).caveat()).isEqualTo("the site is 300 m from the road");
        assertThat(leg(1000, 0, 0, -2500))
                .isInstanceOfSatisfying(
                        Leg.Blocked.class, leg -> assertThat(leg.why()).contains("the truck cannot use"));
    }

    @ParameterizedTest
    @CsvSource({
        "ford=yes, through a ford",
        "flood_prone=yes, by a flood-prone road",
        "hazard=flooding, by a flood-prone road",
        "ford=yes flood_prone=yes, through a ford; by a flood-prone road"
    })
    void fordOrFloodProneRoadIsDrivenAndNamed(String tags, String caveat) throws IOException {
        link(tags);

        assertThat(drive(0, 0, 2400, 0).caveat()).isEqualTo(caveat);
        assertThat(drive(0, 0, 900, 0).caveat()).isNull();
    }

    @Test
    void fordWhereARiverMeetsTheRoadIsNamedOnlyIfItIsCrossed() throws IOException {
        link("").way("waterway=river", 1200, -500, 1200, 0, 1200, 500).node("ford=yes", 1200, 0);

        assertThat(drive(0, 0, 2400, 0).caveat()).isEqualTo("through a ford");
        assertThat(drive(0, 0, 1100, 0).caveat()).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"circular", "roundabout"})
    void circleThatSaysItIsTwoWayIsDrivenBothWays(String junction) throws IOException {
        sketch.way(
                Sketch.STREET + " oneway=no junction=" + junction, 1000, 0, 1000, -300, 1400, -300, 1400, 0, 1000, 0);

        assertThat(drive(0, 0, 2400, 0).metres()).isCloseTo(DIRECT, within(5));
    }

    private Sketch link(String tags) {
        return sketch.way((Sketch.STREET + " " + tags).strip(), 1000, 0, 1200, 0, 1400, 0);
    }
}
