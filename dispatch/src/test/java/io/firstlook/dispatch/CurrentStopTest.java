package io.firstlook.dispatch;

import static io.firstlook.dispatch.StormRoom.busyKeene;
import static io.firstlook.dispatch.StormRoom.keene;
import static io.firstlook.dispatch.Street.emergency;
import static io.firstlook.dispatch.Street.ticket;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.output.Proposal;
import io.firstlook.planner.model.CrewStatus;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurrentStopTest {
    /** <pre>A ──▶ ........ WIRE B .. T2</pre> B has come on shift beside the wire since A set off. */
    private static StormRoom aDrivesToTheWire() {
        var room = keene().crew("A", 0).report(emergency("WIRE", 10), ticket("T2", 14, 20));
        room.publish();
        return room.settle()
                .inOms(oms -> oms.setStatus("A", CrewStatus.EN_ROUTE))
                .crew("B", 10.2);
    }

    private static StormRoom merged() {
        return aDrivesToTheWire().inOms(oms -> {
            oms.report(emergency("PARENT", 10));
            oms.end("WIRE", Ending.DELETED);
            oms.setLine("A", List.of("T2"));
        });
    }

    @ParameterizedTest(name = "Parent, End of the child, Line: {0}")
    @ValueSource(strings = {"P E L", "P L E", "E P L", "E L P", "L P E", "L E P", "P E", "E P"})
    void crewStaysOnTheSuccessorOfItsFirstStopWhateverComesFirst(String order) {
        var room = aDrivesToTheWire();

        for (String event : order.split(" ", -1)) {
            switch (event) {
                case "P" -> room.oms.report(emergency("PARENT", 10));
                case "E" -> room.oms.end("WIRE", Ending.DELETED);
                default -> room.oms.setLine("A", List.of("T2"));
            }
            room.settle().restart().tick();
        }

        assertThat(room.planned("A")).startsWith("PARENT");
        assertThat(room.shown("A")).startsWith("PARENT");
        assertThat(room.said.notices())
                .containsExactly("The OMS has replaced WIRE by PARENT. A stays on it; publish to put that in the OMS.");
        assertThat(StormRoom.refusals(room.publish())).isEmpty();
        assertThat(room.settle().oms.line("A")).startsWith("PARENT");
        assertThat(room.said.store).doesNotContainKey("heading:A");
        assertThat(room.said.controls()).isEmpty();
    }

    @Test
    void proposalFromBeforeTheMergeCannotSendASecondCrew() {
        var room = aDrivesToTheWire().inOms(oms -> {
            oms.setLine("A", List.of("T2"));
            oms.end("WIRE", Ending.DELETED);
            oms.ticketFeed.clear();
            oms.report(emergency("PARENT", 10).toBuilder()
                    .reportedAt(Street.STORM.minusSeconds(1))
                    .build());
        });
        Proposal early = room.proposal();
        assertThat(room.planned("B")).contains("PARENT");

        room.inOms(oms -> oms.end("WIRE", Ending.DELETED));

        assertThat(StormRoom.refusals(room.publish(early, "B"))).isNotEmpty();
        assertThat(room.settle().oms.line("B")).isEmpty();
    }

    @Test
    void parentThatTheOmsNamesNeedNotBeAtTheSameSite() {
        var room = aDrivesToTheWire().report(ticket("NEIGHBOUR", 10.01, 1)).report(ticket("FUSE", 10.3, 900));

        room.tell(new TicketEvent.TicketEnded(room.oms.nextVersion(), "WIRE", Ending.CLOSED, "FUSE"))
                .tick();

        assertThat(room.planned("A")).startsWith("FUSE");
    }

    @Test
    void ticketAtThatSiteLongAfterwardsIsNoSuccessor() {
        var room =
                aDrivesToTheWire().inOms(oms -> oms.end("WIRE", Ending.CLOSED)).after(Duration.ofMinutes(2));

        room.report(emergency("NEW", 10));

        assertThat(room.planned("B")).startsWith("NEW");
        assertThat(room.said.notices()).isEmpty();
    }

    @Test
    void successorThatTheOmsGivesToAnotherCrewIsTheirs() {
        var room = merged().inOms(oms -> oms.setLine("B", List.of("PARENT")));

        assertThat(room.shown("A")).containsExactly("T2");
        assertThat(room.planned("B")).startsWith("PARENT");
    }

    @Test
    void crewIsNotKeptOnASuccessorThatItLacksTheSkillFor() {
        var room = aDrivesToTheWire()
                .report(emergency("PARENT", 10).toBuilder().needs(Set.of("hv")).build());

        room.inOms(oms -> oms.end("WIRE", Ending.DELETED));

        assertThat(room.planned("A")).doesNotContain("PARENT");
        assertThat(room.said.notices())
                .singleElement()
                .asString()
                .contains("A cannot stay on it", "hv", "Tell the crew");
    }

    @Test
    void withdrawalOfALaterStopLeavesTheCrewOnTheSuccessor() {
        var room = merged().under(new Control.Withhold("T2", null));

        assertThat(room.oms.line("A")).isEmpty();
        assertThat(room.planned("A")).containsExactly("PARENT");
    }

    @Test
    void standingApprovalPutsTheSuccessorInTheOmsByItself() {
        var room = keene().crew("A", 0).report(emergency("WIRE", 10), ticket("T2", 14, 20));
        room.under(new Control.Standing(Control.Standing.Level.EMERGENCIES, room.now.plus(Duration.ofHours(1))));

        room.inOms(oms -> {
            oms.report(emergency("PARENT", 10));
            oms.end("WIRE", Ending.DELETED);
            oms.setLine("A", List.of("T2"));
        });

        assertThat(room.said.notices()).anyMatch(notice -> notice.contains("A stays on it"));
        assertThat(room.oms.line("A")).startsWith("PARENT");
    }

    @Test
    void operatorCanReleaseTheSuccessorToANearerCrew() {
        var room = merged().under(new Control.Release("A", "PARENT"), new Control.Lock("B", "PARENT", 1));

        assertThat(StormRoom.refusals(room.publish())).isEmpty();

        assertThat(room.settle().oms.line("B")).startsWith("PARENT");
        assertThat(room.shown("A")).doesNotContain("PARENT");
    }

    @Test
    void crewKeepsTheSuccessorOnArrivalAndGivesItUpWhenItLeaves() {
        var room = merged().inOms(oms -> oms.setStatus("A", CrewStatus.ON_SITE));
        assertThat(room.shown("A")).startsWith("PARENT");

        room.inOms(oms -> oms.setStatus("A", CrewStatus.AVAILABLE));

        assertThat(room.planned("B")).startsWith("PARENT");
        assertThat(room.said.notices())
                .contains("A has left PARENT, which the OMS never gave it. It is back in planning.");
    }

    @ParameterizedTest(name = "Ticket, Line: {0}")
    @ValueSource(strings = {"T L", "L T", "T"})
    void reopenedTicketDoesNotOvertakeTheStopThatACrewIsDrivingTo(String order) {
        var room = busyKeene().inOms(oms -> oms.end("T1", Ending.CLOSED));
        if (order.contains("L")) {
            room.inOms(oms -> oms.setLine("A", List.of("T2", "T3")));
        }
        room.inOms(oms -> oms.setStatus("A", CrewStatus.EN_ROUTE));

        for (String event : order.split(" ", -1)) {
            room.inOms(
                    event.equals("T")
                            ? oms -> oms.report(ticket("T1", 1, 30))
                            : oms -> oms.setLine("A", List.of("T1", "T2", "T3")));
        }

        assertThat(room.shown("A")).containsExactly("T2", "T1", "T3");
        assertThat(room.said.notices())
                .containsExactly(
                        "T1 was reopened, and the OMS has it ahead of T2. A stays on T2; publish to put that order in the OMS.");
        assertThat(room.said.controls()).isEmpty();
        room.publish();
        assertThat(room.settle().oms.line("A")).startsWith("T2").contains("T1");
    }

    @Test
    void crewThatIsStillAtAReopenedSiteStaysThere() {
        var room = busyKeene().inOms(oms -> oms.arrive("A")).inOms(oms -> oms.end("T1", Ending.ASSESSED));

        room.report(ticket("T1", 1, 30));

        assertThat(room.shown("A")).containsExactly("T1", "T2", "T3");
        assertThat(room.said.notices()).containsExactly("T1 was reopened while A is still there.");
    }

    @Test
    void dispatcherMayPutATicketAheadOfAMovingCrewAndTheOperatorIsTold() {
        var room = aDrivesToTheWire().report(ticket("T9", 3, 1));

        room.inOms(oms -> oms.setLine("A", List.of("T9", "WIRE", "T2")));

        assertThat(room.planned("A")).startsWith("T9");
        assertThat(room.said.notices())
                .containsExactly("The OMS has put T9 ahead of WIRE, the current stop of A. Check that the crew knows.");
    }
}
