package io.firstlook.travel.osm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.firstlook.planner.travel.Leg;
import io.firstlook.travel.Configured;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The site is at (1000, 400). Water lies between it and the south road, which runs east from (0, 0). */
class WaterTest extends OnASketch {
    private static final int[] LAKE = {-3000, 60, 5500, 60, 5500, 330, -3000, 330, -3000, 60};
    private static final String UNSURE = "water seems to lie between the site and the road";

    @Test
    void oneWayRoundALakeIsLeftOnTheSitesOwnShore() throws IOException {
        sketch.street(0, 0, 6000, 0, 6000, 1000, 0, 1000).way("natural=water", LAKE);

        assertReachedFromTheNorth();
    }

    @ParameterizedTest
    @ValueSource(strings = {"natural=water", "landuse=reservoir", "waterway=riverbank"})
    void multipolygonOfManyShortWaysIsWater(String tags) throws IOException {
        sketch.way("", -3000, 60, 800, 60).way("", 800, 60, 1200, 60).way("", 1200, 60, 5500, 60, 5500, 330, 1200, 330);
        sketch.way("source=survey", 800, 330, 1200, 330).way("", 800, 330, -3000, 330, -3000, 60);
        shoreRoads().multipolygon(tags, 1, 2, 3, 4, 5);

        assertReachedFromTheNorth();
    }

    @Test
    void multipolygonIsSeenInAFileThatMustBeSorted() throws IOException {
        sketch.way("", LAKE).multipolygon("natural=water", 1);
        shoreRoads();
        String xml = sketch.xml().replaceAll("<way id='\\d+'>", "$0<bounds/>");
        var roads = roadsOf(Configured.osm(Files.writeString(folder.resolve("odd.osm"), xml), folder));

        assertThat(((Leg.Drivable) roads.atHand().leg(Town.place(0, 0), Town.place(1000, 400))).metres())
                .isCloseTo(12_600, within(10));
    }

    @Test
    void multipolygonThatIsDryOrNoWaterIsWalkedOver() throws IOException {
        sketch.way("", LAKE).multipolygon("natural=wood", 1).multipolygon("natural=water intermittent=yes", 1);
        shoreRoads();

        assertThat(drive(0, 0, 1000, 400).metres()).isCloseTo(1000, within(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"natural=water", "waterway=river"})
    void crewIsSentAndWarnedWhereNoRoadIsInSightOnTheSitesSide(String water) throws IOException {
        sketch.street(0, 0, 2000, 0).way(water, LAKE);

        assertThat(drive(0, 0, 1000, 400).caveat()).contains(UNSURE);
        assertThat(drive(1000, 400, 0, 0).caveat()).contains("water seems to lie between the start and the road");
    }

    @Test
    void islandWithNoRoadInAMultipolygonIsOutOfReach() throws IOException {
        sketch.way("", -3000, 60, 5500, 60, 5500, 900, -3000, 900, -3000, 60)
                .way("", 950, 350, 1050, 350, 1050, 450, 950, 450, 950, 350)
                .multipolygon("natural=water", 1, -2)
                .street(0, 0, 2000, 0);

        assertThat(leg(0, 0, 1000, 400)).isEqualTo(new Leg.Blocked("water lies between the site and every road"));
    }

    private Sketch shoreRoads() {
        return sketch.street(0, 0, 6000, 0).street(6000, 0, 6000, 1000).street(6000, 1000, 0, 1000);
    }

    private void assertReachedFromTheNorth() throws IOException {
        Leg.Drivable leg = drive(0, 0, 1000, 400);

        assertThat(leg.metres()).isCloseTo(12_600, within(10));
        assertThat(leg.caveat()).startsWith("the site is 600 m from the road").doesNotContain(UNSURE);
    }
}
