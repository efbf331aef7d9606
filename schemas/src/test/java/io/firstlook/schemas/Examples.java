package io.firstlook.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.firstlook.dispatch.board.Authorship;
import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.board.Colleague;
import io.firstlook.dispatch.board.Decision;
import io.firstlook.dispatch.board.Divert;
import io.firstlook.dispatch.board.Phone;
import io.firstlook.dispatch.board.Progress;
import io.firstlook.dispatch.board.ReadyOffer;
import io.firstlook.dispatch.board.StoppedLine;
import io.firstlook.dispatch.board.Vanished;
import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.control.Quarantine;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.event.SeenStop;
import io.firstlook.dispatch.event.Sweep;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.event.Version;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.history.DamageFinding;
import io.firstlook.dispatch.history.EmergencyClock;
import io.firstlook.dispatch.history.FindingRecord;
import io.firstlook.dispatch.history.HistoryRecord;
import io.firstlook.dispatch.history.TicketHistory;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.dispatch.output.Proposal;
import io.firstlook.dispatch.output.Reply;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.dispatch.output.Verdict;
import io.firstlook.dispatch.state.Entry;
import io.firstlook.dispatch.state.WorkingDay;
import io.firstlook.planner.model.Commitment;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.DailyHours;
import io.firstlook.planner.model.Fix;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Shift;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.plan.Objective;
import io.firstlook.planner.plan.Offer;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.travel.Closure;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Roads;
import io.firstlook.schemas.records.AuditRecord;
import io.firstlook.schemas.records.DeadLetter;
import io.firstlook.schemas.records.PlacementClaim;
import io.firstlook.schemas.records.RunInput;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A value of every kind that each format can hold. */
final class Examples {
    static final Instant AT = Instant.parse("2026-01-31T14:05:00.250Z");
    static final Version VERSION = new Version(2, 41);
    static final Position SITE = new Position(42.93, -72.28);
    static final Ticket TICKET = new Ticket(
            "T17", SITE, 120, TicketType.CRITICAL, AT, "FUSE-9", Set.of("climb"), Map.of("address", "12 Main St"));
    static final Shift SHIFT = new Shift(AT, AT.plusSeconds(43_200));
    static final DailyHours NIGHTS = new DailyHours(1_080, 360, "America/Halifax", SITE, AT, AT.plusSeconds(864_000));
    static final CrewCalendar CALENDAR = new CrewCalendar(
            List.of(SHIFT), List.of(NIGHTS), SITE, List.of(new CrewCalendar.Downtime(AT, AT.plusSeconds(600), true)));
    static final Crew CREW = new Crew(
            "A", new Place("T3", SITE), CrewStatus.EN_ROUTE, AT, SHIFT, Set.of("climb", "hv"), null, false, CALENDAR);
    static final Fix FIX = new Fix(SITE, AT);
    static final SeenStop SEEN_STOP = new SeenStop("T17", new Position(42.93, -72.28), TicketType.FPS1, "live wire");
    static final Phone.Call CALL = new Phone.Call("tap-1", Action.Report.Kind.CANT_REACH, "T17", "tree down", AT);
    static final List<String> LINE = List.of("T17", "T18");
    static final Duration DRIVE = Duration.ofMillis(745_800);
    static final CrewEvent.CrewSeen SEEN = new CrewEvent.CrewSeen(
            VERSION, CREW, LINE, 7, 9, List.of("T3"), List.of("T4"), "the status MEAL is unknown");
    static final CrewEvent.Rostered ROSTER = new CrewEvent.Rostered(
            VERSION, "A", List.of(SHIFT, Shift.ALWAYS), Set.of("hv"), List.of(NIGHTS), List.of(SHIFT));
    static final TicketEvent.TicketSetAside ASIDE = new TicketEvent.TicketSetAside(
            VERSION, "T9", TicketType.FPS2, "no position", Map.of("hazard", "wire down"));
    static final PlanSettings SETTINGS = PlanSettings.DEFAULTS.toBuilder()
            .needs(Map.of(TicketType.FPS1, Set.of("hv")))
            .onSiteByClass(Map.of(TicketType.FPS1, DRIVE))
            .reserve(2)
            .build();
    static final Pipeline PIPELINE = new Pipeline(
            "A",
            List.of(new Stop(
                    "T17",
                    List.of("T18"),
                    SITE,
                    TicketType.FPS1,
                    120,
                    CREW.anchor(),
                    DRIVE,
                    7_460,
                    TravelSource.OSM,
                    DRIVE,
                    true,
                    "FPS1; 12 min away, β = 1",
                    null)),
            "frozen");
    static final LineChange CHANGE = new LineChange("A", List.of("T3"), 7, List.of(LINE), 1);
    static final Objective OBJECTIVE = new Objective(1, 1, 620, DRIVE);
    static final Proposal PROPOSAL = new Proposal(
            "P4",
            12,
            AT,
            AT,
            AT.plusSeconds(180),
            Policy.MATCHING,
            List.of(Trigger.EMERGENCY, Trigger.CADENCE),
            List.of(PIPELINE),
            List.of(CHANGE),
            OBJECTIVE);
    static final Assignment ASSIGNMENT = new Assignment(
            "KEENE",
            9,
            "P4",
            "ann",
            AT,
            List.of(new Assignment.LineWrite("A", List.of("T3"), 7, CrewStatus.ON_SITE, List.of(LINE))),
            0);
    static final List<Verdict> VERDICTS =
            List.of(new Verdict("A", Verdict.Ruling.REFUSED, 0, "ticket T17 is closed", null));
    static final Progress PROGRESS = new Progress("P4", Progress.Stage.OPEN, List.of("A"));
    static final Card.NoticeCard NOTICE = new Card.NoticeCard(3, AT, "A", "A declined T4");
    static final Card.TallyCard TALLY = new Card.TallyCard(AT, 40, 31, 2, 3, 1, Duration.ofMinutes(44), 12);
    static final TicketHistory HISTORY = new TicketHistory(
            "T17",
            2,
            "KEENE",
            TICKET.withoutDetails(),
            TicketType.FPS1,
            AT,
            new EmergencyClock(TicketType.FPS1, AT, AT.plusSeconds(1800), AT),
            "A",
            AT,
            Ending.ASSESSED,
            AT,
            true,
            new TicketHistory.Merge("T3", AT),
            List.of(new TicketHistory.Revision(AT, 7, TicketType.FPS2)));
    static final List<Control> CONTROLS = List.of(
            new Control.FreezeCrew("A", null),
            new Control.Lock("A", "T17", 2),
            new Control.FreezeNext("A", "T18"),
            new Control.Release("A", "T17"),
            new Control.Withhold("T4", null),
            new Control.Withhold("T5", new Quarantine("its writes keep failing", Instant.EPOCH)),
            new Control.Focus(List.of(TicketType.FPS1, TicketType.NON_OUTAGE)),
            new Control.CloseRoad(
                    new Closure("bridge", Closure.Shape.ROAD, List.of(SITE, new Position(43, -72)), AT, "flooded"),
                    null),
            new Control.ManualMode(),
            new Control.StandDown(AT, true),
            new Control.Standing(Control.Standing.Level.EMERGENCIES, AT),
            new Control.Tuning(Policy.LOOKAHEAD, 1.5, 4, DRIVE, null));
    static final ReadyOffer OFFER = new ReadyOffer(
            new Offer(
                    "T20",
                    "A",
                    1,
                    DRIVE,
                    DRIVE,
                    "B",
                    "T17",
                    "B",
                    Map.of("A", "T17"),
                    DRIVE,
                    "C is quicker, but its line is full."),
            List.of(new Action.Line("A", LINE, List.of(List.of("T20")))));
    static final Action.ChangeControls CHANGE_CONTROLS =
            new Action.ChangeControls(5, CONTROLS, List.of("manual"), OFFER.lines(), Map.of());

