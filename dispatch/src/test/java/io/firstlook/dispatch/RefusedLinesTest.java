package io.firstlook.dispatch;

import static io.firstlook.dispatch.Street.emergency;
import static io.firstlook.dispatch.Street.ticket;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.planner.model.CrewStatus;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The OMS refuses a ticket or a crew for a reason of its own, which nothing in its feed shows. */
class RefusedLinesTest {
    private final StormRoom room = StormRoom.keene().crew("A", 0);
    private boolean standing;

    /** Each second, the operator publishes whatever is proposed, unless an approval does. */
    private void work(int seconds) {
        for (int second = 0; second < seconds; second++) {
            if (!standing) {
                room.publish();
            }
            room.after(Duration.ofSeconds(1));
        }
    }

    private void approve(boolean approval) {
        standing = approval;
        if (approval) {
            room.under(new Control.Standing(Control.Standing.Level.EMERGENCIES, room.now.plusSeconds(3600)));
        }
    }

    private List<String> controls() {
        return room.said.controls().stream()
                .map(Control::key)
                .filter(key -> !key.equals(Control.Standing.KEY))
                .toList();
    }

    private String why(String ticket) {
        return ((Card.TicketCard) room.card(ticket)).why();
    }

    private void t1IsSetAside() {
        room.oms.poisoned.add("T1");
        room.report(ticket("T1", 1, 30));
        work(3);
        assertThat(controls()).containsExactly("withhold:T1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void emergencyGoesOutThoughARefusalThatNamesNoTicketHitsItsLine(boolean approval) {
        approve(approval);
        room.oms.poisoned.add("T2");
        room.report(emergency("E", 1), ticket("T2", 2, 20), ticket("T3", 3, 10));

        work(4);
        assertThat(room.oms.line("A")).startsWith("E");

        room.inOms(oms -> oms.arrive("A"));
        work(200);
        assertThat(room.oms.line("A")).containsExactly("E", "T3");
        if (!approval) {
            // An approval leaves a third stop alone, and so never tries it again.
            assertThat(controls()).containsExactly("withhold:T2");
            assertThat(why("T2"))
                    .isEqualTo("Set aside, since its writes keep failing: the OMS refused it: a trigger says no");
        }
        assertThat(room.oms.refused).isLessThan(8);
    }

    @Test
    void emergencyAmongAHundredCallersGoesOutAtTheThirdPublish() {
        room.oms.poisoned.add("C50");
        IntStream.range(0, 102).forEach(caller -> room.oms.report(ticket("C" + caller, 1, 1)));
        room.oms.namesTheTicket = true;
        room.report(emergency("E", 1));

        work(3);

        assertThat(room.oms.line("A")).hasSize(102).contains("E");
        assertThat(controls()).containsExactly("withhold:C50");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void emergencyThatNoCrewCanBeGivenIsSetAsideLoudlyAndTheRestGoesOut(boolean approval) {
        room.crew("B", 20);
        approve(approval);
        room.oms.poisoned.add("E");
        room.report(emergency("E", 1), ticket("T2", 2, 20), ticket("T3", 19, 10));

        work(100);

        assertThat(room.oms.holders("T2")).hasSize(1);
        assertThat(room.oms.holders("T3")).hasSize(1);
        assertThat(controls()).containsExactly("withhold:E");
        assertThat(room.said.notices())
                .anyMatch(notice -> notice.matches("No crew is going to FPS1 ticket E.*a trigger says no.*"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void crewThatTheOmsRefusesIsPausedAndAnotherTakesItsEmergency(boolean approval) {
        room.crew("B", 20);
        approve(approval);
        room.oms.poisoned.add("A");
        room.report(emergency("E", 1), ticket("T2", 2, 20), ticket("T3", 3, 10));

        work(8);

        assertThat(room.oms.line("B")).contains("E");
        assertThat(controls()).containsExactly("freeze:A");
        work(70);
        assertThat(controls()).as("after it has been tried again").containsExactly("freeze:A");

        room.oms.poisoned.clear();
        room.inOms(oms -> oms.setStatus("A", CrewStatus.CLEARED));
        assertThat(controls()).as("once its row has changed").isEmpty();
    }

    @Test
    void ticketStaysAsideThroughARestartAndComesBackAfterAWhile() {
        t1IsSetAside();
        room.oms.poisoned.clear();

        room.restart();
        work(5);
        assertThat(why("T1")).contains("a trigger says no");

        room.after(Duration.ofMinutes(10));
        work(1);
        assertThat(room.oms.line("A")).containsExactly("T1");
    }

    @Test
    void ticketComesBackWhenItsRowChangesButNotWhenItIsMerelyRepeated() {
        t1IsSetAside();

        room.restart().report(room.oms.open.get("T1"));
        assertThat(controls()).containsExactly("withhold:T1");

        room.report(ticket("T1", 1, 31));
        assertThat(room.planned("A")).containsExactly("T1");
    }

    @Test
    void ticketComesBackWhenAnOperatorSaysSo() {
        t1IsSetAside();

        room.lift("withhold:T1");

        assertThat(room.settle().planned("A")).containsExactly("T1");
    }

    @Test
    void operatorsOwnWithholdingOutlastsAChangeOfTheRow() {
        room.report(ticket("T1", 1, 30)).under(new Control.Withhold("T1", null)).report(ticket("T1", 1, 31));

        assertThat(controls()).containsExactly("withhold:T1");
    }

    @Test
    void lockThatTheOmsWillNotHonourIsLiftedWithANotice() {
        room.oms.poisoned.add("T1");
        room.report(ticket("T1", 1, 30), ticket("T2", 2, 20)).under(new Control.Lock("A", "T1", 1));

        work(70);

        assertThat(room.oms.line("A")).containsExactly("T2");
        assertThat(room.said.notices()).anyMatch(notice -> notice.contains("lock T1 to A"));
    }

    @Test
    void refusalsThatALaggingFeedExplainsSetNothingAside() {
        room.tell(new Heartbeat(Feed.CREWS, room.now)).report(emergency("E", 1));
        room.oms.setLine("A", List.of("X"));
        for (int attempt = 0; attempt < 3; attempt++) {
            room.now = room.now.plusSeconds(1);
            room.publish();
            room.tell(room.oms.write(room.said.unwritten.remove())).tick();
        }

        room.oms.crewFeed.add(new Heartbeat(Feed.CREWS, room.now));

        assertThat(room.settle().said.controls()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void writeThatAlwaysMeetsAServerErrorCountsUnlessTheOmsIsDown(boolean down) {
        room.report(ticket("T1", 1, 30));
        for (int attempt = 0; attempt < 2; attempt++) {
            room.publish();
            Assignment write = room.said.unwritten.remove();
            room.now = write.deadline();
            room.tell(new Command.WriteBackHealth(room.now, down ? "no answer" : null));
            room.tell(new Command.WriteResult(write.sequence(), WriteOutcome.UNREACHABLE, "the OMS answered 500"));
            room.tell(new Command.WriteBackHealth(room.now, null)).after(Duration.ofSeconds(11));
        }

        assertThat(controls()).isEqualTo(down ? List.of() : List.of("withhold:T1"));
    }

    @Test
    void standingApprovalTellsNobodyOfOneRefusal() {
        approve(true);
        room.oms.report(ticket("T1", 1, 30));
        room.deliver(room.oms.ticketFeed).tick();

        room.tell(new Command.WriteResult(room.said.unwritten.remove().sequence(), WriteOutcome.REJECTED, "locked"));

        assertThat(room.settle().oms.line("A")).containsExactly("T1");
        assertThat(room.said.notices()).isEmpty();
    }

    @Test
    void emergencyGetsPastTwoCrewsThatTheOmsRefuses() {
        room.crew("B", 2).crew("C", 20).oms.poisoned.addAll(List.of("A", "B"));
        room.report(emergency("E", 0.5));

        work(70);

        assertThat(room.oms.line("C")).containsExactly("E");
    }

    @Test
    void ticketThatHasVanishedIsNotBlamedForItsRefusal() {
        room.report(emergency("E", 1)).publish();
        room.tell(new Command.WriteResult(room.said.unwritten.remove().sequence(), WriteOutcome.REJECTED, "locked"));
        room.settle().publish();

        room.inOms(oms -> oms.end("E", Ending.DELETED));

        assertThat(controls()).isEmpty();
    }
}
