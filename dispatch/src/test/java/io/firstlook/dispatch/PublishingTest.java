package io.firstlook.dispatch;

import static io.firstlook.dispatch.StormRoom.keene;
import static io.firstlook.dispatch.StormRoom.refusals;
import static io.firstlook.dispatch.Street.ticket;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.board.Colleague;
import io.firstlook.dispatch.board.Progress;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.dispatch.output.Proposal;
import io.firstlook.dispatch.output.Verdict;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class PublishingTest {
    private final StormRoom room = keene().crew("A", 0).crew("B", 20).report(ticket("T1", 1, 30), ticket("T4", 19, 30));

    @Test
    void planShowsAsPublishedOnlyOnceTheOmsHasIt() {
        room.publish();
        room.tell(room.oms.write(room.said.unwritten.remove()));
        assertThat(room.shown("A")).isEmpty();

        room.settle();

        assertThat(room.shown("A")).containsExactly("T1");
        assertThat(room.said.status().progress().stage()).isEqualTo(Progress.Stage.PUBLISHED);
    }

    @Test
    void ofTwoOperatorsPublishingAtOnceOneWins() {
        assertThat(refusals(room.publish("A"))).isEmpty();
        assertThat(refusals(room.publish("A"))).containsExactly("dana is already writing a line for A");
        assertThat(room.said.unwritten).hasSize(1);
    }

    @Test
    void redeliveredRequestGetsItsFirstAnswerAndNoSecondWrite() {
        var request = new Command.Request(
                "once", "dana", room.now, new Action.Publish(room.proposal().id(), List.of("A")));

        room.tell(request).restart().tell(request);

        assertThat(room.said.replies).hasSize(2).containsOnly(room.said.replies.get(0));
        assertThat(room.said.unwritten).hasSize(1);
    }

    @Test
    void lineThatAColleagueHasSentSaysWhoAlsoAfterARestart() {
        Proposal seen = room.proposal();
        room.tell(new Command.Request("first", "ann", room.now, new Action.Publish(seen.id(), null)));
        assertThat(((Answer.Verdicts) room.settle().publish(seen)).verdicts())
                .extracting(Verdict::publishedBy)
                .containsExactly("ann", "ann");

        Answer late = room.settle().restart().publish(seen, "A");

        assertThat(refusals(late)).containsExactly("ann has already published this line for A");
    }

    @Test
    void lineThatAPublishReplacedIsToldFromOneThatTheOmsChanged() {
        Proposal older = room.proposal();
        Proposal newer = room.report(ticket("T2", 2, 20), ticket("T5", 18, 20)).proposal();
        room.publish(older, "A");
        room.settle().inOms(oms -> oms.setLine("B", List.of("T5")));

        assertThat(refusals(room.publish(newer)))
                .containsExactly(
                        "dana has since published another line for A",
                        "the line of B has changed in the OMS meanwhile");
    }

    @Test
    void newestProposalGoesOnceAnOlderOneHasPublishedItsLines() {
        Proposal older = room.proposal();
        room.under(new Control.Withhold("T4", null));
        assertThat(room.proposal()).isNotEqualTo(older);

        room.publish(older, "A");

        assertThat(room.settle().said.status().progress().stage()).isEqualTo(Progress.Stage.OVERTAKEN);
    }

    @Test
    void colleagueIsListedWithTheLastDeedUntilTheConsoleFallsSilent() {
        room.ask(new Action.Attend());
        room.publish();
        room.settle();
        assertThat(room.said.status().colleagues())
                .containsExactly(
                        new Colleague("dana", "published " + room.proposal().id() + " for 2 crews", room.now));

        assertThat(room.settle().after(Duration.ofSeconds(91)).said.status().colleagues())
                .isEmpty();
    }

    @Test
    void proposalOlderThanTIsRefused() {
        Proposal seen = room.proposal();
        room.now = seen.expiresAt();

        assertThat(refusals(room.publish(seen))).singleElement().asString().contains("has expired");
        assertThat(room.said.unwritten).isEmpty();
    }

    @Test
    void ticketThatClosedMeanwhileRefusesItsLineAlone() {
        Proposal seen = room.proposal();
        room.inOms(oms -> oms.end("T1", Ending.CLOSED));

        assertThat(refusals(room.publish(seen))).containsExactly("ticket T1 has closed");
        assertThat(room.settle().oms.line("B")).containsExactly("T4");
    }

    @Test
    void controlSetMeanwhileRefusesTheLine() {
        Proposal seen = room.proposal();
        room.under(new Control.Withhold("T1", null), new Control.FreezeCrew("B", null));

        assertThat(refusals(room.publish(seen)))
                .containsExactly("ticket T1 is now withheld", "the line of B cannot change now. Paused by an operator");
    }

    @Test
    void linesTiedByAMovedTicketGoTogetherOrNotAtAll() {
        room.report(ticket("T5", 17, 10)).publish();
        room.settle().crew("C", 17.1);

        assertThat(refusals(room.publish("C"))).singleElement().asString().contains("publish B, C together");
        assertThat(refusals(room.publish("B", "C"))).isEmpty();
        assertThat(room.said.unwritten)
                .singleElement()
                .satisfies(write -> assertThat(write.lines()).hasSize(2));
    }

    @Test
    void reservedTicketIsOfferedToNobodyElse() {
        room.publish("A");
        room.oms.hire("C", 1.01);

        room.deliver(room.oms.crewFeed).tick();

        assertThat(room.planned("C")).doesNotContain("T1");
    }

    @Test
    void writeThatTheOmsRejectsIsARefusalAndNoOutage() {
        room.publish("A");

        room.inOms(oms -> oms.setLine("A", List.of("T4")));

        assertThat(room.said.status().mode()).isEqualTo(Mode.PROPOSING);
        assertThat(room.said.notices())
                .singleElement()
                .asString()
                .isEqualTo("The write for A failed: not as expected. Its tickets are back in planning.");
        assertThat(room.planned("A")).startsWith("T4");
        assertThat(room.planned("B")).containsExactly("T1");
    }

    @Test
    void writeWithNoAnswerTimesOutAndFreesItsTickets() {
        room.publish("A");
        room.said.unwritten.clear();

        room.after(Duration.ofSeconds(71));

        assertThat(room.said.notices()).singleElement().asString().contains("was dropped");
        assertThat(refusals(room.publish("A"))).isEmpty();
    }
}