    private Examples() {}

    /** A format and its examples. */
    record Of<T>(Format<T> format, List<T> values) {
        @Override
        public String toString() {
            return format.name();
        }
    }

    static Stream<Of<?>> all() {
        return Stream.of(
                new Of<>(Format.TICKETS, tickets()),
                new Of<>(Format.CREWS, crews()),
                new Of<>(Format.COMMANDS, commands()),
                new Of<>(Format.PROPOSALS, List.of(PROPOSAL)),
                new Of<>(Format.ASSIGNMENTS, List.of(ASSIGNMENT)),
                new Of<>(Format.REPLIES, replies()),
                new Of<>(Format.BOARD, cards()),
                new Of<>(Format.AUDIT, audit()),
                new Of<>(Format.STATE, entries()),
                new Of<>(Format.HISTORY, history()),
                new Of<>(Format.FINDINGS, findings()),
                new Of<>(Format.POSITIONS, List.of(FIX)),
                new Of<>(Format.PLACEMENTS, List.of(new PlacementClaim("KEENE", 3, 11))),
                new Of<>(
                        Format.DEAD_LETTERS,
                        List.of(new DeadLetter(
                                AT,
                                "no value",
                                "firstlook.tickets",
                                1,
                                77,
                                AT.toEpochMilli(),
                                UTF_8.encode("KEENE"),
                                null,
                                Map.of("trace", UTF_8.encode("7")),
                                false))));
    }

