package io.firstlook.planner;

import static io.firstlook.planner.model.TicketType.FPS1;
import static io.firstlook.planner.model.TicketType.FPS2;
import static io.firstlook.planner.model.TicketType.SINGLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.plan.Stop;
import java.util.List;
import org.junit.jupiter.api.Test;

class DuplicatesTest {
    private final Road road = Road.under(Policy.MATCHING).crew("A", 0);

    @Test
    void ticketWithinTwentyFiveMetresJoinsTheOlderOneWithTheHighestClassAndLargestCount() {
        var plan = road.ticket("old", 5, 40)
                .ticket("again", 5.024, FPS2)
                .ticket("apart", 4.974, 1)
                .plan();

        assertThat(plan.stop("old"))
                .extracting(Stop::ticket, Stop::merged, Stop::position, Stop::type, Stop::customers)
                .containsExactly("old", List.of("again"), Road.km(5), FPS2, 40);
        assertThat(plan.stop("apart").merged()).isEmpty();
    }

    @Test
    void oneDeviceReachesFurtherButNeverForAnEmergency() {
        road.ticket("old", 5, 1, SINGLE, "fuse")
                .ticket("along", 5.24, 1, SINGLE, "fuse")
                .ticket("wire", 5.1, 1, FPS1, "fuse");

        assertThat(road.plan().stop("old").tickets()).containsExactly("old", "along");
    }

    @Test
    void differentDevicesNeverMergeEvenThroughATicketThatNamesNone() {
        road.ticket("blank", 5, 1).ticket("one", 5, 1, SINGLE, "fuse 1").ticket("two", 5, 1, SINGLE, "fuse 2");

        assertThat(road.plan().stop("blank").tickets()).containsExactly("blank", "one");
    }

    @Test
    void nearnessDoesNotChainAlongAStreet() {
        road.ticket("old", 5, 1).ticket("next", 5.02, 1).ticket("wire", 5.04, FPS1);

        assertThat(road.plan().pipeline("A").stops())
                .extracting(Stop::tickets)
                .containsExactly(List.of("wire"), List.of("old", "next"));
    }

    @Test
    void mergingCanBeTurnedOff() {
        road.ticket("old", 5, 1).ticket("again", 5, 1).with(settings -> settings.withMerge(false));

        assertThat(road.plan().pipeline("A").stops()).hasSize(2);
    }

    @Test
    void publishedTicketStaysFirstEvenIfItIsTheYoungerOne() {
        road.ticket("old", 5, 1)
                .ticket("young", 5, 1)
                .ticket("old2", 9, 1)
                .ticket("young2", 9, 1)
                .published("A", "young", "young2");

        assertThat(road.plan().lineOf("A")).containsExactly("young", "old", "young2", "old2");
    }

    @Test
    void crewOnSiteTakesOnlyTheDuplicatesAlreadyInItsLine() {
        road.ticket("T", 0, 1)
                .ticket("known", 0, 1)
                .ticket("late", 0, 1)
                .published("A", "T", "known")
                .status("A", CrewStatus.ON_SITE, 5);

        assertThat(road.plan().pipeline("A").stops())
                .extracting(Stop::tickets)
                .containsExactly(List.of("T", "known"), List.of("late"));
    }

    @Test
    void lockedTicketIsNotPulledIntoAnotherCrewsStop() {
        road.crew("B", 9)
                .ticket("old", 1, 1)
                .ticket("again", 1, 1)
                .published("A", "old")
                .locked("B", "again", 1);

        assertThat(road.plan().lines()).containsExactly(List.of("old"), List.of("again"));
    }

    @Test
    void duplicateOfAHeldStopWaitsUnlessItIsAGraverEmergency() {
        var plan = road.crew("B", 9)
                .ticket("T", 1, 1)
                .ticket("again", 1, 1)
                .ticket("wire", 1, FPS1)
                .held("A", "T")
                .plan();

        assertThat(plan.lines()).containsExactly(List.of("T"), List.of("wire"));
        assertThat(plan.unassigned("again").reason()).isEqualTo("Duplicates T, where A is going");
    }

    @Test
    void duplicatesShareAStopOnlyIfACrewCanDoThemAll() {
        road.ticket("old", 5, 1).ticket("again", 5, 1).needing("hv");

        assertThat(road.plan().lineOf("A")).containsExactly("old");
        assertThat(road.crew("B", 50).skilled("B", "hv").plan().lineOf("B")).containsExactly("old", "again");
    }

    @Test
    void emergencyDoesNotWaitForASkillThatOnlyItsDuplicateNeeds() {
        road.crew("B", 50).skilled("B", "hv").ticket("old", 5, 1).needing("hv").ticket("wire", 5, FPS1);

        assertThat(road.plan().lines()).containsExactly(List.of("wire"), List.of("old"));
    }

    @Test
    void withheldTicketJoinsNothing() {
        assertThat(road.ticket("old", 5, 1)
                        .ticket("again", 5, 1)
                        .withheld("again")
                        .plan()
                        .lineOf("A"))
                .containsExactly("old");
    }
}
