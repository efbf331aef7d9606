package io.firstlook.allocator;

import static io.firstlook.allocator.Keene.AWC;
import static io.firstlook.allocator.Keene.closed;
import static io.firstlook.allocator.Keene.crew;
import static io.firstlook.allocator.Keene.emergency;
import static io.firstlook.allocator.Keene.publish;
import static io.firstlook.allocator.Keene.set;
import static io.firstlook.allocator.Keene.ticket;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.allocator.audit.RunFinding;
import io.firstlook.allocator.audit.RunVerifier;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.output.Proposal;
import io.firstlook.dispatch.state.Entry;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Fix;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.TravelTimes;
import io.firstlook.schemas.Format;
import io.firstlook.schemas.records.AuditRecord;
import io.firstlook.schemas.records.RunInput;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuditTest {
    private static final Duration ODD_DRIVE = Duration.ofMillis(777_700);

    @ParameterizedTest
    @ValueSource(strings = {"MATCHING", "LOOKAHEAD", "NEAREST"})
    void everyRunOfAChangingStormIsComputedAgainFromTheAudit(Policy policy) throws InterruptedException {
        List<AuditRecord> audit = storm(TravelSource.OSRM, policy);

        assertThat(outcomes(audit)).hasSizeGreaterThan(25).containsOnly(RunFinding.Outcome.MATCHES);
        assertThat(changes(audit)).hasAtLeastOneElementOfType(RunInput.LegInput.class);
        assertThat(changes(audit))
                .anyMatch(input ->
                        input instanceof RunInput.CrewInput crew && crew.crew().fix() != null);
        assertThat(audit)
                .filteredOn(record -> record instanceof AuditRecord.Result result && result.basis() == 0)
                .hasSizeGreaterThan(2);
    }

    @Test
    void runOnGoogleTimesIsMarkedAndKeepsThemOutOfTheAuditAndTheStore() {
        var roads = new ChangingRoads(TravelSource.GOOGLE);
        roads.become((from, to) -> new Leg.Drivable(ODD_DRIVE, 4321, TravelSource.GOOGLE));
        try (var loop = new Loop(awc -> roads)) {
            Proposal proposal = loop.on(crew("A", 0), ticket("T1", 1, 5)).proposal();
            loop.ask("ann", publish(proposal));
            List<AuditRecord> audit = loop.values(loop.topics.audit());
            List<Entry> stored =
                    loop.store().values().stream().map(Format.STATE::decode).toList();

            assertThat(outcomes(audit)).containsExactly(RunFinding.Outcome.NOT_RECOMPUTABLE);
            assertThat(proposal.toString()).contains(ODD_DRIVE.toString(), "4321");
            assertThat(audit.toString() + stored).doesNotContain(ODD_DRIVE.toString(), "7777", "4321", "13 min");
        }
    }

    @Test
    void planningThatTheRoadsRepeatInTheBackgroundLeavesNoTraceInTheAudit() {
        var roads = new ChangingRoads(TravelSource.OSM);
        roads.rehearseOn((from, to) -> new Leg.Drivable(ODD_DRIVE, 4321, TravelSource.OSM));
        try (var loop = new Loop(awc -> roads)) {
            loop.on(crew("A", 0), ticket("T1", 1, 5));
            List<AuditRecord> audit = loop.values(loop.topics.audit());

            assertThat(outcomes(audit)).containsExactly(RunFinding.Outcome.MATCHES);
            assertThat(changes(audit)).noneMatch(RunInput.LegInput.class::isInstance);
        }
    }

    @Test
    void slowRunsGiveWayToQuickOnesWhichAreComputedAgainAsSuch() {
        var random = new Random(5);
        var roads = new ChangingRoads(TravelSource.ESTIMATE);
        try (var loop = new Loop(awc -> roads)) {
            loop.send(AWC, crew("A", 0), crew("B", 30));
            for (int i = 0; i < 60; i++) {
                loop.send(AWC, ticket("T" + i, random.nextDouble() * 30, random.nextInt(60)));
            }
            loop.ask("ann", set(0, new Control.Tuning(Policy.LOOKAHEAD, null, null, null, null)));
            roads.whilePlanning = () -> loop.spend(Duration.ofSeconds(2));
            for (int i = 0; i < 5; i++) {
                loop.on(emergency("E" + i, random.nextDouble() * 30)).after(Duration.ofSeconds(3));
            }
            List<AuditRecord> audit = loop.values(loop.topics.audit());

            assertThat(audit).anyMatch(record -> record instanceof AuditRecord.Result run && run.quick());
            assertThat(outcomes(audit)).containsOnly(RunFinding.Outcome.MATCHES);
        }
    }

    @Test
    void alteredInputIsCaught() {
        List<AuditRecord> audit = threeRuns();
        var first = (AuditRecord.Inputs) audit.get(0);
        List<RunInput> changes = new ArrayList<>(first.changes());
        changes.add(new RunInput.TicketInput("T2", ticket("T2", 2, 9_000).ticket()));
        audit.set(0, new AuditRecord.Inputs(first.run(), changes));

        assertThat(findings(audit).get(0).detail())
                .isEqualTo("crew A was logged with [T1, T2], but the inputs give [T2, T1]");
        assertThat(outcomes(audit)).containsOnly(RunFinding.Outcome.DIFFERS);
    }

    @Test
    void runOfAnotherReleaseMatchesOrIsLeftToThatRelease() {
        List<AuditRecord> audit = threeRuns();
        var run = (AuditRecord.Result) audit.get(1);

        assertThat(outcomes(List.of(audit.get(0), ofFirstRelease(run, run.lines()))))
                .containsExactly(RunFinding.Outcome.MATCHES);
        assertThat(findings(List.of(audit.get(0), ofFirstRelease(run, Map.of("A", List.of("T2", "T1"))))))
                .singleElement()
                .matches(finding -> finding.outcome() == RunFinding.Outcome.OTHER_RELEASE)
                .extracting(RunFinding::detail)
                .asString()
                .startsWith("release 0.1.0 made it, and this release plans it differently: crew A");
    }

    @Test
    void missingRunBreaksTheRunsThatRestOnIt() {
        List<AuditRecord> audit = threeRuns();
        audit.subList(2, 4).clear();

        assertThat(outcomes(audit)).containsExactly(RunFinding.Outcome.MATCHES, RunFinding.Outcome.BROKEN);
    }

    @Test
    void runsWhoseCheckpointHasExpiredAreNotCalledBroken() {
        assertThat(outcomes(threeRuns().subList(2, 6)))
                .containsExactly(RunFinding.Outcome.EXPIRED, RunFinding.Outcome.EXPIRED);
    }

    @Test
    void largeBacklogIsCheckpointedInPartsAndThenLoggedAsChanges() {
        try (var loop = new Loop()) {
            for (int i = 0; i < 1_500; i++) {
                loop.send(AWC, ticket("T".repeat(240) + i, i * 0.05, i));
            }
            loop.on(crew("A", 0));
            List<AuditRecord> audit = new ArrayList<>(loop.values(loop.topics.audit()));
            List<AuditRecord> next = loop.on(emergency("E", 3)).values(loop.topics.audit());
            audit.addAll(next);

            assertThat(loop.history(loop.topics.audit()))
                    .hasSizeGreaterThan(5)
                    .allMatch(record -> record.value.length <= 256 * 1024);
            assertThat(changes(next))
                    .containsExactly(
                            new RunInput.TicketInput("E", emergency("E", 3).ticket()));
            assertThat(outcomes(audit)).containsExactly(RunFinding.Outcome.MATCHES, RunFinding.Outcome.MATCHES);
        }
    }

    private static AuditRecord ofFirstRelease(AuditRecord.Result run, Map<String, List<String>> lines) {
        return new AuditRecord.Result(
                run.run(),
                run.at(),
                run.triggers(),
                run.basis(),
                run.parts(),
                run.now(),
                run.settings(),
                run.provider(),
                run.estimate(),
                lines,
                run.digest(),
                run.proposal(),
                run.objective(),
                run.took(),
                run.tickets(),
                run.crews(),
                "0.1.0",
                false);
    }

    private static List<AuditRecord> threeRuns() {
        try (var loop = new Loop()) {
            loop.on(crew("A", 0), ticket("T1", 1, 50), ticket("T2", 2, 5))
                    .on(ticket("T3", 9, 1))
                    .on(ticket("T4", 12, 1));
            return new ArrayList<>(loop.values(loop.topics.audit()));
        }
    }

    /** Road times and fixes come and go, the estimate learns, tickets close, hours pass and the allocator restarts. */
    private static List<AuditRecord> storm(TravelSource provider, Policy policy) throws InterruptedException {
        var random = new Random(11);
        var roads = new ChangingRoads(provider);
        try (var loop = new Loop(awc -> roads)) {
            loop.send(AWC, crew("A", 0), crew("B", 15), crew("C", 30, 1, CrewStatus.EN_ROUTE, "T0"));
            loop.ask("ann", set(0, new Control.Tuning(policy, null, null, null, null)));
            for (int step = 0; step < 30; step++) {
                var estimate = new Estimate(30 + step / 4, 1.3);
                roads.calibrate(estimate);
                roads.become(step % 7 == 0 ? estimate : patchy(provider, estimate, step / 3));
                String tracked = List.of("A", "B", "C").get(step % 3);
                loop.hosting.positions().save(AWC, Map.of(tracked, new Fix(Keene.km(step), loop.now())));
                loop.on(
                        ticket("T" + step, random.nextDouble() * 30, random.nextInt(60)),
                        closed("T" + random.nextInt(40), 2));
                loop.after(Duration.ofMinutes(6));
                if (step == 20) {
                    loop.history(loop.topics.audit());
                    loop.restartWith(loop.store());
                }
            }
            return loop.history(loop.topics.audit()).stream()
                    .map(record -> loop.topics.audit().decode(record.value))
                    .toList();
        }
    }

    private static TravelTimes patchy(TravelSource provider, Estimate estimate, int seed) {
        return (from, to) -> {
            int luck = Math.floorMod((from.id() + to.id() + seed).hashCode() * 7919, 97);
            if (luck < 10) {
                return new Leg.Blocked("a tree is down");
            }
            return luck < 40
                    ? estimate.leg(from, to)
                    : new Leg.Drivable(Duration.ofSeconds(luck * 20L), luck * 200, provider);
        };
    }

    private static List<RunInput> changes(List<AuditRecord> audit) {
        return audit.stream()
                .flatMap(record ->
                        record instanceof AuditRecord.Inputs inputs ? inputs.changes().stream() : Stream.empty())
                .toList();
    }

    private static List<RunFinding> findings(List<AuditRecord> audit) {
        var verifier = new RunVerifier(run -> true);
        return audit.stream().flatMap(record -> verifier.read(record).stream()).toList();
    }

    private static List<RunFinding.Outcome> outcomes(List<AuditRecord> audit) {
        return findings(audit).stream().map(RunFinding::outcome).toList();
    }
}