    private static List<TicketEvent> tickets() {
        List<TicketEvent> events = new ArrayList<>(List.of(
                new TicketEvent.TicketOpen(VERSION, TICKET),
                ASIDE,
                new TicketEvent.TicketSetAside(VERSION, "T9", null, "unknown class", Map.of()),
                new Heartbeat(Feed.TICKETS, AT),
                new Sweep(Feed.TICKETS, VERSION, true)));
        Stream.of(Ending.values())
                .forEach(ending -> events.add(new TicketEvent.TicketEnded(VERSION, "T17", ending, null)));
        events.add(new TicketEvent.TicketEnded(VERSION, "T17", Ending.CLOSED, "T18"));
        return events;
    }

    private static List<CrewEvent> crews() {
        return List.of(
                SEEN,
                new CrewEvent.CrewSeen(VERSION, Crew.at("B", SITE), List.of(), 0, 0, List.of(), List.of(), null),
                new CrewEvent.CrewLeft(VERSION, "A", true),
                ROSTER,
                new Heartbeat(Feed.CREWS, AT),
                new Sweep(Feed.CREWS, VERSION, true));
    }

    private static List<Command> commands() {
        List<Command> commands = new ArrayList<>(List.of(
                new Command.WriteResult(9, WriteOutcome.REJECTED, "the line has changed"),
                new Command.WriteBackHealth(AT, "no answer")));
        Stream.of(
                        new Action.Publish("P4", null),
                        new Action.Publish("P4", List.of("A")),
                        OFFER.send(),
                        CHANGE_CONTROLS,
                        new Action.RunNow(),
                        new Action.Attend(),
                        new Action.Report("A", "tap-1", Action.Report.Kind.SEEN, LINE, "ok", DRIVE, List.of(SEEN_STOP)),
                        new Action.DismissCall("A", "tap-1"),
                        new Action.WhatIf(CONTROLS, List.of()),
                        new Action.PreviewControls(CONTROLS, List.of()),
                        new Action.WhoCouldGo("T17"),
                        new Action.DrawRoutes(List.of(new Action.Hop(CREW.anchor(), TICKET.place()))))
                .forEach(action -> commands.add(new Command.Request("R1", "ann", AT, action)));
        return commands;
    }

