package io.firstlook.travel.osm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Roads;
import io.firstlook.travel.Configured;
import io.firstlook.travel.Storms;
import io.firstlook.travel.TravelService;
import io.firstlook.travel.settings.TravelSettings;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A link from (1000, 0) to (1400, 0) lies on the way east. The way round it is 2 km longer. */
class SeasonsTest extends OnASketch {
    private static final int DIRECT = 2400;
    private static final int ROUND = 4400;

    private volatile Instant now = Instant.EPOCH;

    @BeforeEach
    void roadsToEitherEnd() {
        sketch.street(0, 0, 1000, 0).street(1400, 0, 2400, 0).street(1000, 0, 1000, 1000, 1400, 1000, 1400, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            motor_vehicle:conditional=no @ (Nov-Apr)                  | 2026-01-15 | 2026-07-15
            access:conditional=no @ Dec 15-Mar 10                     | 2026-03-10 | 2026-03-11
            vehicle:conditional=no @ (Jan-Feb,Oct; Dec)               | 2026-10-15 | 2026-11-15
            access:conditional=no @ (weight>7.5); no @ (Nov-Apr)      | 2026-01-15 | 2026-07-15
            access:conditional=no @ (2026 Jan 05-2026 Feb 20)         | 2026-01-15 | 2027-01-15
            access:conditional=no @ winter                            | 2026-01-15 | 2026-07-15
            access=no access:conditional=yes @ (May-Oct)              | 2026-01-15 | 2026-07-15
            seasonal=spring;summer;autumn                             | 2026-01-15 | 2026-04-15
            ice_road=yes                                              | 2026-07-15 | 2026-02-15
            winter_road=yes                                           | 2026-07-15 | 2026-02-15
            """)
    void oneImportServesADayWhenTheRoadIsShutAndOneWhenItIsOpen(String tags, String shut, String open)
            throws IOException {
        link(tags);

        assertThat(eastOn(roadsOn(shut)).metres()).isCloseTo(ROUND, within(5));
        assertThat(eastOn(roadsOn(open)).metres()).isCloseTo(DIRECT, within(5));
    }

    @ParameterizedTest
    @CsvSource({
        "seasonal=yes",
        "access:conditional=no @ (22:00-06:00)",
        "access:conditional=no @ snow",
        "access=no access:conditional=yes @ (Mo-Fr 06:00-20:00)",
        "access:conditional=destination @ (May-Oct)"
    })
    void roadWhoseRuleShutsItOnNoDateIsDrivenAndNamed(String tags) throws IOException {
        link(tags);

        Leg.Drivable leg = eastOn(roadsOn("2026-01-15"));

        assertThat(leg.metres()).isCloseTo(DIRECT, within(5));
        assertThat(leg.caveat()).isEqualTo("by a road that is shut at times");
    }

    @Test
    void gateThatIsShutForTheWinterShutsItsRoad() throws IOException {
        link("").node("barrier=gate access:conditional=no @ (Nov-Apr)", 1200, 0);

        assertThat(eastOn(roadsOn("2026-01-15")).metres()).isCloseTo(ROUND, within(5));
    }

    @Test
    void winterIsInJulySouthOfTheEquator() throws IOException {
        link("seasonal=winter");
        var south = Configured.osm(
                Files.writeString(folder.resolve("south.osm"), sketch.xml().replace("lat='", "lat='-")), folder);
        Place from =
                Storms.place(new Position(-Town.at(0, 0).lat(), Town.at(0, 0).lon()));
        Place to = Storms.place(
                new Position(-Town.at(2400, 0).lat(), Town.at(2400, 0).lon()));

        assertThat(((Leg.Drivable) roadsOn("2026-07-15", south).atHand().leg(from, to)).metres())
                .isCloseTo(DIRECT, within(5));
        assertThat(((Leg.Drivable) roadsOn("2026-01-15", south).atHand().leg(from, to)).metres())
                .isCloseTo(ROUND, within(5));
    }

    @Test
    void runningServiceFollowsTheCalendarAndKeepsItsClosures() throws IOException {
        link("access:conditional=no @ (Nov-Apr)").street(1000, 0, 1000, -2000, 1400, -2000, 1400, 0);
        Roads roads = roadsOn("2026-10-31");
        roads.avoid(List.of(Town.square(1200, 1000, 50)));
        assertThat(eastOn(roads).metres()).isCloseTo(DIRECT, within(5));

        now = Instant.parse("2026-11-01T12:00:00Z");
        await().untilAsserted(() -> assertThat(eastOn(roads).metres()).isCloseTo(6400, within(5)));

        now = Instant.parse("2027-05-01T12:00:00Z");
        await().untilAsserted(() -> assertThat(eastOn(roads).metres()).isCloseTo(DIRECT, within(5)));
    }

    private Sketch link(String tags) {
        return sketch.way((Sketch.STREET + " " + tags).strip(), 1000, 0, 1200, 0, 1400, 0);
    }

    private Roads roadsOn(String day) throws IOException {
        return roadsOn(day, settings());
    }

    private Roads roadsOn(String day, TravelSettings settings) {
        now = Instant.parse(day + "T12:00:00Z");
        try (var service = TravelService.open(settings, () -> now, null, new SimpleMeterRegistry(), line -> {})) {
            return service.blocking("SKETCH");
        }
    }

    private static Leg.Drivable eastOn(Roads roads) {
        return (Leg.Drivable) roads.atHand().leg(Town.place(0, 0), Town.place(2400, 0));
    }
}
