package io.firstlook.oms.mirror;

import static io.firstlook.oms.Fixtures.crew;
import static io.firstlook.oms.Fixtures.link;
import static io.firstlook.oms.Fixtures.ticket;
import static io.firstlook.oms.mapping.Table.ASSIGNMENTS;
import static io.firstlook.oms.mapping.Table.CREWS;
import static io.firstlook.oms.mapping.Table.TICKETS;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.dispatch.event.Sweep;
import io.firstlook.dispatch.event.TicketEvent.TicketEnded;
import io.firstlook.dispatch.event.TicketEvent.TicketOpen;
import io.firstlook.dispatch.event.TicketEvent.TicketSetAside;
import io.firstlook.dispatch.event.Version;
import io.firstlook.oms.Bench;
import io.firstlook.oms.mapping.Row;
import io.firstlook.oms.mapping.Table;
import io.firstlook.planner.model.Details;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TicketEventMakerTest {
    private final Bench bench = new Bench();

    private List<String> put(String key, Row ticket) {
        bench.mirror().put(TICKETS, key, ticket, 0);
        return bench.settled();
    }

    @Test
    void ticketIsToldOnceForEachChange() {
        assertThat(put("1", ticket("T1"))).containsExactly("KEENE open T1");
        assertThat(put("1", ticket("T1"))).isEmpty();
        assertThat(put("1", ticket("T1", "customers=40"))).containsExactly("KEENE open T1");
        assertThat(put("1", ticket("T1", "status=assessed"))).containsExactly("KEENE assessed T1");
        assertThat(put("1", ticket("T1", "status=closed"))).isEmpty();
        assertThat(put("1", ticket("T1"))).containsExactly("KEENE open T1");
    }

    @Test
    void movedTicketLeavesItsOldAwcEvenAfterATakeover() {
        put("1", ticket("T1"));
        bench.restart("test");

        assertThat(put("1", ticket("T1", "awc=NASHUA"))).containsExactly("KEENE moved T1", "NASHUA open T1");
    }

    @Test
    void deleteNeedsNothingButTheKey() {
        put("1", ticket("T1"));

        bench.mirror().remove(TICKETS, "1");

        assertThat(bench.settled()).containsExactly("KEENE deleted T1");
    }

    @Test
    void newIdUnderTheSameKeyEndsTheOldTicket() {
        put("1", ticket("T1"));

        assertThat(put("1", ticket("T2"))).containsExactlyInAnyOrder("KEENE deleted T1", "KEENE open T2");
    }

    @Test
    void newKeyForTheSameIdIsNoNews() {
        put("1", ticket("T1"));

        bench.mirror().remove(TICKETS, "1");

        assertThat(put("2", ticket("T1"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lat=            | it has no position
            lat=142.9       | is not on the earth
            lat=north       | lat is 'north', which is not a number
            customers=-3    | not a count of customers
            customers=2.5   | not a whole number
            type=WIRE       | type is 'WIRE', an unknown code. Add it to oms.mapping.tickets.types
            status=parked   | status is 'parked', an unknown code
            reported_at=now | which is not a time
            """)
    void unusableTicketIsSetAsideUntilItIsCorrected(String change, String reason) {
        assertThat(put("1", ticket("T1", change)))
                .singleElement()
                .asString()
                .startsWith("KEENE set aside T1")
                .contains(reason);
        assertThat(put("1", ticket("T1"))).containsExactly("KEENE open T1");
    }

    @Test
    void enormousValueSetsItsTicketAsideAndIsNotStored() {
        assertThat(put("1", ticket("T1", "device=" + "x".repeat(2_000_000))))
                .containsExactly("KEENE set aside T1: device has more than 4000 characters.");
        assertThat(bench.saved().get("row/tickets/1")).hasSizeLessThan(5_000);
    }

    @Test
    void setAsideEmergencyKeepsItsClass() {
        bench.mirror().put(TICKETS, "1", ticket("T1", "type=fps 1", "lat=0", "lon=0"), 0);
        bench.mirror().settle();
        bench.commit();

        assertThat(((TicketSetAside) bench.events().get(0).event()).type()).isEqualTo(TicketType.FPS1);
    }

    @Test
    void ticketThatNoAwcCanShowIsOneDeadLetter() {
        assertThat(put("1", ticket("T1", "awc="))).isEmpty();
        assertThat(put("2", ticket(""))).isEmpty();
        bench.restart("test");
        bench.settled();

        assertThat(bench.deadLetters)
                .containsExactly("T1: it names no AWC, and no boundary places it.", "null: it has no id.");
    }

    @Test
    void emergencyThatNamesNoAwcIsShownInEveryAwcUntilItHasOne() {
        String aside =
                " set aside T1: it names no AWC, and no boundary places it. Every AWC sees it until the OMS gives it one.";
        put("2", ticket("T2"));

        assertThat(put("1", ticket("T1", "awc=", "type=FPS1"))).containsExactly("KEENE" + aside);
        assertThat(put("3", ticket("T3", "awc=NASHUA")))
                .containsExactly("NASHUA open T3", "KEENE" + aside, "NASHUA" + aside);
        bench.restart("test");
        assertThat(bench.settled()).isEmpty();

        assertThat(put("1", ticket("T1", "awc=NASHUA"))).containsExactly("KEENE moved T1", "NASHUA open T1");
        assertThat(bench.deadLetters).hasSize(1);
    }

    @Test
    void ticketThatClosesWithNoAwcLeavesEveryAwc() {
        put("2", ticket("T2"));
        put("3", ticket("T3", "awc=NASHUA"));
        put("1", ticket("T1", "awc="));

        assertThat(put("1", ticket("T1", "awc=", "status=closed")))
                .containsExactly("KEENE closed T1", "NASHUA closed T1");
    }

    @Test
    void ticketWithACrewOfAnotherAwcIsSetAsideWhileThatLasts() {
        bench.mirror().put(CREWS, "N", crew("N", "awc=NASHUA"), 0);
        bench.mirror().put(ASSIGNMENTS, "1", link("N", "T1", 1, "assigned"), 0);
        assertThat(put("1", ticket("T1"))).contains("KEENE set aside T1: the OMS has it with crew N of NASHUA.");

        bench.mirror().put(CREWS, "N", crew("N"), 0);

        assertThat(bench.settled()).containsExactly("KEENE crew N [T1]", "NASHUA left N", "KEENE open T1");
    }

    @Test
    void snapshotRepeatsWhatIsLeftAndSweepsBehindItInANewEpoch() {
        put("1", ticket("T1"));
        bench.mirror().put(TICKETS, "2", ticket("T2"), 0);
        bench.mirror().settle();
        bench.commit();
        Version before = ((TicketOpen) bench.events().get(0).event()).version();

        bench.mirror().put(TICKETS, "2", ticket("T2"), 1);
        bench.mirror().removeOlder(TICKETS, 1);
        bench.mirror().startOver(TICKETS);
        bench.mirror().settle();
        bench.commit();

        var sweep = new Version(before.epoch() + 1, 0);
        var after = new Version(before.epoch() + 1, 1);
        assertThat(bench.events())
                .extracting(Bench.Sent::event)
                .containsExactly(
                        new TicketEnded(after, "T1", Ending.DELETED, null),
                        new TicketOpen(after, bench.reader.ticket("T2", ticket("T2"))),
                        new Sweep(Feed.TICKETS, sweep, false));
    }

    @Test
    void ticketPutBackUnchangedAfterATruncationIsSentAheadOfTheSweep() {
        put("1", ticket("T1"));

        bench.mirror().removeOlder(TICKETS, Long.MAX_VALUE);
        bench.mirror().startOver(TICKETS);

        assertThat(put("1", ticket("T1"))).containsExactly("KEENE open T1", "KEENE sweep TICKETS");
    }

    @Test
    void sweepWaitsForATicketThatIsHeldBack() {
        put("1", ticket("T1"));
        bench.mirror().startOver(TICKETS);

        bench.mirror().settle(Set.of(Subject.ticket("T1")));
        bench.commit();

        assertThat(bench.news()).isEmpty();
        assertThat(bench.settled()).containsExactly("KEENE open T1", "KEENE sweep TICKETS");
    }

    @Test
    void awcThatHasEmptiedStillGetsHeartbeats() {
        put("1", ticket("T1"));
        put("1", ticket("T1", "status=closed"));
        bench.restart("test");

        bench.mirror().beat(bench.now());
        bench.commit();

        assertThat(bench.events())
                .containsExactly(
                        new Bench.Sent("KEENE", new Heartbeat(Feed.TICKETS, bench.now())),
                        new Bench.Sent("KEENE", new Heartbeat(Feed.CREWS, bench.now())));
    }

    @Test
    void rowsOfAnotherWayInAreDropped() {
        put("1", ticket("T1"));

        bench.restart("rest");

        assertThat(put("T2", ticket("T2"))).containsExactly("KEENE deleted T1", "KEENE open T2");
    }

    @Test
    void detailThatCannotBeReadIsCutOrLeftOutAndTheTicketIsPlanned() {
        Ticket ticket = new Bench()
                .reader.ticket(
                        "T1", ticket("T1", "note=" + "x".repeat(9_000), "address=" + Row.UNAVAILABLE, "feeder=007"));

        assertThat(ticket.details()).containsOnlyKeys("feeder", "note").containsEntry("feeder", "007");
        assertThat(ticket.details().get("note")).hasSize(Details.LONGEST_TEXT);
    }

    @Test
    void ticketThatIsSetAsideIsToldAgainWhenOnlyADetailChanges() {
        for (String fault : List.of("lat=", "awc=", "needs=" + "x".repeat(65))) {
            var own = new Bench();
            own.mirror().put(Table.TICKETS, "T0", ticket("T0"), 0);
            own.mirror().put(Table.TICKETS, "T1", ticket("T1", fault), 0);
            own.settled();

            own.mirror().put(Table.TICKETS, "T1", ticket("T1", fault, "address=1 Elm St"), 0);
            own.mirror().settle();
            own.commit();

            assertThat(own.events())
                    .as(fault)
                    .singleElement()
                    .extracting(sent -> ((TicketSetAside) sent.event()).details())
                    .isEqualTo(Map.of("address", "1 Elm St"));
        }
    }

    @Test
    void unchangedArrayThatTheDatabaseLeftOutKeepsItsNeeds() {
        Row updated = ticket("T1", "needs=[\"" + Row.UNAVAILABLE + "\"]").over(ticket("T1", "needs=[\"HV\"]"));

        assertThat(new Bench().reader.ticket("T1", updated).needs()).containsExactly("hv");
    }
}
