package io.firstlook.planner;

import static io.firstlook.planner.model.TicketType.FPS1;
import static io.firstlook.planner.model.TicketType.FPS3;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.planner.model.Policy;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GreedyTest {
    @Test
    void eachIdleCrewInTurnTakesTheNearestTicketWhateverItCostsTheNext() {
        var road = Road.under(Policy.NEAREST).crew("A", 0).crew("B", 5);
        road.ticket("between", 4, 1).ticket("west", -5, 1).ticket("wire", 30, FPS1);

        assertThat(road.plan().lines()).containsExactly(List.of("between"), List.of("west"));
    }

    @Test
    void eachIdleCrewInTurnTakesTheWeightiestTicketAndTheNearestAmongEquals() {
        var road = Road.under(Policy.PRIORITY).crew("A", 0).crew("B", 0);
        road.ticket("small", 1, 8).ticket("far", 50, 9).ticket("nearer", 40, 9).ticket("wire", 90, FPS3);

        assertThat(road.plan().lines()).containsExactly(List.of("wire"), List.of("nearer"));
    }

    @ParameterizedTest
    @EnumSource(names = {"NEAREST", "PRIORITY"})
    void busyCrewGetsNothingMore(Policy policy) {
        var plan = Road.under(policy)
                .crew("A", 0)
                .ticket("T", 1, 1)
                .ticket("U", 2, 1)
                .published("A", "T")
                .plan();

        assertThat(plan.lineOf("A")).containsExactly("T");
        assertThat(plan.unassigned("U").reason()).startsWith("A is likely to come after T. Idle crews take");
    }
}
