package io.firstlook.dispatch;

import static io.firstlook.dispatch.StormRoom.busyKeene;
import static io.firstlook.dispatch.StormRoom.keene;
import static io.firstlook.dispatch.StormRoom.refusals;
import static io.firstlook.dispatch.Street.emergency;
import static io.firstlook.dispatch.Street.ticket;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.board.Authorship;
import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.planner.model.CrewStatus;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class WriteOutcomesTest {
    private static StormRoom divertIsOffered() {
        return busyKeene().inOms(oms -> oms.setStatus("A", CrewStatus.EN_ROUTE)).report(emergency("T9", 0.5));
    }

    private static void takeOffer(StormRoom room) {
        assertThat(refusals(room.ask(room.said.status().offers().get(0).send())))
                .isEmpty();
    }

    private static void answer(StormRoom room, Assignment write, WriteOutcome outcome) {
        room.tell(new Command.WriteResult(write.sequence(), outcome, "as the test says"));
    }

    private static void feedReaches(StormRoom room, Duration later) {
        room.now = room.now.plus(later);
        room.oms.ticketFeed.add(new Heartbeat(Feed.TICKETS, room.now));
        room.oms.crewFeed.add(new Heartbeat(Feed.CREWS, room.now));
        room.settle();
    }

    private static List<WriteOutcome> outcomes(StormRoom room) {
        return room.said.audit.stream()
                .map(Logged::fact)
                .filter(Logged.WriteSettled.class::isInstance)
                .map(fact -> ((Logged.WriteSettled) fact).outcome())
                .toList();
    }

    @Test
    void divertThatComesJustAfterTheCrewArrivesLeavesTheCrewOnItsSite() {
        StormRoom room = divertIsOffered();
        room.oms.arrive("A");

        takeOffer(room);
        room.settle();

        assertThat(room.said.controls()).isEmpty();
        assertThat(room.planned("A")).startsWith("T1");
    }

    @Test
    void refusedDivertIsOfferedAgainEvenAfterATakeover() {
        StormRoom room = divertIsOffered();
        takeOffer(room);

        answer(room.restart(), room.said.unwritten.remove(), WriteOutcome.REJECTED);

        assertThat(room.settle().said.controls()).isEmpty();
        assertThat(room.said.status().offers()).hasSize(1);
    }

    @Test
    void lockThatADivertWouldReplaceFallsOnlyWithAWriteThatIsMade() {
        var held = new Control.Lock("A", "T1", 1);
        StormRoom room = divertIsOffered();
        Action.SendOffer offer = room.said.status().offers().get(0).send();
        room.under(held).ask(offer);
        answer(room, room.said.unwritten.remove(), WriteOutcome.REJECTED);
        assertThat(room.settle().said.controls()).containsExactly(held);

        room.ask(offer);

        assertThat(room.restart().settle().said.controls()).containsExactly(new Control.Lock("A", "T9", 1));
    }

    @Test
    void colleaguesHearOfADivertOnlyOnceTheOmsHasIt() {
        StormRoom room = divertIsOffered();
        room.ask(new Action.Attend());
        takeOffer(room);
        answer(room, room.said.unwritten.remove(), WriteOutcome.REJECTED);
        assertThat(room.settle().said.status().colleagues().get(0).did()).isNull();

        takeOffer(room);

        assertThat(room.settle().said.status().colleagues().get(0).did()).isEqualTo("sent A to T9");
    }

    @Test
    void writeWhoseAnswerWasLostIsJudgedByWhatTheOmsHolds() {
        StormRoom room = keene().crew("A", 0).report(ticket("T1", 1, 30));
        room.publish();
        Assignment write = room.said.unwritten.remove();
        var lost = room.oms.write(write);

        answer(room, write, WriteOutcome.UNREACHABLE);
        feedReaches(room, Duration.ofSeconds(5));

        assertThat(outcomes(room)).containsExactly(lost.outcome()).containsExactly(WriteOutcome.WRITTEN);
        assertThat(room.said.notices()).isEmpty();
    }

    @Test
    void writeThatLandsAfterItWasGivenUpIsSaidToHave() {
        StormRoom room = keene().crew("A", 0).report(ticket("T1", 1, 30));
        room.publish();
        Assignment write = room.said.unwritten.remove();
        feedReaches(room, Duration.ofSeconds(75));

        room.restart().inOms(oms -> oms.setLine("A", write.lines().get(0).line()));

        assertThat(outcomes(room)).containsExactly(WriteOutcome.EXPIRED, WriteOutcome.WRITTEN);
        assertThat(room.said.notices()).last().asString().contains("A", "after all");
    }

    @Test
    void divertThatLandsAfterItWasGivenUpGetsItsLockAndItsAuthor() {
        StormRoom room = divertIsOffered();
        takeOffer(room);
        Assignment write = room.said.unwritten.remove();
        feedReaches(room, Duration.ofSeconds(75));
        assertThat(room.said.controls()).isEmpty();

        room.restart().inOms(oms -> oms.make(write.sequence(), write.lines().get(0)));

        assertThat(room.said.controls()).containsExactly(new Control.Lock("A", "T9", 1));
        assertThat(authorOf(room, "A")).isEqualTo(new Authorship("dana", "offer-T9"));
    }

    @Test
    void standDownTakesBackALineThatLandedLate() {
        StormRoom room = keene().crew("A", 0).report(ticket("T1", 1, 30));
        room.publish();
        Assignment write = room.said.unwritten.remove();
        feedReaches(room, Duration.ofSeconds(75));
        room.inOms(oms -> oms.make(write.sequence(), write.lines().get(0)));

        room.under(new Control.StandDown(null, false));

        assertThat(room.oms.line("A")).isEmpty();
    }

    @Test
    void groupIsNotSaidToBeInTheOmsWhileOneOfItsLinesNeverWas() {
        StormRoom room = keene().crew("A", 0)
                .crew("B", 20)
                .report(ticket("T1", 1, 30), ticket("T2", 18, 30), ticket("T3", 2, 20));
        room.publish();
        assertThat(room.settle().oms.line("A")).containsExactly("T1", "T3");
        room.inOms(oms -> oms.setStatus("A", CrewStatus.OFF_SHIFT)).publish();
        Assignment group = room.said.unwritten.remove();
        assertThat(group.crews()).containsExactly("A", "B");
        feedReaches(room, Duration.ofSeconds(75));
        room.under(new Control.Withhold("T3", null));
        assertThat(room.oms.line("A")).containsExactly("T1");

        room.inOms(oms -> oms.make(group.sequence(), group.lines().get(1)));

        assertThat(room.said.audit)
                .extracting(Logged::fact)
                .doesNotContain(new Logged.WriteSettled(group.sequence(), WriteOutcome.WRITTEN));
        assertThat(room.said.notices()).anyMatch(notice -> notice.contains("B is in the OMS after all"));
    }

    private static Authorship authorOf(StormRoom room, String crew) {
        return ((Card.CrewCard) room.said.board.get(Card.CrewCard.keyOf(crew))).author();
    }

    @Test
    void lineOnItsWayIsNotSaidToBePublishedAlready() {
        StormRoom room = keene().crew("A", 0).report(ticket("T1", 1, 30));
        room.publish();

        assertThat(((Answer.Verdicts) room.publish()).verdicts())
                .singleElement()
                .satisfies(second -> {
                    assertThat(second.reason()).isEqualTo("dana is already writing a line for A");
                    assertThat(second.publishedBy()).isNull();
                });
    }
}
