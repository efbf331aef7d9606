package io.firstlook.dispatch;

import static io.firstlook.dispatch.StormRoom.busyKeene;
import static io.firstlook.dispatch.StormRoom.keene;
import static io.firstlook.dispatch.Street.ticket;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Sweep;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.event.Version;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.planner.model.Commitment;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Ticket;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FollowingTheOmsTest {
    @Test
    void closedTicketStaysClosedWhenItsOpeningIsRedeliveredAfterARestart() {
        var room = keene().crew("A", 0);
        var opening = new TicketEvent.TicketOpen(room.oms.nextVersion(), ticket("T1", 1, 30));

        room.tell(opening)
                .inOms(oms -> oms.end("T1", Ending.CLOSED))
                .restart()
                .tell(opening)
                .tick();

        assertThat(room.planned("A")).isEmpty();
        assertThat(room.card("T1")).isNull();
    }

    @Test
    void clearedSiteLeavesPlanningBeforeItsTicketsEventComes() {
        var room = busyKeene();

        room.oms.clear("A");
        room.deliver(room.oms.crewFeed).tick();

        assertThat(room.run().snapshot().tickets()).extracting(Ticket::id).doesNotContain("T1");
        assertThat(room.run().snapshot().commitmentOf("A")).isEqualTo(Commitment.to(List.of("T2", "T3")));
    }

    @Test
    void clearedSiteThatTheOmsNeverMarksAssessedIsShownToTheOperator() {
        var room = busyKeene();
        room.oms.clear("A");
        room.oms.ticketFeed.clear();

        room.settle().after(Duration.ofMinutes(3));

        assertThat(((Card.SetAsideCard) room.card("T1")).reason()).contains("Crew A cleared the site");
    }

    @Test
    void siteThatACrewWasCalledAwayFromStaysInPlanning() {
        var room = busyKeene().inOms(oms -> oms.arrive("A"));
        room.oms.setLine("A", List.of("T2", "T3"));
        room.oms.crewFeed.clear();

        room.inOms(oms -> oms.clear("A"));

        assertThat(room.planned("A")).containsExactly("T3", "T1");
    }

    @Test
    void assessedTicketCanBeReopened() {
        var room = keene().crew("A", 0).report(ticket("T1", 1, 30));
        room.publish();

        room.settle().inOms(oms -> oms.clear("A")).report(ticket("T1", 1, 30));

        assertThat(room.planned("A")).containsExactly("T1");
    }

    @Test
    void assignmentByHandBindsTheNextRun() {
        var room = busyKeene().report(ticket("T9", 19.5, 1)).inOms(oms -> oms.setLine("A", List.of("T1", "T9")));

        assertThat(room.planned("A")).startsWith("T1", "T9");
        assertThat(room.said.cards(Card.ControlCard.class))
                .extracting(Card.ControlCard::control, Card.ControlCard::by)
                .containsExactly(tuple(new Control.Lock("A", "T9", 2), Logged.OMS));
    }

    @Test
    void ourOwnEchoIsNoAssignmentByHand() {
        var room = busyKeene();

        assertThat(room.shown("A")).containsExactly("T1", "T2", "T3");
        assertThat(room.said.controls()).isEmpty();
    }

    @Test
    void sameLineEnteredByHandIsNoEchoWhereTheOmsNamesOurWrites() {
        var room = keene().crew("A", 0).report(ticket("T1", 1, 30));
        room.publish();
        room.settle().report(ticket("T2", 2, 20)).ask(new Action.RunNow());
        room.tick().publish();
        long sequence = room.said.unwritten.element().sequence();

        room.oms.setLine("A", List.of("T1", "T2"));
        room.deliver(room.oms.crewFeed).settle();

        assertThat(room.said.audit)
                .extracting(Logged::fact)
                .contains(new Logged.WriteSettled(sequence, WriteOutcome.REJECTED))
                .doesNotContain(new Logged.WriteSettled(sequence, WriteOutcome.WRITTEN));
        assertThat(room.shown("A")).containsExactly("T1", "T2");
    }

    @Test
    void partOfARefusedGroupThatTheOmsTookIsNoAssignmentByHand() {
        var room = refusedTwoStopsForA();

        room.inOms(oms -> oms.setLine("A", List.of("T1", "T2")));

        assertThat(room.said.controls()).isEmpty();
    }

    @Test
    void refusedLineThatADispatcherEntersLaterIsAnAssignmentByHand() {
        var room = refusedTwoStopsForA().after(Duration.ofSeconds(11));

        room.inOms(oms -> oms.setLine("A", List.of("T1", "T2")));

        assertThat(room.said.controls()).containsExactly(new Control.Lock("A", "T2", 2));
    }

    private static StormRoom refusedTwoStopsForA() {
        var room = keene().crew("A", 0).report(ticket("T1", 1, 30), ticket("T2", 2, 20));
        room.publish();
        return room.tell(
                new Command.WriteResult(room.said.unwritten.remove().sequence(), WriteOutcome.REJECTED, "422"));
    }

    @Test
    void writeThatArrivesAJobAtATimeMovesNoLockAndMakesNone() {
        var room = busyKeene().under(new Control.Lock("A", "T2", 3), new Control.Lock("A", "T3", 2));
        room.publish("A");
        room.said.unwritten.clear();

        for (String line : List.of("T1 T2", "T1", "T1 T3", "T1 T3 T2")) {
            room.inOms(oms -> oms.setLine("A", List.of(line.split(" ", -1))));
        }

        assertThat(room.said.cards(Card.ControlCard.class))
                .extracting(Card.ControlCard::control, Card.ControlCard::by)
                .containsExactlyInAnyOrder(
                        tuple(new Control.Lock("A", "T2", 3), "dana"), tuple(new Control.Lock("A", "T3", 2), "dana"));
    }

    @Test
    void declinedJobGoesToAnotherCrew() {
        var room = busyKeene().inOms(oms -> oms.decline("A"));

        assertThat(room.planned("A")).doesNotContain("T1");
        assertThat(room.said.notices()).containsExactly("A declined T1. It is back in planning.");
        assertThat(room.run().snapshot().tickets()).extracting(Ticket::id).contains("T1");
    }

    @Test
    void crewGoingOffShiftGivesUpEvenItsFrozenStop() {
        var room = keene().crew("A", 0).report(ticket("T1", 1, 30));
        room.publish();

        room.settle()
                .crew("B", 20)
                .inOms(oms -> oms.setStatus("A", CrewStatus.OFF_SHIFT))
                .publish();

        assertThat(room.settle().oms.line("A")).isEmpty();
        assertThat(room.oms.line("B")).containsExactly("T1");
    }

    @Test
    void sweepRemovesWhatTheNewSnapshotLacks() {
        var room = keene().crew("A", 0).report(ticket("T1", 1, 30), ticket("T2", 2, 20));

        room.tell(new TicketEvent.TicketOpen(new Version(2, 0), ticket("T2", 2, 20)))
                .tell(new Sweep(Feed.TICKETS, new Version(2, 0), false))
                .tick()
                .after(Duration.ofSeconds(3));

        assertThat(room.planned("A")).containsExactly("T2");
        assertThat(room.card("T1")).isNull();
    }

    @Test
    void crewsTripTeachesTheEstimate() {
        var room = busyKeene()
                .inOms(oms -> oms.setStatus("A", CrewStatus.EN_ROUTE))
                .after(Duration.ofMinutes(4))
                .inOms(oms -> oms.arrive("A"));

        assertThat(room.street.observedTrips).containsExactly(Duration.ofMinutes(4));
    }

    @Test
    void ticketCostsTheSameWritesWhateverTheBacklog() {
        var small = busyKeene();
        var large = busyKeene()
                .report(IntStream.range(0, 2_000)
                        .mapToObj(i -> ticket("B" + i, 30 + i / 10.0, 1))
                        .toArray(Ticket[]::new));

        for (StormRoom room : List.of(small, large)) {
            room.said.writesToStoreAndBoard = 0;
            // An entry and a card, for the ticket and for its hour's tally.
            assertThat(room.report(ticket("T9", 9, 1)).said.writesToStoreAndBoard)
                    .isEqualTo(4);
        }
    }

    @Test
    void storeForgetsWhatEndedDaysAgo() {
        var room = busyKeene().inOms(oms -> IntStream.range(0, 6).forEach(i -> oms.clear(i < 3 ? "A" : "B")));

        room.after(Duration.ofDays(4));

        assertThat(room.said.store.keySet()).noneMatch(key -> key.matches("(ticket|offer|request|write):.*"));
    }
}
