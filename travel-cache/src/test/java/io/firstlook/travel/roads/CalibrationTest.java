package io.firstlook.travel.roads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelTimes;
import io.firstlook.travel.Storms;
import io.firstlook.travel.TravelService;
import io.firstlook.travel.settings.TravelSettings;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CalibrationTest {
    private static final Place YARD = Storms.place(new Position(40, -70));
    private static final Place SITE = Storms.place(new Position(40.1, -70));
    private static final Duration ESTIMATED = Estimate.DEFAULTS.leg(YARD, SITE).time();

    private final Calibration calibration = new Calibration(Estimate.DEFAULTS, true);

    @Test
    void routedLegsTeachTheDistrictsCircuityAndSpeed() {
        calibration.learn(planOn(new Estimate(60, 1.8), TravelSource.OSRM));

        assertThat(calibration.refresh().circuity()).isCloseTo(1.8, within(0.05));
        assertThat(calibration.refresh().speedKmh()).isCloseTo(60, within(3.0));
    }

    @Test
    void googlesLegsTeachNothingSinceTheEstimateIsStored() {
        calibration.learn(planOn(new Estimate(60, 1.8), TravelSource.GOOGLE));

        assertThat(calibration.refresh()).isEqualTo(Estimate.DEFAULTS);
    }

    @Test
    void slowTripsSlowTheEstimateAndALunchBreakDoesNot() {
        IntStream.range(0, 40).forEach(trip -> calibration.observe(Hop.of(YARD, SITE), ESTIMATED.multipliedBy(2)));
        Estimate slowed = calibration.refresh();

        calibration.observe(Hop.of(YARD, SITE), Duration.ofHours(3));
        calibration.observe(Hop.of(YARD, SITE), Duration.ofSeconds(1));
        calibration.observe(Hop.of(YARD, YARD), Duration.ofMinutes(5));

        assertThat(slowed.speedKmh()).isCloseTo(20, within(0.5));
        assertThat(calibration.refresh()).isEqualTo(slowed);
    }

    @Test
    void tripsThatBearTheEstimateOutLeaveItExactlyAsItIs() {
        IntStream.range(0, 40).forEach(trip -> calibration.observe(Hop.of(YARD, SITE), ESTIMATED.plusSeconds(10)));

        assertThat(calibration.refresh()).isEqualTo(Estimate.DEFAULTS);
    }

    @Test
    void eachAwcLearnsByItselfFromItsNextRunOn() {
        try (var service = TravelService.open(TravelSettings.DEFAULTS)) {
            Roads snowy = service.live("SNOWY");
            Roads clear = service.live("CLEAR");
            IntStream.range(0, 40).forEach(trip -> snowy.observe(YARD, SITE, ESTIMATED.multipliedBy(2)));
            var planning = Storms.planning(
                    List.of(Storms.ticket("T1", SITE.position(), 1)), List.of(Crew.at("A", YARD.position())));

            assertThat(snowy.plan(planning).plan().objective().driving())
                    .isGreaterThan(ESTIMATED.multipliedBy(3).dividedBy(2));
            assertThat(clear.plan(planning).plan().objective().driving()).isEqualTo(ESTIMATED);
        }
    }

    @Test
    void calibrationCanBeTurnedOff() {
        var fixed = new Calibration(Estimate.DEFAULTS, false);
        IntStream.range(0, 40).forEach(trip -> fixed.observe(Hop.of(YARD, SITE), ESTIMATED.multipliedBy(2)));

        assertThat(fixed.refresh()).isEqualTo(Estimate.DEFAULTS);
    }

    private static Roads.Planned planOn(Estimate truth, TravelSource source) {
        TravelTimes times = (from, to) ->
                new Leg.Drivable(truth.leg(from, to).time(), truth.leg(from, to).metres(), source);
        var planning = Storms.planning(
                IntStream.range(0, 150)
                        .mapToObj(i -> Storms.ticket("T" + i, new Position(40.1 + 0.01 * i, -70), 1))
                        .toList(),
                IntStream.range(0, 50)
                        .mapToObj(i -> Crew.at("C" + i, YARD.position()))
                        .toList());
        return new Roads.Planned(planning.apply(times), times);
    }
}
