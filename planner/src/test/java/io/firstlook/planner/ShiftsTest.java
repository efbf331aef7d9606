package io.firstlook.planner;

import static io.firstlook.planner.model.TicketType.FPS1;
import static io.firstlook.planner.model.TicketType.FPS2;
import static io.firstlook.planner.model.TicketType.FPS3;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Effort;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.plan.Offer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What a crew's calendar means under every policy. An assessment takes 15 minutes. */
@ParameterizedClass
@EnumSource(Policy.class)
class ShiftsTest {
    private final Road road;

    ShiftsTest(Policy policy) {
        road = Road.under(policy).crew("A", 0);
    }

    @Test
    void stopMustLeaveTimeForTheWayBack() {
        road.ticket("FAR", 40, 4);

        assertThat(road.works("A", 0, -600, 95).plan().lineOf("A")).containsExactly("FAR");
        var plan = road.works("A", 0, -600, 94).plan();
        assertThat(plan.lineOf("A")).isEmpty();
        assertThat(plan.unassigned("FAR").reason()).contains("the way back");
        assertThat(plan.unassigned("FAR").arrivesIn()).isNull();
    }

    @Test
    void quickRunKeepsNoOldRouteThatLeavesNoTimeForTheWayBack() {
        List.of(1, 2, 3, 4).forEach(km -> road.ticket("T" + km, km, 50));
        road.ticket("FAR", 40, 1).works("A", 0, -600, 154);
        Snapshot later = road.snapshot().toBuilder()
                .outlook(Map.of("A", List.of("T1", "T2", "T3", "T4", "FAR")))
                .build();

        assertThat(Planner.plan(later, road.times(), Effort.QUICK).arrivals()).containsOnlyKeys("T1", "T2", "T3", "T4");
    }

    @Test
    void crewNearItsEndWorksTowardsHome() {
        var plan = road.works("A", -60, -600, 80)
                .ticket("outwards", 5, 500)
                .ticket("homewards", -20, 1)
                .plan();

        assertThat(plan.lineOf("A")).containsExactly("homewards");
    }

    @Test
    void ticketWaitsForTheFirstShiftThatItFitsAndIsReachedFromThatBase() {
        var plan = road.works("A", 10, -600, 20, 500, 530, 1_000, 1_600)
                .ticket("T", 50, 4)
                .plan();

        assertThat(plan.unassigned("T").crew()).isEqualTo("A");
        assertThat(plan.unassigned("T").arrivesIn()).hasMinutes(1_040);
        assertThat(plan.unassigned("T").reason())
                .contains("the way back")
                .startsWith("A is likely to come when it is back at work");
    }

    @Test
    void restingCrewIsExpectedButGetsNoStop() {
        var plan = road.works("A", 0, 120, 600)
                .status("A", CrewStatus.OFF_SHIFT, 300)
                .ticket("T", 5, FPS1)
                .plan();

        assertThat(plan.lineOf("A")).isEmpty();
        assertThat(plan.unassigned("T").arrivesIn()).hasMinutes(125);
    }

    @Test
    void crewLastSeenYesterdayStartsFromItsBase() {
        var plan = road.works("A", 30, -5, 600)
                .status("A", CrewStatus.CLEARED, 600)
                .ticket("T", 32, 1)
                .plan();

        assertThat(plan.stop("T").arrivesIn()).hasMinutes(2);
    }

    @Test
    void crewOnABreakSetsOffAfterItFromWhereItIs() {
        var plan = road.works("A", -50, -300, -10, 20, 300).ticket("T", 2, 1).plan();

        assertThat(plan.stop("T").arrivesIn()).hasMinutes(22);
        assertThat(road.crew("FREE", 10).plan().lineOf("FREE")).containsExactly("T");
    }

    @Test
    void overtimeCountsTheWayBack() {
        road.ticket("wire", 20, FPS1);

        assertThat(road.works("A", 0, -600, 25).offers())
                .singleElement()
                .satisfies(offer -> assertThat(offer.overtime()).hasMinutes(30));
        assertThat(road.works("A", 0, -600, 24).offers()).isEmpty();
    }

    @Test
    void noDivertPushesALockBeyondTheOvertime() {
        road.status("A", CrewStatus.EN_ROUTE, 0)
                .ticket("T", 1, 1)
                .ticket("locked", 10, FPS3)
                .ticket("wire", -15, FPS2);
        road.published("A", "T", "locked").locked("A", "locked", 2);

        assertThat(road.works("A", 0, -600, 50).offers())
                .filteredOn(Offer::diverts)
                .filteredOn(offer -> offer.ticket().equals("wire"))
                .singleElement()
                .satisfies(offer -> assertThat(offer.overtime()).hasMinutes(30));
        assertThat(road.works("A", 0, -600, 49).offers())
                .noneMatch(offer -> offer.ticket().equals("wire"));
    }

    @Test
    void noStopGoesAheadOfALockThatWouldThenRunLate() {
        road.works("A", 0, -600, 60)
                .ticket("locked", 20, FPS3)
                .ticket("wire", -10, FPS1)
                .locked("A", "locked", 2);

        assertThat(road.plan().lineOf("A")).containsExactly("locked");
    }

    @Test
    void crewThatIsStoodDownGetsNothingAndIsExpectedAfterwards() {
        var plan = road.stoodDown("A", 10, false).ticket("wire", 5, FPS1).plan();

        assertThat(plan.lineOf("A")).isEmpty();
        assertThat(plan.pipeline("A").note()).isEqualTo("Stood down");
        assertThat(plan.unassigned("wire").arrivesIn()).hasMinutes(15);
        assertThat(road.offers()).isEmpty();
    }

    @Test
    void standDownMayLetEmergenciesGoOn() {
        var plan = road.stoodDown("A", null, true)
                .ticket("wire", 5, FPS1)
                .ticket("T", 1, 900)
                .plan();

        assertThat(plan.lineOf("A")).containsExactly("wire");
        assertThat(plan.unassigned("T").reason()).isEqualTo("The crews are stood down");
        assertThat(plan.unassigned("T").arrivesIn()).isNull();
    }
}
