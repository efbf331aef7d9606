package io.firstlook.replay.actual;

import static io.firstlook.replay.Storms.at;
import static io.firstlook.replay.Storms.minute;
import static io.firstlook.replay.Storms.ticket;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Sweep;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.event.Version;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.replay.Pages;
import io.firstlook.replay.report.ReportFiles;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StormLogTest {
    private static final Ticket CALL =
            ticket("E1", at(1, 0), 1, 0).toBuilder().type(TicketType.FPS1).build();

    private final StormLog log = new StormLog();
    private long position;

    private Version next() {
        return new Version(0, ++position);
    }

    private void open(Ticket ticket, double at) {
        log.addTicket("KEENE", new TicketEvent.TicketOpen(next(), ticket), minute(at));
    }

    private void end(String ticket, Ending ending, double at) {
        log.addTicket("KEENE", new TicketEvent.TicketEnded(next(), ticket, ending, null), minute(at));
    }

    /** The OMS's word comes a minute after the act. */
    private void crew(CrewStatus status, double at, List<String> line, String... cleared) {
        Crew crew = Crew.builder("A", at(0, 0))
                .status(status)
                .confirmedAt(minute(at))
                .build();
        log.addCrew(
                "KEENE",
                new CrewEvent.CrewSeen(next(), crew, line, 0, 0, List.of(cleared), List.of(), null),
                minute(at + 1));
    }

    private void mode(Mode mode, double at) {
        log.add("KEENE", new Logged(minute(at), Logged.SYSTEM, "why", new Logged.ModeChanged(mode)));
    }

    @Test
    void arrivalIsTheOmssOwnTimeAndIsSharedByDuplicatesButNotByTheNextStop() {
        List.of(CALL, ticket("D", at(1, 0), 1, 0), ticket("T", at(9, 0), 1, 0)).forEach(ticket -> open(ticket, 0));
        crew(CrewStatus.ON_SITE, 29.5, List.of("E1", "D", "T"));
        crew(CrewStatus.CLEARED, 45, List.of("T"), "E1", "D");

        ActualStorm storm = log.between(null, null);

        assertThat(storm.tickets())
                .extracting(TicketCourse::id, TicketCourse::arrivedAt, TicketCourse::outcome)
                .containsExactly(
                        tuple("D", minute(29.5), "assessed"),
                        tuple("E1", minute(29.5), "assessed"),
                        tuple("T", null, "waiting"));
        assertThat(storm.tickets().get(1).metTargetBy(storm.until())).contains(true);
    }

    @Test
    void ticketThatClosesUnderItsCrewGivesTheNextStopNoArrival() {
        open(CALL, 0);
        open(ticket("T", at(9, 0), 1, 0), 0);
        end("E1", Ending.CLOSED, 12);
        crew(CrewStatus.ON_SITE, 10, List.of("E1", "T"));
        crew(CrewStatus.ON_SITE, 10, List.of("T"));

        assertThat(log.between(null, null).tickets())
                .extracting(TicketCourse::outcome)
                .containsExactly("closed after a crew came", "waiting");
    }

    @Test
    void periodKnowsNothingThatCameAfterItAndNothingThatEndedBefore() {
        open(CALL, 0);
        open(ticket("early", at(2, 0), 1, 0), 0);
        end("early", Ending.CLOSED, 3);
        open(ticket("late", at(2, 0), 1, 50), 50);
        crew(CrewStatus.ON_SITE, 55, List.of("E1"));

        assertThat(log.between(minute(5), minute(40)).tickets()).singleElement().satisfies(call -> {
            assertThat(call.outcome()).isEqualTo("waiting");
            assertThat(call.metTargetBy(minute(40))).contains(false);
        });
        assertThatThrownBy(() -> log.between(minute(90), minute(99))).hasMessageContaining("The records run from");
    }

    @Test
    void repeatedMovedReopenedAndSweptTicketsAreEachAccountedForOnce() {
        var first = new TicketEvent.TicketOpen(next(), CALL);
        log.addTicket("KEENE", first, minute(0));
        end("E1", Ending.CLOSED, 5);
        log.addTicket("KEENE", first, minute(6));
        open(CALL, 20);
        Version move = next();
        log.addTicket("KEENE", new TicketEvent.TicketEnded(move, "E1", Ending.MOVED, null), minute(25));
        log.addTicket("NASHUA", new TicketEvent.TicketOpen(move, CALL), minute(25));
        log.addTicket("NASHUA", new Sweep(Feed.TICKETS, next(), false), minute(30));

        assertThat(log.between(null, null).tickets())
                .extracting(TicketCourse::id, TicketCourse::awc, TicketCourse::reportedAt, TicketCourse::ending)
                .containsExactly(
                        tuple("E1", "KEENE", minute(0), Ending.CLOSED),
                        tuple("E1#2", "NASHUA", minute(20), Ending.DELETED));
    }

    @Test
    void failSafeIsCutToThePeriodAndToldInStormTime() {
        log.ran("KEENE", minute(1000), minute(0), PlanSettings.DEFAULTS);
        log.ran("KEENE", minute(1010), minute(100), PlanSettings.DEFAULTS);
        mode(Mode.FAIL_SAFE, 1001);
        mode(Mode.PROPOSING, 1003);
        mode(Mode.MANUAL, 1008);
        open(CALL, 1000);
        end("E1", Ending.CLOSED, 1010);

        assertThat(log.between(minute(20), minute(90)).pauses())
                .extracting(ActualStorm.Pause::mode, ActualStorm.Pause::from, ActualStorm.Pause::until)
                .containsExactly(
                        tuple(Mode.FAIL_SAFE, minute(20), minute(30)), tuple(Mode.MANUAL, minute(80), minute(90)));
    }

    @Test
    void filesListAnEmergencyThatWasSetAsideAndRunNoTextFromTheOms() throws IOException {
        open(CALL.toBuilder().details(Map.of("address", "=cmd()<img>")).build(), 0);
        log.addTicket(
                "KEENE",
                new TicketEvent.TicketSetAside(next(), "E2", TicketType.FPS1, "no position", Map.of()),
                minute(1));
        end("E1", Ending.ASSESSED, 40);

        Map<String, String> files = ReportFiles.of(log.between(null, null));

        assertThat(files.get("report.html"))
                .contains(
                        "1 ticket still needed assessment",
                        "0 of 2 emergency calls",
                        "set aside",
                        "no recorded arrival: 1")
                .doesNotContain("<img", "NaN");
        assertThat(files.get("report.csv")).contains(",'=cmd()<img>,");
        assertThat(files.get("tickets.csv")).contains("E1").doesNotContain("E2");
    }

    @Test
    void mergedEmergencyWaitsUntilACrewReachesTheTicketThatTookItIn() {
        open(CALL, 0);
        open(ticket("P", at(1, 0), 90, 0), 0);
        log.addTicket("KEENE", new TicketEvent.TicketEnded(next(), "E1", Ending.CLOSED, "P"), minute(2));
        crew(CrewStatus.ON_SITE, 50, List.of("P"));

        ActualStorm storm = log.between(null, null);

        TicketCourse call = storm.tickets().get(0);
        assertThat(call.arrivedAt()).isEqualTo(minute(50));
        assertThat(call.metTargetBy(storm.until())).contains(false);
        assertThat(call.outcome()).isEqualTo("merged into P: crew on site");
    }

    @Test
    void pageSaysWhoDecidedHowLongFailSafeLastedAndWhichCallWasLate() throws IOException {
        mode(Mode.FAIL_SAFE, 5);
        mode(Mode.PROPOSING, 17);
        open(CALL, 0);
        crew(CrewStatus.ON_SITE, 31, List.of("E1"));
        crew(CrewStatus.CLEARED, 45, List.of(), "E1");
        ActualStorm storm = log.between(null, null);
        var acts = List.of(new ActualStorm.Act(minute(1), "KEENE", "<ann>", true, "published"));

        String page = ReportFiles.of(new ActualStorm(
                        storm.since(), storm.until(), storm.tickets(), storm.crews(), acts, storm.pauses(), List.of()))
                .get("report.html");

        assertThat(Pages.unindented(page))
                .contains(
                        "Assessment was complete on 7 March 2025, 12:45 UTC. The wait was within target for 0 of 1 emergency calls.",
                        "Time in fail-safe, summed</h2><p>12 min",
                        "&lt;ann&gt;</th><td>1</td><td>0</td><td>7 Mar 12:01</td>",
                        "31 min, late");
    }
}
