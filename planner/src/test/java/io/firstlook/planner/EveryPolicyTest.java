package io.firstlook.planner;

import static io.firstlook.planner.model.TicketType.FPS1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.firstlook.planner.model.Commitment;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.plan.Unassigned;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The rules that hold under every policy. */
@ParameterizedClass
@EnumSource(Policy.class)
class EveryPolicyTest {
    private final Road road;

    EveryPolicyTest(Policy policy) {
        road = Road.under(policy);
    }

    @Test
    void stalePositionAddsAMinuteForEachTenBeyondThirtyUpToFifteen() {
        road.crew("A", 0).ticket("T", 10, 1);

        assertThat(travelAfterIdling(39)).hasMinutes(10);
        assertThat(travelAfterIdling(60)).hasMinutes(13);
        assertThat(travelAfterIdling(900)).hasMinutes(25);
        assertThat(road.plan().stop("T").why()).contains("15 min for a stale position");
    }

    @Test
    void unreachableCrewAndTicketSpoilNothingForTheOthers() {
        road.crew("A", 0)
                .crew("B", 50)
                .ticket("island", 49, FPS1)
                .ticket("T", 1, 1)
                .blocked("*", "island")
                .blocked("A", "*");

        var plan = road.plan();

        assertThat(plan.lineOf("B")).containsExactly("T");
        assertThat(plan.pipeline("A").note()).isEqualTo("Cannot drive to any waiting ticket");
        assertThat(plan.unassigned("island"))
                .isEqualTo(new Unassigned("island", "No crew can drive there: the bridge is out", false, null, null));
    }

    @Test
    void ticketThatCannotBeDrivenToFromTheLastStopSaysSo() {
        var plan = road.crew("A", 0)
                .ticket("X", 1, FPS1)
                .ticket("Y", -5, 1)
                .blocked("X", "Y")
                .plan();

        assertThat(plan.lineOf("A")).containsExactly("X");
        assertThat(plan.unassigned("Y").reason()).isEqualTo("It cannot be driven to from X, where the line of A ends");
    }

    @Test
    void crewGetsNoStopThatItCannotFinishInItsShift() {
        var plan = road.crew("A", 0)
                .shiftEnds("A", 25)
                .ticket("tooFar", -10.1, FPS1)
                .ticket("justFits", 10, 1)
                .plan();

        assertThat(plan.lineOf("A")).containsExactly("justFits");
        assertThat(plan.unassigned("tooFar").reason()).isEqualTo("No crew can finish it before its shift ends");
    }

    @Test
    void frozenStopSurvivesACloserEmergencyAndABlockedRoad() {
        road.crew("A", 0)
                .ticket("T", 30, 1)
                .ticket("wire", 1, FPS1)
                .published("A", "T")
                .blocked("A", "T");

        var plan = road.plan();

        assertThat(plan.lineOf("A")).startsWith("T");
        assertThat(plan.stop("T").why()).contains("current stop", "the bridge is out");
    }

    @Test
    void releasedStopGivesWayToACloserEmergency() {
        road.crew("A", 0).ticket("T", 30, 1).ticket("wire", 1, FPS1);
        road.commit("A", new Commitment(List.of("T"), false, Map.of(), null, Set.of()));

        assertThat(road.plan().lineOf("A")).startsWith("wire");
    }

    @Test
    void crewOffShiftInTheOmsLosesItsWholeLine() {
        road.crew("A", 0).crew("B", 9).ticket("T", 1, 1).published("A", "T").status("A", CrewStatus.OFF_SHIFT, 0);

        assertThat(road.plan().lines()).containsExactly(List.of(), List.of("T"));
    }

    @Test
    void crewPastItsShiftKeepsOnlyItsFrozenStop() {
        var plan = road.crew("A", 0)
                .shiftEnds("A", -1)
                .ticket("T", 1, 1)
                .ticket("U", 2, 1)
                .published("A", "T", "U")
                .plan();

        assertThat(plan.lineOf("A")).containsExactly("T");
        assertThat(plan.unassigned("U").reason()).isEqualTo("No crew is on shift");
    }

    @Test
    void heldCrewKeepsItsLineExactly() {
        road.crew("A", 0)
                .ticket("T", 9, 1)
                .ticket("U", 2, 1)
                .ticket("wire", 1, FPS1)
                .held("A", "T", "U")
                .withheld("U");

        var plan = road.plan();

        assertThat(plan.lineOf("A")).containsExactly("T", "U");
        assertThat(plan.pipeline("A").note()).isEqualTo("Frozen by an operator");
        assertThat(plan.unassigned("wire").reachable()).isTrue();
    }

    @Test
    void lockedTicketGoesToItsCrewAtItsPlace() {
        road.crew("A", 0)
                .crew("B", 50)
                .ticket("byB", 51, FPS1)
                .ticket("byA", 1, 1)
                .locked("A", "byB", 2);

        assertThat(road.plan().lines()).containsExactly(List.of("byA", "byB"), List.of());
    }

    @Test
    void gapBeforeALockClosesAndATakenPlaceGivesTheNext() {
        road.crew("A", 0)
                .ticket("T", 1, 1)
                .ticket("U", 2, 1)
                .ticket("V", 3, 1)
                .published("A", "T")
                .locked("A", "V", 1)
                .locked("A", "U", 9);

        assertThat(road.plan().lineOf("A")).containsExactly("T", "V", "U");
    }

    @Test
    void lockThatCannotBeDrivenIsUnassignedAndGoesToNobodyElse() {
        var plan = road.crew("A", 0)
                .crew("B", 5)
                .ticket("T", 5, 1)
                .locked("A", "T", 1)
                .blocked("A", "T")
                .plan();

        assertThat(plan.unassigned("T").reason()).isEqualTo("Locked to A, which cannot drive there: the bridge is out");
    }

