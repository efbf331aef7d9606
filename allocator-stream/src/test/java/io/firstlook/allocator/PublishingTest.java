package io.firstlook.allocator;

import static io.firstlook.allocator.Keene.AWC;
import static io.firstlook.allocator.Keene.closed;
import static io.firstlook.allocator.Keene.crew;
import static io.firstlook.allocator.Keene.publish;
import static io.firstlook.allocator.Keene.ticket;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Proposal;
import io.firstlook.dispatch.output.Reply;
import io.firstlook.dispatch.output.Verdict;
import io.firstlook.planner.model.CrewStatus;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PublishingTest {
    private final Loop loop = new Loop();

    @AfterEach
    void stop() {
        loop.close();
    }

    @Test
    void ofTwoOperatorsPublishingAtOnceOnlyOneWins() {
        Proposal proposal = loop.on(crew("A", 0), ticket("T1", 1, 50)).proposal();

        Answer ann = loop.ask("ann", publish(proposal));
        Answer bob = loop.ask("bob", publish(proposal));

        assertThat(verdicts(ann)).extracting(Verdict::ruling).containsExactly(Verdict.Ruling.ACCEPTED);
        assertThat(verdicts(bob)).extracting(Verdict::reason).containsExactly("ann is already writing a line for A");
        assertThat(assignments()).extracting(Assignment::by).containsExactly("ann");
    }

    @Test
    void repeatedPublishIsWrittenOnceEvenAcrossARestart() {
        Proposal proposal = loop.on(crew("A", 0), ticket("T1", 1, 50)).proposal();
        var request = new Command.Request("once", "ann", loop.now(), publish(proposal));
        loop.on(request);
        assertThat(assignments()).hasSize(1);
        List<Reply> first = loop.values(loop.topics.replies());

        loop.restartWith(loop.store()).on(request);

        assertThat(assignments()).isEmpty();
        assertThat(loop.values(loop.topics.replies())).isEqualTo(first);
    }

    @Test
    void publishAfterTIsRefused() {
        Proposal proposal = loop.on(crew("A", 0), ticket("T1", 1, 50)).proposal();

        Answer answer = loop.after(AwcSettings.DEFAULTS.staleAfter()).ask("ann", publish(proposal));

        assertThat(answer)
                .isEqualTo(new Answer.Refused(Answer.Fault.CONFLICT, "proposal P1 has expired; review the newest one"));
        assertThat(assignments()).isEmpty();
    }

    @Test
    void lineWhoseTicketClosedSinceTheProposalIsRefusedAndTheOthersGoOut() {
        Proposal proposal = loop.on(crew("A", 0), crew("B", 20), ticket("T1", 1, 50), ticket("T2", 21, 50))
                .proposal();

        Answer answer = loop.on(closed("T1", 2)).ask("ann", publish(proposal));

        assertThat(verdicts(answer))
                .extracting(Verdict::crew, Verdict::ruling)
                .containsExactly(tuple("A", Verdict.Ruling.REFUSED), tuple("B", Verdict.Ruling.ACCEPTED));
        assertThat(verdicts(answer).get(0).reason()).contains("T1", "closed");
        assertThat(assignments())
                .flatExtracting(Assignment::lines)
                .extracting(Assignment.LineWrite::line)
                .containsExactly(List.of("T2"));
    }

    @Test
    void movedTicketIsPublishedForBothCrewsOrForNeither() {
        Proposal moving = proposalThatMovesT5FromAToB();

        Answer partial = loop.ask("ann", publish(moving, "B"));

        assertThat(verdicts(partial)).extracting(Verdict::ruling).containsExactly(Verdict.Ruling.REFUSED);
        assertThat(verdicts(partial).get(0).reason()).contains("publish A, B together");
        assertThat(assignments()).isEmpty();

        loop.ask("ann", publish(moving));

        assertThat(assignments())
                .singleElement()
                .satisfies(write -> assertThat(write.lines())
                        .extracting(Assignment.LineWrite::crew, Assignment.LineWrite::line)
                        .containsExactly(tuple("A", List.of("T1")), tuple("B", List.of("T5"))));
    }

    @Test
    void crewThatSetsOffJustBeforeOurWriteKeepsItsStop() {
        loop.ask("ann", publish(proposalThatMovesT5FromAToB()));
        Assignment write = assignments().get(0);
        assertThat(write.lines().get(0).expected()).containsExactly("T1", "T5");

        // The OMS finds A's line changed and refuses; only then do we hear that A is on its way to T5.
        loop.send(AWC, new Command.WriteResult(write.sequence(), WriteOutcome.REJECTED, "the line of A has changed"));
        loop.on(closed("T1", 2), crew("A", 1, 3, CrewStatus.EN_ROUTE, "T5"));

        assertThat(loop.values(loop.topics.replies()))
                .extracting(reply -> ((Answer.Settled) reply.answer()).outcome())
                .containsExactly(WriteOutcome.REJECTED);
        assertThat(published("A")).containsExactly("T5");
        assertThat(published("B")).isEmpty();
        assertThat(loop.proposals()).isEmpty();
        assertThat(assignments()).isEmpty();
    }

    @Test
    void crewSeenSettingOffBeforeThePublishStopsItsGroup() {
        Proposal moving = proposalThatMovesT5FromAToB();

        Answer answer = loop.on(closed("T1", 2), crew("A", 1, 3, CrewStatus.EN_ROUTE, "T5"))
                .ask("ann", publish(moving));

        assertThat(verdicts(answer))
                .extracting(Verdict::ruling)
                .containsExactly(Verdict.Ruling.REFUSED, Verdict.Ruling.REFUSED);
        assertThat(assignments()).isEmpty();
    }

    @Test
    void planShowsAsPublishedOnlyOnceTheOmsHasIt() {
        loop.ask("ann", publish(loop.on(crew("A", 0), ticket("T1", 1, 50)).proposal()));
        assertThat(published("A")).isEmpty();

        loop.on(crew("A", 0, 2, CrewStatus.EN_ROUTE, "T1"));

        assertThat(published("A")).containsExactly("T1");
    }

    private Proposal proposalThatMovesT5FromAToB() {
        loop.ask(
                "ann",
                publish(loop.on(crew("A", 0), ticket("T1", 1, 500), ticket("T5", 30, 50))
                        .proposal()));
        assignments();
        return loop.on(crew("A", 0, 2, CrewStatus.EN_ROUTE, "T1", "T5"), crew("B", 31))
                .proposal();
    }

    private List<String> published(String crew) {
        return ((Card.CrewCard) loop.board().get(Card.CrewCard.keyOf(crew)))
                .published()
                .line();
    }

    private List<Assignment> assignments() {
        return loop.values(loop.topics.assignments());
    }

    private static List<Verdict> verdicts(Answer answer) {
        return ((Answer.Verdicts) answer).verdicts();
    }
}
