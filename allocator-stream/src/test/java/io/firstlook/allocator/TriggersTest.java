package io.firstlook.allocator;

import static io.firstlook.allocator.Keene.AWC;
import static io.firstlook.allocator.Keene.closed;
import static io.firstlook.allocator.Keene.crew;
import static io.firstlook.allocator.Keene.emergency;
import static io.firstlook.allocator.Keene.lineOf;
import static io.firstlook.allocator.Keene.publish;
import static io.firstlook.allocator.Keene.set;
import static io.firstlook.allocator.Keene.ticket;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.dispatch.output.Proposal;
import io.firstlook.dispatch.output.Reply;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.schemas.records.AuditRecord;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TriggersTest {
    private final ChangingRoads roads = new ChangingRoads(TravelSource.OSRM);
    private final Loop loop = new Loop(awc -> roads);

    /** Crew A is busy with a published line of three stops, so nothing is due. */
    @BeforeEach
    void busyCrew() {
        loop.on(crew("A", 0), ticket("T1", 1, 300), ticket("T2", 2, 200), ticket("T3", 3, 100));
        loop.ask("ann", publish(loop.proposal()));
        loop.on(crew("A", 0, 2, CrewStatus.EN_ROUTE, "T1", "T2", "T3"));
        loop.runs();
    }

    @AfterEach
    void stop() {
        loop.close();
    }

    @Test
    void routineTicketWaitsForTheCadenceWhileEveryCrewIsBusy() {
        loop.on(ticket("T4", 2.5, 900)).after(Duration.ofMinutes(4));
        assertThat(loop.runs()).isEmpty();

        loop.after(Duration.ofMinutes(1));

        assertOneRunFor(Trigger.CADENCE);
        assertThat(lineOf("A", loop.proposal())).containsExactly("T1", "T4", "T2");
    }

    @Test
    void runThatWouldChangeNothingRaisesNoProposal() {
        loop.after(Duration.ofMinutes(5));

        assertOneRunFor(Trigger.CADENCE);
        assertThat(loop.proposals()).isEmpty();
    }

    @Test
    void emergencyRunsAtOnceAndKeepsTheFrozenStop() {
        loop.send(AWC, emergency("T9", 0.1)).after(PartitionHost.PROMPT);

        assertOneRunFor(Trigger.EMERGENCY);
        assertThat(lineOf("A", loop.proposal())).startsWith("T1", "T9");
    }

    @Test
    void clockThatIsPutBackDoesNotStopAnAwc() {
        loop.spend(Duration.ofMinutes(-10));

        loop.on(emergency("T9", 0.1));

        assertOneRunFor(Trigger.EMERGENCY);
    }

    @Test
    void operatorCanAskForARun() {
        loop.ask("ann", new Action.RunNow());
        loop.on();

        assertOneRunFor(Trigger.OPERATOR);
        assertThat(loop.values(loop.topics.replies())).extracting(Reply::answer).containsExactly(new Answer.Ran(null));
    }

    @Test
    void controlStartsARun() {
        loop.ask("ann", set(0, new Control.FreezeCrew("A", null)));
        loop.on();

        assertOneRunFor(Trigger.CONTROL);
    }

    @Test
    void crewThatBecomesAvailableStartsARun() {
        loop.on(crew("B", 3));

        assertOneRunFor(Trigger.CREW_NEEDS_WORK);
        assertThat(lineOf("B", loop.proposal())).isNotEmpty();
    }

    @Test
    void crewDownToItsLastStopStartsARun() {
        loop.on(crew("A", 2, 3, CrewStatus.EN_ROUTE, "T3"));

        assertOneRunFor(Trigger.CREW_NEEDS_WORK);
    }

    @Test
    void crewThatGoesOffShiftStartsARun() {
        loop.on(crew("A", 0, 3, CrewStatus.OFF_SHIFT, "T1", "T2", "T3"));

        assertOneRunFor(Trigger.CREW_CHANGED);
    }

    @Test
    void anyTicketStartsARunWhileACrewIsIdle() {
        loop.on(closed("T1", 2), closed("T2", 2), closed("T3", 2), crew("A", 3, 3, CrewStatus.AVAILABLE))
                .runs();

        loop.on(ticket("T4", 9, 1));

        assertOneRunFor(Trigger.TICKET_FOR_IDLE_CREW);
        assertThat(lineOf("A", loop.proposal())).containsExactly("T4");
    }

    @Test
    void plannedTicketThatEndsStartsARun() {
        loop.on(closed("T2", 2));

        assertOneRunFor(Trigger.PLANNED_TICKET_ENDED);
    }

    @Test
    void betterTravelTimesStartARun() {
        roads.become(new Estimate(20, 1.5));
        loop.on();

        assertOneRunFor(Trigger.BETTER_TRAVEL_TIMES);
    }

    @Test
    void unpublishedProposalIsRaisedAfreshAfterT() {
        Proposal first = loop.on(emergency("T9", 5)).proposal();
        loop.runs();

        loop.after(AwcSettings.DEFAULTS.staleAfter());

        assertOneRunFor(Trigger.PROPOSAL_EXPIRED);
        assertThat(loop.proposal().id()).isNotEqualTo(first.id());
    }

    @Test
    void silentFeedStopsRunsUntilItsHeartbeatIsBack() {
        loop.on(new Heartbeat(Feed.TICKETS, loop.now()))
                .after(Duration.ofSeconds(31))
                .on(emergency("T9", 5));
        assertThat(loop.runs()).isEmpty();
        assertThat(((Card.StatusCard) loop.board().get(Card.StatusCard.KEY)).mode())
                .isEqualTo(Mode.FAIL_SAFE);

        loop.on(new Heartbeat(Feed.TICKETS, loop.now()));

        assertThat(loop.proposal().triggers()).contains(Trigger.RECOVERY, Trigger.EMERGENCY);
    }

    @Test
    void burstOfEmergenciesGivesOneRun() {
        for (int i = 0; i < 40; i++) {
            loop.send(AWC, emergency("E" + i, 5 + i)).after(Duration.ofMillis(2));
        }
        loop.on();

        assertOneRunFor(Trigger.EMERGENCY);
    }

    @Test
    void endlessBurstStillGetsItsRuns() {
        for (int i = 0; i < 200; i++) {
            loop.send(AWC, emergency("E" + i, 5 + i)).after(Duration.ofMillis(2));
        }

        assertThat(loop.runs()).hasSizeBetween(2, 4);
    }

    private void assertOneRunFor(Trigger trigger) {
        assertThat(loop.runs()).extracting(AuditRecord.Result::triggers).containsExactly(List.of(trigger));
    }
}