    private static List<Reply> replies() {
        return Stream.of(
                        new Answer.Refused(Answer.Fault.CONFLICT, "manual mode"),
                        new Answer.Verdicts(VERDICTS, List.of("T20")),
                        new Answer.Settled(9, WriteOutcome.WRITTEN, null),
                        new Answer.ControlsChanged(6, CHANGE_CONTROLS, List.of("A loses T4.")),
                        new Answer.Ran("P4"),
                        new Answer.Noted(),
                        new Answer.Cost(
                                DRIVE.negated(),
                                -20,
                                List.of("T4"),
                                List.of(PIPELINE),
                                List.of(new Answer.LineEffect("A", LINE, List.of("T4"), LINE, true)),
                                List.of("A loses T4.")),
                        new Answer.Effects(List.of("A loses T4.")),
                        new Answer.Candidates(List.of(new Answer.Candidate("A", 2, DRIVE, DRIVE, TravelSource.OSRM))),
                        new Answer.RouteLines(List.of(List.of(SITE, SITE))))
                .map(answer -> new Reply("R1", answer))
                .toList();
    }

    private static List<Card> cards() {
        var travel = new Roads.Condition(
                TravelSource.OSM, "slow", true, true, Estimate.DEFAULTS, "© OpenStreetMap contributors");
        List<Card> cards = new ArrayList<>(List.of(
                new Card.TicketCard(TICKET, "waits", true, AT, "A", AT.plus(DRIVE), true, null),
                new Card.SetAsideCard("T9", null, "unknown class", Map.of(), AT),
                new Card.CrewCard(
                        CREW,
                        PIPELINE,
                        AT,
                        LINE,
                        true,
                        "status is 'MEAL', an unknown code.",
                        new Authorship("ann", "P3"),
                        Map.of("T17", SITE),
                        List.of("T18"),
                        new Phone(LINE, true, AT, List.of(CALL), List.of("T17 is now FPS1.")),
                        null,
                        null),
                new Card.ProposalCard(PROPOSAL),
                NOTICE,
                TALLY,
                new Card.StatusCard(
                        Now.at(AT),
                        Mode.FAIL_SAFE,
                        "feed down",
                        AT,
                        "no answer",
                        AwcSettings.DEFAULTS,
                        6,
                        travel,
                        AT,
                        PROGRESS,
                        List.of(new Divert("T20", "A", "T17", DRIVE)),
                        List.of(OFFER),
                        List.of(new StoppedLine("P4", "A", "T20", "A is needed")),
                        List.of(new Colleague("ann", "published P3", AT)),
                        List.of(new Decision(
                                List.of("T20"), "P4", List.of("B"), List.of("B goes to T20."), "No crew goes.")),
                        new Vanished(12, 3, AT))));
        CONTROLS.forEach(control -> cards.add(new Card.ControlCard(control, "ann", AT, null)));
        return cards;
    }

    private static List<AuditRecord> audit() {
        List<AuditRecord> records = new ArrayList<>();
        Stream.concat(
                        CONTROLS.stream().map(control -> new Logged.ControlSet(control, 6)),
                        Stream.of(
                                new Logged.ControlLifted(CONTROLS.get(0), 7),
                                new Logged.PublishJudged("P4", VERDICTS),
                                new Logged.WriteSent(ASSIGNMENT),
                                new Logged.WriteSettled(9, WriteOutcome.EXPIRED),
                                new Logged.ModeChanged(Mode.MANUAL),
                                new Logged.CrewReported("A", "tap-1"),
                                new Logged.RequestRefused("R1")))
                .forEach(fact -> records.add(new AuditRecord.Line(new Logged(AT, "ann", "In words", fact))));
        records.add(new AuditRecord.Inputs(
                12,
                List.of(
                        new RunInput.TicketInput("T17", TICKET),
                        new RunInput.TicketInput("T3", null),
                        new RunInput.CrewInput("A", CREW.toBuilder().fix(FIX).build()),
                        new RunInput.CommitmentInput(
                                "A",
                                new Commitment(LINE, true, Map.of("T18", 2, "T19", 3), "frozen", Set.of("T4", "T5"))),
                        new RunInput.ExclusionInput("T4", "withheld"),
                        new RunInput.OutlookInput("A", LINE),
                        new RunInput.PlaceInput(CREW.anchor()),
                        new RunInput.TimesInput(0, List.of(1, 2), List.of(7_458, -1)),
                        new RunInput.LegInput(
                                0,
                                1,
                                new Leg.Drivable(DRIVE, 7_460, TravelSource.OSM, "the last 300 m are closed"),
                                null))));
        records.add(new AuditRecord.Result(
                12,
                AT,
                List.of(Trigger.START),
                11,
                1,
                AT,
                SETTINGS,
                TravelSource.OSM,
                Estimate.DEFAULTS,
                Map.of("A", LINE),
                "c0ffee",
                "P4",
                OBJECTIVE,
                Duration.ofMillis(8),
                90,
                7,
                "0.2.0",
                true));
        return records;
    }

