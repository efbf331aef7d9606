package io.firstlook.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.schemas.records.AuditRecord;
import io.firstlook.schemas.records.RunInput;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The short trial, and then the checker on its own evidence with one fault of each kind planted. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FaultsIT {
    private Trial trial;
    private Evidence evidence;

    @BeforeAll
    void workTheStorm() throws Exception {
        trial = new Trial("short", Storm.slice(), Long.getLong("firstlook.seed", 1));
        evidence = trial.run(Installation.today(), Fault.Kind.values().length / Fault.IN_A_ROUND);
    }

    @AfterAll
    void stop() {
        trial.close();
    }

    @Test
    void stormIsWorkedWithEveryPromiseKept() {
        assertThat(trial.judge(evidence)).isEmpty();
        assertThat(evidence.logbook().published()).isNotEmpty();
        assertThat(evidence.logbook().controls()).isNotEmpty();
        assertThat(evidence.mischief().byHand()).isNotEmpty();
        assertThat(evidence.mischief().rested()).isNotEmpty();
        assertThat(evidence.logbook().findings()).hasSameSizeAs(evidence.storm().calls());
    }

    @Test
    void checkerCatchesATicketThatNeverReachedThePlanner() {
        String ticket = evidence.storm().calls().stream()
                .map(call -> call.ticket().id())
                .filter(id -> !evidence.mischief().byHand().contains(id))
                .findFirst()
                .orElseThrow();

        assertThat(check(inNoRun(ticket)))
                .containsExactly(new Breach(Breach.Kind.TICKET_LOST, ticket + " was in no run"));
    }

    @Test
    void checkerExcusesATicketWorkedByHandOnlyIfFirstlookWasDownAndHeardOfItLater() {
        String ticket = evidence.mischief().byHand().iterator().next();
        var lost = new Breach(Breach.Kind.TICKET_LOST, ticket + " was in no run");
        Mischief alwaysDown = evidence.mischief().withOutages(List.of(new Mischief.Span(Instant.EPOCH, Instant.now())));
        Mischief neverDown = evidence.mischief().withOutages(List.of());

        assertThat(check(inNoRun(ticket).with(alwaysDown))).isEmpty();
        assertThat(check(inNoRun(ticket).with(alwaysDown).withNoHistory())).containsExactly(lost);
        assertThat(check(inNoRun(ticket).with(neverDown))).containsExactly(lost);
    }

    @Test
    void checkerCatchesTicketsThatATakeoverDropped() {
        List<Breach> breaches = withAudit(record ->
                record instanceof AuditRecord.Result run ? Stream.of(run, asCheckpoint(run)) : Stream.of(record));

        assertThat(breaches)
                .anyMatch(breach ->
                        breach.kind() == Breach.Kind.TICKET_LOST && breach.how().contains("was missing from run"));
    }

    @Test
    void checkerCatchesATicketWithTwoCrews() {
        assertThat(withOms(
                        "INSERT INTO assignments (crew_id, ticket_id, position) SELECT id, 'X', 1 FROM crews LIMIT 2"))
                .containsExactly(Breach.Kind.TWO_CREWS);
    }

    @Test
    void checkerCatchesAConfirmedPublishThatTheOmsLacks() {
        assertThat(withOms("DELETE FROM firstlook_writes WHERE " + aConfirmedWrite()))
                .containsExactly(Breach.Kind.PUBLISH_MISSING);
    }

    @Test
    void checkerCatchesAPublishThatWasLoggedButChangedNoLine() {
        assertThat(withOms("UPDATE firstlook_writes SET txid = 0 WHERE " + aConfirmedWrite()))
                .containsExactly(Breach.Kind.PUBLISH_MISSING, Breach.Kind.WRITE_UNAPPROVED);
    }

    @Test
    void checkerCatchesAWriteThatWasMadeButReportedAsDropped() {
        assertThat(withAudit(record -> Stream.of(
                        record instanceof AuditRecord.Line line
                                        && line.logged().fact() instanceof Logged.WriteSettled told
                                ? new AuditRecord.Line(new Logged(
                                        Instant.now(),
                                        Logged.OMS,
                                        "Dropped",
                                        new Logged.WriteSettled(told.sequence(), WriteOutcome.EXPIRED)))
                                : record)))
                .extracting(Breach::kind)
                .containsOnly(Breach.Kind.WRITE_DENIED);
    }

    @Test
    void checkerCatchesAPublishWrittenTwice() {
        assertThat(withOms("INSERT INTO firstlook_writes SELECT * FROM firstlook_writes WHERE " + aConfirmedWrite()))
                .containsExactly(Breach.Kind.WRITTEN_TWICE);
    }

    @Test
    void checkerCatchesAFrozenStopThatMoved() {
        assertThat(withOms(
                        "INSERT INTO assignments (crew_id, ticket_id, position) VALUES ('A', '%s', 1)"
                                .formatted(
                                        evidence.storm().calls().get(0).ticket().id()),
                        "INSERT INTO assignments (crew_id, ticket_id, position) VALUES ('A', 'X', 0)"))
                .containsExactly(Breach.Kind.FROZEN_STOP_MOVED);
    }

    @Test
    void checkerCatchesATicketLeftOpen() {
        assertThat(withOms("UPDATE tickets SET status = 'open' WHERE id = (SELECT min(id) FROM tickets)"))
                .containsExactly(Breach.Kind.NOT_ASSESSED);
    }

    @Test
    void checkerCatchesAConfirmedControlThatWasNeverSet() {
        assertThat(withoutFacts(Logged.ControlSet.class))
                .anyMatch(forgotten("the audit lacks"))
                .allMatch(forgotten("the audit lacks").or(unapproved("no approval stood")));
    }

    @Test
    void checkerCatchesAControlThatVanished() {
        assertThat(withoutFacts(Logged.ControlLifted.class))
                .anyMatch(forgotten("was planned without"))
                .anyMatch(forgotten("went without being lifted"));
    }

    @Test
    void checkerCatchesAControlLiftedUnasked() {
        var lapse = new Logged(
                Instant.now(), Logged.SYSTEM, "Lifted", new Logged.ControlLifted(new Control.FreezeCrew("A", null), 1));

        assertThat(withAudit(record -> Stream.of(record, new AuditRecord.Line(lapse))))
                .isNotEmpty()
                .allMatch(forgotten("nothing called for"));
    }

    @Test
    void checkerCatchesAStandingApprovalThatWasNeverGiven() {
        assertThat(withoutFacts(Logged.ControlSet.class)).anyMatch(unapproved("no approval stood"));
    }

    @Test
    void checkerCatchesAStandingApprovalThatWentTooFar() {
        var routine = new AuditRecord.Line(new Logged(
                Instant.now(),
                "A",
                "Set",
                new Logged.ControlSet(new Control.Standing(Control.Standing.Level.ROUTINE, Instant.now()), 1)));

        assertThat(withAudit(record ->
                        record instanceof AuditRecord.Line line && line.logged().fact() instanceof Logged.WriteSent sent
                                ? Stream.of(routine, asStanding(sent.assignment()))
                                : Stream.of(record)))
                .anyMatch(unapproved("diverted a crew"))
                .anyMatch(unapproved("gave or took an emergency"));
    }

    @Test
    void checkerCatchesWhatNobodyAskedFor() {
        Logbook real = evidence.logbook();
        var silent = new Logbook(
                real.published(),
                real.controls(),
                real.lifts(),
                Set.of(),
                Set.of(),
                Set.of(),
                real.findings(),
                real.totals());

        assertThat(check(evidence.with(silent)))
                .extracting(Breach::kind)
                .containsOnly(Breach.Kind.WRITE_UNAPPROVED, Breach.Kind.FROZEN_STOP_MOVED, Breach.Kind.WRONG_FIX_USED);
    }

    @ParameterizedTest
    @CsvSource({"-1, -1", "1, 1", "0, 1"})
    void checkerCatchesAnInstanceThatMiscountsFindingsOrTheirPoles(int findings, int poles) {
        Logbook real = evidence.logbook();
        Queue<Logbook.Total> totals = new ArrayDeque<>(real.totals());
        Logbook.Total right = totals.remove();
        totals.add(new Logbook.Total(right.awc(), right.findings() + findings, right.poles() + poles));
        var miscounted = new Logbook(
                real.published(),
                real.controls(),
                real.lifts(),
                real.approvals(),
                real.diverts(),
                real.fixes(),
                real.findings(),
                totals);

        assertThat(check(evidence.with(miscounted)))
                .extracting(Breach::kind)
                .containsExactly(Breach.Kind.FINDINGS_MISCOUNTED);
    }

    private static AuditRecord asStanding(Assignment write) {
        var signed = new Assignment(
                write.awc(),
                write.sequence(),
                write.proposal(),
                ApprovalCheck.STANDING + "A",
                write.deadline(),
                write.lines(),
                0);
        return new AuditRecord.Line(new Logged(Instant.now(), signed.by(), "Sent", new Logged.WriteSent(signed)));
    }

    private static Predicate<Breach> unapproved(String how) {
        return breach ->
                breach.kind() == Breach.Kind.WRITE_UNAPPROVED && breach.how().contains(how);
    }

    private static Predicate<Breach> forgotten(String how) {
        return breach ->
                breach.kind() == Breach.Kind.CONTROL_FORGOTTEN && breach.how().contains(how);
    }

    /** The same run, as if planned by an allocator that had started with nothing. */
    private static AuditRecord asCheckpoint(AuditRecord.Result run) {
        return new AuditRecord.Result(
                run.run(),
                run.at(),
                run.triggers(),
                0,
                0,
                run.now(),
                run.settings(),
                run.provider(),
                run.estimate(),
                Map.of(),
                null,
                null,
                null,
                run.took(),
                0,
                0,
                run.release(),
                run.quick());
    }

    private String aConfirmedWrite() {
        Logbook.Published told = evidence.logbook().published().element();
        return "awc = '%s' AND proposal = '%s' AND crew_id = '%s'".formatted(told.awc(), told.proposal(), told.crew());
    }

    private List<Breach.Kind> withOms(String... statements) {
        try (UncheckedSql copy = trial.oms().copy()) {
            Arrays.stream(statements).forEach(copy::update);
            return Checker.check(copy, evidence).stream().map(Breach::kind).toList();
        }
    }

    private Evidence inNoRun(String ticket) {
        Predicate<RunInput> dropped =
                input -> input instanceof RunInput.TicketInput told && told.id().equals(ticket);
        return tampered(record -> Stream.of(
                record instanceof AuditRecord.Inputs inputs
                        ? new AuditRecord.Inputs(
                                inputs.run(),
                                inputs.changes().stream()
                                        .filter(dropped.negate())
                                        .toList())
                        : record));
    }

    private List<Breach> withoutFacts(Class<? extends Logged.Fact> kind) {
        return withAudit(record -> record instanceof AuditRecord.Line line
                        && kind.isInstance(line.logged().fact())
                ? Stream.empty()
                : Stream.of(record));
    }

    private List<Breach> withAudit(Function<AuditRecord, Stream<AuditRecord>> tampering) {
        return check(tampered(tampering));
    }

    private Evidence tampered(Function<AuditRecord, Stream<AuditRecord>> tampering) {
        Map<String, List<AuditRecord>> byAwc = new TreeMap<>(evidence.audit().byAwc());
        byAwc.replaceAll((awc, records) -> records.stream().flatMap(tampering).toList());
        return evidence.with(new Audit(byAwc));
    }

    private List<Breach> check(Evidence tampered) {
        try (UncheckedSql oms = trial.oms().connect()) {
            return Checker.check(oms, tampered);
        }
    }
}
