package io.firstlook.planner;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.planner.model.Policy;
import io.firstlook.planner.plan.Unassigned;
import io.firstlook.planner.travel.Estimate;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExpectedArrivalsTest {
    @ParameterizedTest
    @EnumSource
    void backlogIsTimedAtTheSpeedThatIsSet(Policy policy) {
        Road road = Road.under(policy).with(settings -> settings.withK(1)).crew("A", 0);
        road.ticket("T", 10, 900).ticket("U", 20, 600).ticket("V", 30, 300);

        var arrivals = Planner.plan(road.snapshot(), new Estimate(120, 1)).arrivals();

        // Three drives of 5 minutes, and two assessments of 15.
        assertThat(arrivals.get("V")).isCloseTo(Duration.ofMinutes(45), Duration.ofSeconds(1));
    }

    @ParameterizedTest
    @EnumSource
    void noWaitingTicketCountsOnAPausedCrew(Policy policy) {
        Road road = Road.under(policy)
                .with(settings -> settings.withK(1))
                .crew("A", 0)
                .crew("B", 90);
        road.ticket("T", 1, 9)
                .ticket("U", 2, 9)
                .ticket("V", 3, 9)
                .ticket("W", 4, 9)
                .held("A", "T");

        assertThat(road.plan().plan().unassigned()).extracting(Unassigned::crew).containsExactly("B", "B");
    }
}
