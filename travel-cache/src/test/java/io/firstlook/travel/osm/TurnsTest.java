package io.firstlook.travel.osm;

import static io.firstlook.travel.osm.Sketch.ONE_WAY;
import static io.firstlook.travel.osm.Sketch.STREET;
import static io.firstlook.travel.osm.Town.place;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Roads;
import io.firstlook.travel.Storms;
import io.firstlook.travel.osm.extract.ReferenceRouter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TurnsTest extends OnASketch {
    private static final int SIDE = 16;

    /**
     * <pre>
     *  +------+--------------+   y 400
     *  |      2              |
     *  +--1-->+------3------>+   y 0
     *  0     400           2000
     * </pre>
     */
    private void block(String third) {
        sketch.way(ONE_WAY, 0, 0, 400, 0)
                .street(400, 0, 400, 400)
                .way(third, 400, 0, 500, 0)
                .way(ONE_WAY, 500, 0, 2000, 0, 2000, 400, 400, 400)
                .street(400, 400, 0, 400, 0, 0);
    }

    @ParameterizedTest
    @CsvSource({"no_left_turn, 2", "only_straight_on, 3"})
    void forbiddenTurnIsDrivenRound(String restriction, int toWay) throws IOException {
        block(ONE_WAY);
        sketch.restriction(restriction, 1, 400, 0, toWay);

        assertThat(drive(200, 0, 400, 200).metres()).isCloseTo(4000, within(3));
        assertThat(drive(200, 0, 400, 0).metres()).as("to the junction").isCloseTo(200, within(1));
        assertThat(drive(400, 0, 400, 200).metres()).as("from the junction").isCloseTo(200, within(1));
    }

    @Test
    void turningRoundToGetPastARestrictionTakesHalfAMinute() throws IOException {
        block(STREET);
        sketch.restriction("no_left_turn", 1, 400, 0, 2);
        // Turning at the end of this side street must not come free.
        sketch.street(500, 0, 500, -100);

        Leg.Drivable leg = drive(200, 0, 400, 200);

        assertThat(leg.metres()).isCloseTo(600, within(2));
        assertThat(leg.tenths()).isCloseTo(720 + 300, within(2));
    }

    @Test
    void forbiddenUTurnIsNotMade() throws IOException {
        block(STREET);
        sketch.restriction("no_left_turn", 1, 400, 0, 2).restriction("no_u_turn", 3, 500, 0, 3);

        assertThat(drive(200, 0, 400, 200).metres()).isCloseTo(4000, within(3));
    }

    @Test
    void restrictionOverAWayBindsOnlyThoseWhoComeFromItsStart() throws IOException {
        block(ONE_WAY);
        sketch.street(500, 0, 500, -200, 2000, -200, 2000, 0).restriction("no_right_turn", 1, 3, 6);

        assertThat(drive(200, 0, 500, -100).metres()).isGreaterThan(1000);
        assertThat(drive(400, 200, 500, -100).metres()).isCloseTo(400, within(2));
        assertThat(drive(200, 0, 450, 0).metres()).isCloseTo(250, within(2));
    }

    @Test
    void closureAndRestrictionTogetherCutASiteOff() throws IOException {
        block(ONE_WAY);
        sketch.street(400, 400, 400, 600).street(400, 0, 400, -300).street(500, 0, 500, -300, 400, -300);
        sketch.restriction("no_right_turn", 1, 400, 0, 7).restriction("no_straight_on", 2, 400, 0, 7);
        Roads roads = roadsOf(settings());

        roads.avoid(List.of(Town.square(500, -100, 20)));

        assertThat(((Leg.Drivable) roads.atHand().leg(place(200, 0), place(400, -200))).caveat())
                .isEqualTo("as far as a road closure, 200 m short of the site");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void legsFromAnOriginAndIntoANewTicketAreGraphHoppersInAMazeOfRestrictions(int seed) throws IOException {
        var random = new Random(seed);
        maze(random, 2 * seed * seed * seed);
        Roads roads = roadsOf(settings());
        try (var reference = new ReferenceRouter(file(), folder.resolve("reference"))) {
            List<Place> yards =
                    Stream.generate(() -> reference.anywhere(random)).limit(20).toList();
            List<Crew> crews = IntStream.range(0, yards.size())
                    .mapToObj(i -> Crew.at("C" + i, yards.get(i).position()))
                    .toList();
            List<Ticket> tickets = new ArrayList<>();
            for (int i = 0; i < 15; i++) {
                Place site = reference.anywhere(random);
                tickets.add(Storms.ticket("T" + i, site.position(), 1));

                var times = roads.plan(Storms.planning(tickets, crews)).times();

                yards.forEach(yard -> reference.agreesWith(times, yard, site));
                reference.agreesWith(roadsOf(settings()).atHand(), site, yards.get(i));
            }
        }
    }

    /** A grid of short blocks, each side a way. Some are one-way, private or missing. */
    private void maze(Random random, int restrictions) {
        List<String> kinds =
                new ArrayList<>(List.of(ONE_WAY, STREET + " oneway=-1", STREET + " access=private", "building=yes"));
        Stream.generate(() -> STREET).limit(10).forEach(kinds::add);
        int[] lines = IntStream.iterate(0, at -> at + 20 + random.nextInt(100))
                .limit(SIDE + 1)
                .toArray();
        int[][] east = new int[SIDE][SIDE];
        int[][] north = new int[SIDE][SIDE];
        for (int x = 0; x < SIDE; x++) {
            for (int y = 0; y < SIDE; y++) {
                east[x][y] = sketch.way(
                                kinds.get(random.nextInt(kinds.size())), lines[x], lines[y], lines[x + 1], lines[y])
                        .lastWay();
                north[x][y] = sketch.way(
                                kinds.get(random.nextInt(kinds.size())), lines[x], lines[y], lines[x], lines[y + 1])
                        .lastWay();
            }
        }
        for (int i = 0; i < restrictions; i++) {
            int x = random.nextInt(1, SIDE - 1);
            int y = random.nextInt(1, SIDE - 1);
            switch (i % 4) {
                case 0 -> sketch.restriction("no_left_turn", east[x - 1][y], lines[x], lines[y], north[x][y]);
                case 1 -> sketch.restriction("only_straight_on", north[x][y], lines[x], lines[y], north[x][y - 1]);
                case 2 -> sketch.restriction("no_straight_on", east[x][y], lines[x], lines[y], east[x - 1][y]);
                default -> sketch.restriction("no_u_turn", north[x][y - 1], east[x][y], north[x + 1][y - 1]);
            }
        }
    }
}