    private static List<FindingRecord> findings() {
        return List.of(
                new DamageFinding(
                        "KEENE",
                        "F1",
                        "A",
                        "T17",
                        SITE,
                        new DamageFinding.Area("W1", "Keene"),
                        Map.of("pole", 2),
                        Set.of(DamageFinding.CrewKind.DIGGER),
                        DamageFinding.SiteAccess.BACK_LOT,
                        "Dog in the yard",
                        List.of("p1"),
                        AT,
                        2,
                        "ann",
                        AT),
                new FindingRecord.StoredPhoto("KEENE", "A", "p1", 41, AT));
    }

    private static List<HistoryRecord> history() {
        Stream<HistoryRecord.Step> decided = audit().stream()
                .filter(AuditRecord.Line.class::isInstance)
                .map(line -> new HistoryRecord.Decided(((AuditRecord.Line) line).logged()));
        return Stream.concat(
                        Stream.of(
                                HistoryRecord.Opened.of(VERSION, TICKET, SETTINGS),
                                HistoryRecord.Opened.of(ASIDE, SETTINGS),
                                new HistoryRecord.Ended("T17", VERSION, Ending.CLOSED, "T3"),
                                new HistoryRecord.Arrived("T17", "A"),
                                new HistoryRecord.Cleared("T17"),
                                new HistoryRecord.CrewState(CREW),
                                new HistoryRecord.Shifts(ROSTER),
                                new HistoryRecord.Coverage(true),
                                new HistoryRecord.StormStart("ann")),
                        decided)
                .map(step -> new HistoryRecord("KEENE", AT, step))
                .toList();
    }

    private static List<Entry> entries() {
        List<Entry> entries = new ArrayList<>(List.of(
                new Entry.TicketEntry("T17", VERSION, TICKET, null, null, "A", VERSION, AT, AT, AT, HISTORY),
                new Entry.TicketEntry("T3", VERSION, null, Ending.ASSESSED, null, null, null, AT, null, null, null),
                new Entry.TicketEntry("T9", VERSION, null, null, ASIDE, null, null, AT, null, null, null),
                new Entry.CrewEntry(
                        "A", VERSION, SEEN, List.of(LINE), AT, null, null, AT, new WorkingDay(AT, SITE, AT)),
                new Entry.CrewEntry("B", VERSION, null, List.of(), AT, null, null, null, null),
                new Entry.RosterEntry(ROSTER),
                new Entry.ProposalEntry(4, AT, AT, 6, List.of(CHANGE)),
                new Entry.WriteEntry(ASSIGNMENT, "R1", true, List.of("A"), null),
                new Entry.OutlookEntry("A", LINE),
                new Entry.HeadingEntry("A", "T17", new Position(42.93, -72.28), "T18", false, Instant.EPOCH),
                new Entry.NoticeEntry(NOTICE),
                new Entry.TallyEntry(TALLY),
                new Entry.PhoneEntry("A", LINE, "T20", AT, List.of(CALL), List.of("tap-1"), AT, List.of(SEEN_STOP)),
                new Entry.LastWriteEntry("A", LINE, new Authorship("ann", "P3")),
                new Entry.CounterEntry("RUN", 12),
                new Entry.ScheduleEntry(AT, AT, PROGRESS),
                new Entry.HealthEntry(Mode.PROPOSING, AT, AT, "no answer", AT, AT)));
        CONTROLS.forEach(control -> entries.add(new Entry.ControlEntry(control, false, 6, "ann", AT, null)));
        replies().forEach(reply -> entries.add(new Entry.RequestEntry(reply, AT)));
        return entries;
    }
}
