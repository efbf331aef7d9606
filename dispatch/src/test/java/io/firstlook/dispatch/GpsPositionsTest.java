package io.firstlook.dispatch;

import static io.firstlook.dispatch.Street.emergency;
import static io.firstlook.dispatch.Street.km;
import static io.firstlook.dispatch.Street.ticket;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Offer;
import io.firstlook.planner.plan.Stop;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A kilometre of the street takes 130 s. */
class GpsPositionsTest {
    private final StormRoom room = StormRoom.keene().crew("A", 0).crew("B", 20);

    @Test
    void crewBesideATicketGetsItAtTheNextRunUntilItsFixIsOld() {
        room.report(ticket("T1", 15, 10));
        assertThat(room.planned("B")).containsExactly("T1");

        room.fix("A", 14.5).ask(new Action.RunNow());
        assertThat(firstPlanned("A").why()).startsWith("10 customers; 1 min away by GPS;");
        assertThat(card("A").crew().anchor().position()).isEqualTo(km(0));
        assertThat(card("A").crew().confirmedAt()).isNull();

        room.after(ofMinutes(6)).report(ticket("T0", 1, 10));
        assertThat(firstPlanned("A").why())
                .startsWith("10 customers; 2 min away from its last confirmed position (no recent GPS);");
    }

    @ParameterizedTest
    @EnumSource(names = {"MATCHING", "LOOKAHEAD"})
    void fixOverturnsAProposalThatNobodyHasPublished(Policy policy) {
        var own = new StormRoom(AwcSettings.DEFAULTS.withPlan(PlanSettings.DEFAULTS.withPolicy(policy)), new Recorder())
                .crew("A", 0)
                .crew("B", 20)
                .report(ticket("T1", 15, 10));
        assertThat(own.planned("B")).containsExactly("T1");

        own.fix("A", 14.5).ask(new Action.RunNow());

        assertThat(own.settle().planned("A")).containsExactly("T1");
    }

    @Test
    void crewsThatSendNothingArePlannedAndExplainedWithNoTraceOfPositions() {
        room.inOms(oms -> oms.setStatus("A", CrewStatus.AVAILABLE)).after(ofMinutes(50));
        room.fix("STRANGER", 3).report(ticket("T1", 3, 10));

        assertThat(firstPlanned("A").why())
                .isEqualTo("10 customers; 9 min away, with 2 min for a stale position; next best crew 37 min");
        assertThat(firstPlanned("A").from()).isEqualTo(new Place("A", km(0)));
        assertThat(room.run().snapshot().crews()).allMatch(crew -> crew.fix() == null && !crew.fixLapsed());
    }

    @Test
    void freshFixEndsTheAllowanceForAStalePosition() {
        room.inOms(oms -> oms.setStatus("A", CrewStatus.AVAILABLE)).after(ofMinutes(50));
        assertThat(card("A").stalePosition()).isTrue();

        room.fix("A", 0.05).report(ticket("T1", 3, 10));

        assertThat(card("A").stalePosition()).isFalse();
        assertThat(firstPlanned("A").why()).doesNotContain("stale");
        assertThat(firstPlanned("A").from()).as("a place whose legs are known").isEqualTo(new Place("A", km(0)));
    }

    @Test
    void truckThatJittersStartsNoRunWritesNothingAndKeepsItsLegs() {
        room.fix("A", 5).report(ticket("T1", 6, 10));
        Place origin = firstPlanned("A").from();
        int runs = room.said.runs.size();
        int writes = room.said.writesToStoreAndBoard;

        for (int i = 0; i < 50; i++) {
            room.now = room.now.plusMillis(20);
            room.fix("A", 5 + 0.15 * Math.sin(i)).settle();
        }

        assertThat(room.said.runs).hasSize(runs);
        assertThat(room.said.writesToStoreAndBoard).isEqualTo(writes);
        room.ask(new Action.RunNow());
        assertThat(firstPlanned("A").from()).isEqualTo(origin);
    }

    @Test
    void runForBetterTimesKeepsTheOriginsThatTheTimesAreFor() {
        room.fix("A", 5).report(ticket("T1", 8, 10));

        room.street.revision++;
        room.fix("A", 6).settle();

        assertThat(room.run().triggers()).containsExactly(Trigger.BETTER_TRAVEL_TIMES);
        assertThat(firstPlanned("A").from().position()).isEqualTo(km(5));
    }

