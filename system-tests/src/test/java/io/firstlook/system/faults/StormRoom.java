package io.firstlook.system.faults;

import static org.awaitility.Awaitility.await;

import io.firstlook.commands.run.CloseableStack;
import io.firstlook.commands.run.ServiceRole;
import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.system.Http;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** A storm under way on a {@link Site}: calls come in, operators publish, and crews drive. */
final class StormRoom implements AutoCloseable {
    private static final Duration STANDSTILL = Duration.ofMinutes(2);

    private final CloseableStack parts = new CloseableStack();
    private final Chores chores = new Chores();
    private final Logbook logbook = new Logbook();
    private final Storm storm;
    private final Site site;
    private final Field field;
    private final List<Http> apis;
    private final List<Operator> operators;
    private final Assessors assessors;
    private final long seed;

    StormRoom(Storm storm, Site site, long seed) {
        this.storm = storm;
        this.site = site;
        field = new Field(storm, parts.add(site.oms().connect()));
        this.seed = seed;
        apis = site.running(ServiceRole.APPROVAL).stream().map(Service::http).toList();
        operators = storm.awcs().stream()
                .map(awc -> new Operator(awc, apis, logbook, seed))
                .toList();
        assessors = new Assessors(site.oms(), apis, logbook, seed);
        parts.add(chores).repeat(Field.STEP, field::step);
        operators.forEach(operator -> chores.repeat(Operator.GLANCE, operator::glance));
    }

    Logbook logbook() {
        return logbook;
    }

    void useControls(boolean use) {
        operators.forEach(operator -> operator.useControls(use));
    }

    /** Adds offers, diverts, standing approvals, positions and findings. */
    void useAllFeatures() {
        operators.forEach(Operator::useAllFeatures);
        chores.repeat(Trackers.EVERY, new Trackers(site.oms(), apis, logbook, seed)::report);
        chores.repeat(Assessors.EVERY, assessors::report);
    }

    void assignByHand(Mischief mischief) {
        chores.repeat(OmsDispatcher.EVERY, new OmsDispatcher(site.oms(), mischief)::assignOne);
    }

    void changeShifts(Mischief mischief) {
        chores.repeat(ShiftChanges.EVERY, () -> ShiftChanges.changeOne(site.oms(), mischief));
    }

    /** Notes the totals once every instance has read the last findings. If one never does, the verdict is left to the checker. */
    void countFindings() throws InterruptedException {
        await().atMost(Site.PATIENCE)
                .pollInSameThread()
                .failFast(chores::requireNoFailure)
                .until(assessors::report);
        Instant deadline = Instant.now().plus(Site.PATIENCE);
        List<Logbook.Total> totals = assessors.readTotals(storm.awcs());
        while (totals.stream().anyMatch(total -> total.findings() < logbook.findingsIn(total.awc()))
                && Instant.now().isBefore(deadline)) {
            Thread.sleep(Field.STEP.toMillis());
            totals = assessors.readTotals(storm.awcs());
        }
        logbook.totals().addAll(totals);
    }

    void awaitAssessed(double share) {
        try (UncheckedSql sql = site.oms().connect()) {
            await().atMost(Site.PATIENCE)
                    .pollInSameThread()
                    .pollInterval(Field.STEP)
                    .failFast(chores::requireNoFailure)
                    .until(() -> assessed(sql) >= share * storm.calls().size());
        }
    }

    /** Waits until every process is ready, lets calls in up to this share of the storm, and waits until publishing is in full swing. */
    void goOnTo(double share) {
        site.awaitHealth();
        field.release(share);
        int before = logbook.published().size();
        await().atMost(Site.PATIENCE)
                .failFast(chores::requireNoFailure)
                .until(() -> logbook.published().size() >= before + operators.size());
    }

    /** Lifts the controls and works off the storm. It gives up at a standstill, and leaves the verdict to the checker. */
    void finish() throws InterruptedException {
        useControls(false);
        field.hurry();
        try (UncheckedSql sql = site.oms().connect()) {
            long assessed = 0;
            Instant movedAt = Instant.now();
            while (!isOver(assessed) && Instant.now().isBefore(movedAt.plus(STANDSTILL))) {
                Thread.sleep(Field.STEP.toMillis());
                chores.requireNoFailure();
                long now = assessed(sql);
                movedAt = now > assessed ? Instant.now() : movedAt;
                assessed = now;
            }
        }
    }

    @Override
    public void close() {
        parts.close();
        chores.requireNoFailure();
    }

    private static long assessed(UncheckedSql sql) {
        return sql.number("SELECT count(*) FROM tickets WHERE status = 'assessed'");
    }

    private boolean isOver(long assessed) {
        return assessed == storm.calls().size() && operators.stream().allMatch(Operator::hasLiftedAll);
    }
}
