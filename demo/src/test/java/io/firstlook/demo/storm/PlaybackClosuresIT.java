package io.firstlook.demo.storm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.Closure;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Crews that meet a closed road. */
class PlaybackClosuresIT extends PlayedByHand {
    @Test
    void crewStopsAtTheEdgeOfAnAreaThatIsClosedWhileItDrivesThereAndGoesOnAroundIt() {
        sql.update("UPDATE tickets SET lon = -72.18 WHERE id = 'T1'");
        assign("A", "T1", 1);
        storm.playUntil(NOON);
        storm.playUntil(minute(5));
        assertThat(storm.positions().get("KEENE").get("A").lon()).isCloseTo(-72.23, within(1e-6));

        terrain.close("KEENE", List.of(closedBetween(-72.20, -72.17)));

        assertThat(storm.playUntil(minute(20))).hasSize(1);
        assertThat(storm.positions().get("KEENE").get("A").lon()).isBetween(-72.201, -72.20);

        sql.update("UPDATE tickets SET lon = -72.16 WHERE id = 'T2'");
        assign("A", "T2", 2);
        for (int minute = 21; minute < 55; minute++) {
            storm.playUntil(minute(minute));
            Position at = storm.positions().get("KEENE").get("A");
            assertThat(at.lat() > 42.91 && at.lon() > -72.20 && at.lon() < -72.17)
                    .as("%s is closed", at)
                    .isFalse();
        }
        assertThat(storm.positions().get("KEENE").get("A").lon()).isEqualTo(-72.16);
    }

    @Test
    void crewGoesRoundAClosureAndArrivesLater() {
        sql.update("UPDATE tickets SET lon = -72.18 WHERE id = 'T1'");
        terrain.close("KEENE", List.of(closedBetween(-72.24, -72.22)));
        assign("A", "T1", 1);
        storm.playUntil(NOON);

        storm.playUntil(NOON.plusSeconds(320));
        assertThat(storm.positions().get("KEENE").get("A").lat()).isLessThan(42.91);
        assertThat(storm.playUntil(minute(10))).isEmpty();
        assertThat(storm.playUntil(minute(12))).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void crewThatIsCutOffDrivesOnToTheClosureAndOnlyThereDeclines(int closedAtMinute) {
        terrain = new Terrain(PlaybackClosuresIT::oneRoad);
        storm = open();
        sql.update("UPDATE tickets SET lon = -72.18 WHERE id = 'T1'");
        assign("A", "T1", 1);
        for (int minute = 0; minute < closedAtMinute; minute++) {
            storm.playUntil(minute(minute));
        }

        terrain.close("KEENE", List.of(closedBetween(-72.21, -72.20)));

        storm.playUntil(minute(closedAtMinute));
        assertThat(storm.playUntil(minute(5))).isEmpty();
        assertThat(sql.texts("SELECT state FROM assignments")).containsExactly("en_route");
        assertThat(storm.positions().get("KEENE").get("A").lon()).isCloseTo(-72.23, within(1e-3));
        assertThat(storm.playUntil(minute(60)))
                .singleElement()
                .extracting(Happening::at)
                .satisfies(at -> assertThat(at).isBetween(NOON.plusSeconds(410), minute(7)));
        assertThat(sql.texts("SELECT state FROM assignments")).containsExactly("declined");
        assertThat(sql.query("SELECT lon FROM crews WHERE id = 'A'", row -> row.getDouble(1))
                        .get(0))
                .isStrictlyBetween(-72.211, -72.21);
    }

    @Test
    void crewThatIsCutOffArrivesIfTheRoadOpensInTime() {
        terrain = new Terrain(PlaybackClosuresIT::oneRoad);
        storm = open();
        sql.update("UPDATE tickets SET lon = -72.18 WHERE id = 'T1'");
        assign("A", "T1", 1);
        terrain.close("KEENE", List.of(closedBetween(-72.21, -72.20)));
        storm.playUntil(NOON);
        storm.playUntil(minute(5));

        terrain.close("KEENE", List.of());

        assertThat(storm.playUntil(minute(9))).isEmpty();
        storm.playUntil(minute(11));
        assertThat(sql.texts("SELECT state FROM assignments")).containsExactly("on_site");
    }

    private static Closure closedBetween(double west, double east) {
        var ring = List.of(
                new Position(42.91, west),
                new Position(42.91, east),
                new Position(42.99, east),
                new Position(42.99, west));
        return new Closure("flood", Closure.Shape.AREA, ring, null, null);
    }

    /** As a road map does where there is no way round. */
    private static Roads oneRoad(String awc) {
        return new Roads() {
            private boolean closed;

            @Override
            public Planned plan(Function<TravelTimes, Plan> planning) {
                return new Planned(planning.apply(atHand()), atHand());
            }

            @Override
            public TravelTimes atHand() {
                return (from, to) -> closed
                        ? new Leg.Blocked("behind a closure")
                        : new Leg.Drivable(
                                Duration.ofSeconds(Math.round(6_000
                                        * (to.position().lon() - from.position().lon()))),
                                6_000,
                                TravelSource.OSM);
            }

            @Override
            public Condition condition() {
                return new Condition(TravelSource.OSM, null, true, true, Estimate.DEFAULTS, null);
            }

            @Override
            public void avoid(List<Closure> closures) {
                closed = !closures.isEmpty();
            }
        };
    }
}
