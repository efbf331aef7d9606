package io.firstlook.system.faults;

import static java.util.stream.Collectors.toSet;

import io.firstlook.commands.run.ServiceRole;
import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.dispatch.history.HistoryRecord;
import io.firstlook.schemas.history.KafkaHistory;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** A storm worked under faults: one allocator, then three, then one again. What is left is for the {@link Checker}. */
final class Trial implements AutoCloseable {
    /** The share of the calls that have come when an earlier release is first replaced. */
    private static final double UPGRADE_FROM = 0.15;

    private static final double SHARE_FOR_EACH_REPLACEMENT = 0.01;

    /** From being ready to having read what was missed. */
    private static final Duration CATCH_UP = Duration.ofSeconds(3);

    private final Storm storm;
    private final long seed;
    private final Diary diary;
    private final Site site;
    private final Saboteur saboteur;

    Trial(String name, Storm storm, long seed) throws IOException {
        this.storm = storm;
        this.seed = seed;
        diary = Diary.open(name);
        site = new Site(Math.min(6, storm.awcs().size()), diary);
        saboteur = new Saboteur(site, diary);
    }

    Oms oms() {
        return site.oms();
    }

    /**
     * A sixth of the rounds come before the allocators are added, and a sixth after they have left.
     *
     * @param first begins the storm. Today's build takes over before the first fault
     */
    Evidence run(Installation first, int rounds) throws Exception {
        diary.note(
                "Seed %d: %d tickets, %d faults".formatted(seed, storm.calls().size(), rounds * Fault.IN_A_ROUND));
        site.open(first, 1);
        var room = new StormRoom(storm, site, seed);
        try (room) {
            room.useControls(true);
            room.changeShifts(saboteur.mischief());
            double done = first.equals(Installation.today()) ? 0 : upgradeInMidStorm(first, room);
            room.useAllFeatures();
            room.assignByHand(saboteur.mischief());
            work(room, done, Fault.rounds(seed, rounds));
            room.finish();
            site.awaitHealth();
            room.countFindings();
        }
        site.stopServices();
        diary.note("Inflicted " + saboteur.inflicted());
        return new Evidence(storm, Audit.read(site.topics()), inHistory(), room.logbook(), saboteur.mischief());
    }

    private Set<String> inHistory() {
        return new KafkaHistory(site.topics(), awc -> true)
                .all().stream()
                        .flatMap(record -> record.step() instanceof HistoryRecord.Opened opened
                                ? Stream.of(opened.id())
                                : Stream.empty())
                        .collect(toSet());
    }

    /** Notes the figures and the breaches, and returns the latter. */
    List<Breach> judge(Evidence evidence) {
        try (UncheckedSql sql = site.oms().connect()) {
            List<Breach> breaches = Checker.check(sql, evidence);
            diary.note(Checker.figures(sql, evidence));
            diary.note(breaches.size() + " breaches");
            breaches.stream().limit(200).forEach(breach -> diary.note(breach.toString()));
            return breaches;
        }
    }

    @Override
    public void close() {
        site.close();
    }

    /** Upgrades, rolls back and upgrades again. More calls come in after each process is replaced, and must be published. */
    private double upgradeInMidStorm(Installation release, StormRoom room) throws IOException {
        room.goOnTo(UPGRADE_FROM);
        scaleAllocators(2);
        room.awaitAssessed(UPGRADE_FROM / 3);
        diary.note("The release has confirmed %d lines and %d controls"
                .formatted(
                        room.logbook().published().size(),
                        room.logbook().controls().size()));
        var replaced = new AtomicInteger();
        Runnable work = () -> room.goOnTo(UPGRADE_FROM + replaced.incrementAndGet() * SHARE_FOR_EACH_REPLACEMENT);
        site.upgradeTo(Installation.today(), work);
        site.rollBackTo(release, work);
        site.upgradeTo(Installation.today(), work);
        scaleAllocators(1);
        return UPGRADE_FROM + replaced.get() * SHARE_FOR_EACH_REPLACEMENT;
    }

    private void work(StormRoom room, double done, List<List<Fault>> rounds) throws Exception {
        int alone = rounds.size() / 6;
        List<Step> steps = new ArrayList<>();
        rounds.forEach(round -> steps.add(() -> saboteur.inflict(round)));
        steps.add(rounds.size() - alone, () -> scaleAllocators(1));
        steps.add(alone, () -> scaleAllocators(3));
        double each = (1 - done) / (steps.size() + 1);
        room.goOnTo(done + each);
        for (int step = 1; step <= steps.size(); step++) {
            Instant struck = Instant.now();
            steps.get(step - 1).take();
            Instant healed = Instant.now();
            site.awaitHealth();
            saboteur.mischief()
                    .outages()
                    .add(new Mischief.Span(struck, Instant.now().plus(CATCH_UP)));
            room.goOnTo(done + (step + 1) * each);
            diary.note("Step %d of %d: all ready and publishing after %d s; %d lines confirmed so far"
                    .formatted(
                            step,
                            steps.size(),
                            Duration.between(healed, Instant.now()).toSeconds(),
                            room.logbook().published().size()));
        }
    }

    private void scaleAllocators(int count) {
        site.scale(ServiceRole.ALLOCATOR, count);
        site.awaitHealth();
        diary.note("The AWCs are with " + site.awaitShares());
    }

    private interface Step {
        void take() throws Exception;
    }
}