    @Test
    void declinedTicketGoesToAnotherCrew() {
        road.crew("A", 0).ticket("T", 1, 1).declined("A", "T");
        assertThat(road.plan().unassigned("T").reason()).isEqualTo("Declined by every crew that could go");

        assertThat(road.crew("B", 40).plan().lineOf("B")).containsExactly("T");
    }

    @Test
    void crewGetsOnlyWhatItHasTheSkillsFor() {
        road.crew("A", 0).skilled("A", "climb").ticket("T", 1, FPS1).needing("HV", "Climb");

        assertThat(road.plan().unassigned("T").reason())
                .isEqualTo("No crew that could go has the skills for it: climb, hv");
        assertThat(road.plan().pipeline("A").note()).startsWith("Lacks the skills");
        assertThat(road.crew("B", 40).skilled("B", "hv", "CLIMB").plan().lines())
                .containsExactly(List.of(), List.of("T"));
        assertThat(road.plan().stop("T").why()).endsWith("needs climb, hv");
    }

    @Test
    void classCanNeedASkill() {
        road.with(settings ->
                settings.toBuilder().needs(Map.of(FPS1, Set.of("HV"))).build());
        road.crew("A", 0)
                .crew("B", 40)
                .skilled("B", "hv")
                .ticket("wire", 1, FPS1)
                .ticket("T", 2, 1);

        assertThat(road.plan().lineOf("B")).startsWith("wire");
    }

    @Test
    void lockWaitsForASkillButWhatTheOmsGaveStaysWithAWarning() {
        road.crew("A", 0)
                .ticket("T", 1, 1)
                .needing("hv")
                .ticket("U", 2, 1)
                .needing("hv")
                .published("A", "T")
                .locked("A", "U", 2);

        assertThat(road.plan().stop("T").why()).endsWith("crew A lacks a skill that T needs: hv");
        assertThat(road.plan().unassigned("U").reason()).isEqualTo("Locked, but crew A lacks a skill that U needs: hv");
    }

    @Test
    void crewThatIsBusyWithAnUnknownTicketIsStillBusy() {
        road.crew("A", 0).status("A", CrewStatus.EN_ROUTE, 0).crew("B", 4).ticket("wire", 1, FPS1);

        assertThat(road.plan().lines()).containsExactly(List.of(), List.of("wire"));
    }

    @Test
    void crewWhoseShiftIsAboutToStartIsPlannedFromThen() {
        road.crew("A", 0)
                .shiftStarts("A", 5)
                .crew("B", 0)
                .shiftStarts("B", 31)
                .ticket("wire", 2, FPS1)
                .ticket("T", 3, 1);

        assertThat(road.plan().stop("wire").arrivesIn()).hasMinutes(7);
        assertThat(road.plan().pipeline("B").note()).isEqualTo("Off shift");
    }

    @Test
    void reserveTakesEmergenciesAndNothingElse() {
        road.with(settings -> settings.toBuilder().reserve(1).build())
                .crew("A", 0)
                .crew("B", 20)
                .ticket("T", 1, 9)
                .ticket("U", 21, 1);
        assertThat(road.plan().pipeline("B").note()).isEqualTo("In reserve for emergencies");

        assertThat(road.ticket("wire", 22, FPS1).published("A", "T").plan().lineOf("B"))
                .containsExactly("wire");
    }

    @Test
    void timeOnSiteGoesByClass() {
        road.with(settings -> settings.toBuilder()
                .onSiteByClass(Map.of(FPS1, Duration.ofMinutes(60)))
                .build());
        road.crew("A", 0).ticket("wire", 1, FPS1).ticket("T", 2, 1);
        assertThat(road.plan().plan().arrivals()).containsEntry("T", Duration.ofMinutes(62));

        assertThat(road.shiftEnds("A", 50).plan().lineOf("A")).containsExactly("T");
    }

    @Test
    void laterStopOfACrewThatOverrunsGoesToAnother() {
        road.crew("A", 0)
                .ticket("a", 0, 1)
                .ticket("later", 5, 30)
                .published("A", "a", "later")
                .status("A", CrewStatus.ON_SITE, 75);
        road.crew("B", 20);

        assertThat(road.plan().lines()).containsExactly(List.of("a"), List.of("later"));
    }

    @Test
    void everyWaitingTicketIsExpectedAtATimeOfItsOwn() {
        road.crew("A", 0);
        IntStream.rangeClosed(1, 6).forEach(i -> road.ticket("T" + i, i, 1));

        var plan = road.plan();

        IntStream.rangeClosed(1, 6)
                .forEach(i -> assertThat(plan.plan().arrivals().get("T" + i))
                        .isBetween(Duration.ofMinutes(16L * i - 15), Duration.ofMinutes(18L * i - 15)));
        assertThat(plan.unassigned("T6").reason()).startsWith("A ").contains("after T5");
    }

    @Test
    void withheldTicketLeavesThePublishedLine() {
        var plan = road.crew("A", 0)
                .ticket("T", 1, 1)
                .ticket("U", 2, FPS1)
                .published("A", "T", "U")
                .withheld("U")
                .plan();

        assertThat(plan.lineOf("A")).containsExactly("T");
        assertThat(plan.unassigned("U").reason()).isEqualTo("Withheld");
    }

    @Test
    void twoTicketsWithOneIdAreRefusedByName() {
        road.ticket("T", 1, 1).ticket("T", 2, 1);

        assertThatIllegalArgumentException().isThrownBy(road::plan).withMessageContaining("ticket T stands twice");
    }

    private Duration travelAfterIdling(int minutes) {
        return road.status("A", CrewStatus.AVAILABLE, minutes).plan().stop("T").travel();
    }
}
