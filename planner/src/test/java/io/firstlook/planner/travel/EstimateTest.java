package io.firstlook.planner.travel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class EstimateTest {
    @Property(tries = 500, seed = "7")
    void timesFollowTheGreatCircleAndAreTheSameInBulk(@ForAll long seed) {
        var random = new Random(seed);
        var from = new Place("from", new Position(random.nextDouble(-40, 40), random.nextDouble(-90, 90)));
        double reach = 45 * Math.pow(10, -random.nextInt(5));
        var to = new Place(
                "to",
                new Position(
                        from.position().lat() + random.nextDouble(-reach, reach),
                        from.position().lon() + random.nextDouble(-reach, reach)));
        int[] row = new int[1];

        Leg.Drivable leg = Estimate.DEFAULTS.leg(from, to);
        Estimate.DEFAULTS.towards(List.of(to)).fill(from, row);

        double metres = from.position().metresTo(to.position()) * 1.3;
        assertThat((double) leg.metres()).isCloseTo(metres, within(0.501));
        // At 36 km/h a metre takes a tenth of a second.
        assertThat((double) leg.tenths()).isCloseTo(metres, within(0.501));
        assertThat(row).containsExactly(leg.tenths());
    }
}