    @Test
    void arrivalFollowsATruckThatIsHeldUpAndLeavesOneOnTimeAlone() {
        setOffFor(ticket("T1", 9, 10)).fix("A", 0).settle();
        Card.CrewCard first = card("A");
        int runs = room.said.runs.size();

        room.after(ofSeconds(130)).fix("A", 1).settle();
        assertThat(card("A")).isSameAs(first);

        room.after(ofSeconds(150)).fix("A", 1).settle();
        assertThat(Duration.between(arrival(first), arrival(card("A")))).isBetween(ofSeconds(145), ofSeconds(155));
        assertThat(room.said.runs).hasSize(runs);
    }

    @Test
    void noRunStartsFromAnOldFixThoughTheTruckIsOnTimeOrParked() {
        setOffFor(ticket("T1", 9, 10)).fix("A", 0).fix("B", 18).settle();

        for (int km = 1; km <= 3; km++) {
            room.after(ofSeconds(130)).fix("A", km).fix("B", 18 + 0.01 * km).settle();
        }
        room.report(ticket("T2", 17, 10)).settle();

        assertThat(room.run().snapshot().crews())
                .allMatch(crew -> crew.fix().isFresh(room.now))
                .hasSize(2);
        assertThat(firstPlanned("B").from().position())
                .as("a place whose legs are known")
                .isEqualTo(km(18));
    }

    @Test
    void fixThatLapsesBetweenTwoLooksIsNotUsedByARunForBetterTimes() {
        Instant sent = room.after(ofMinutes(1)).now;
        room.fix("A", 5).report(ticket("T1", 8, 10)).after(ofSeconds(290));
        room.now = sent.plus(ofMinutes(5));
        room.fix("A", 5).settle();

        room.now = room.now.plusSeconds(1);
        room.street.revision++;

        assertThat(room.settle().run().snapshot().crews().get(0).fix().at()).isEqualTo(sent.plus(ofMinutes(5)));
        assertThat(room.run().triggers()).containsExactly(Trigger.BETTER_TRAVEL_TIMES);
    }

    @Test
    void divertIsTimedFromTheFixAndTheCurrentStopStays() {
        setOffFor(ticket("T1", 9, 10)).after(ofMinutes(15));

        // By its time on the road it would be at km 7.
        room.fix("A", 2).report(emergency("FIRE", 1));

        Offer offer = room.said.status().offers().get(0).offer();
        assertThat(offer.crew()).isEqualTo("A");
        assertThat(offer.arrivesIn()).isBetween(ofSeconds(125), ofSeconds(135));
        assertThat(room.planned("A")).startsWith("T1");
    }

    @Test
    void crewOnSiteOrConfirmedSinceIsWhereTheOmsSays() {
        setOffFor(ticket("T1", 9, 10)).fix("A", 7).after(ofMinutes(1)).inOms(oms -> oms.arrive("A"));
        assertThat(card("A").crew().fix()).isNull();

        room.after(ofMinutes(1)).inOms(oms -> oms.clear("A")).report(ticket("T2", 10, 10));

        assertThat(firstPlanned("A").from().id()).isEqualTo("T1");
    }

    @Test
    void fixIsNeverStoredAndCountsAgainAfterARestart() {
        room.fix("A", 14.5).report(ticket("T1", 15, 10));
        assertThat(room.said.store.toString()).doesNotContain(km(14.5).toString());

        assertThat(room.restart().settle().planned("A")).containsExactly("T1");
    }

    private StormRoom setOffFor(Ticket ticket) {
        room.report(ticket).publish();
        return room.settle().inOms(oms -> oms.setStatus("A", CrewStatus.EN_ROUTE));
    }

    private Stop firstPlanned(String crew) {
        return room.settle().run().plan().pipelines().stream()
                .filter(line -> line.crew().equals(crew))
                .findAny()
                .orElseThrow()
                .stops()
                .get(0);
    }

    private Card.CrewCard card(String crew) {
        return (Card.CrewCard) room.said.board.get(Card.CrewCard.keyOf(crew));
    }

    private static Instant arrival(Card.CrewCard card) {
        return card.asOf().plus(card.published().stops().get(0).arrivesIn());
    }
}
