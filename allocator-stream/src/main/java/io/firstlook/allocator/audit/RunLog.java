package io.firstlook.allocator.audit;

import io.firstlook.dispatch.output.Run;
import io.firstlook.planner.model.Effort;
import io.firstlook.planner.travel.Roads;
import io.firstlook.schemas.Topic;
import io.firstlook.schemas.records.AuditRecord;
import io.firstlook.schemas.records.RunInput;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns one AWC's runs into audit records. The first is a checkpoint, with its inputs whole; later ones hold only what changed,
 * until the next checkpoint. If its records are rolled back, start another.
 */
public final class RunLog {
    static final int CHECKPOINT_RUNS = 500;
    static final int PART_BYTES = 256 * 1024;
    private static final Duration CHECKPOINT_AGE = Duration.ofHours(1);
    private static final int PART_CHANGES = 1_000;

    private final RecordingRoads roads;
    private final Topic<AuditRecord> audit;
    private long basis;
    private long checkpoint;
    private Instant checkpointAt = Instant.EPOCH;

    public RunLog(Roads roads, Topic<AuditRecord> audit) {
        this.roads = new RecordingRoads(roads);
        this.audit = audit;
    }

    /** The roads that the runs must be planned on, so that their times are known here. */
    public Roads roads() {
        return roads;
    }

    /** The run's records, encoded and in order. */
    public List<byte[]> recordsOf(Run run) {
        LoggedInputs logged = roads.logged();
        List<RunInput> changes = logged.changesTo(run.snapshot());
        changes.forEach(logged::apply);
        changes.addAll(roads.takeChanges());
        List<byte[]> records = new ArrayList<>();
        for (int start = 0; start < changes.size(); start += PART_CHANGES) {
            addParts(run.number(), changes.subList(start, Math.min(changes.size(), start + PART_CHANGES)), records);
        }
        var result = new AuditRecord.Result(
                run.number(),
                run.at(),
                run.triggers(),
                basis,
                records.size(),
                run.snapshot().now(),
                run.snapshot().settings(),
                run.travel().provider(),
                roads.estimate(),
                logged.changesTo(run.plan()),
                run.travel().mayStore() ? PlanDigest.of(run.plan()) : null,
                run.proposal(),
                run.travel().mayStore() ? run.plan().objective() : null,
                roads.took(),
                run.snapshot().tickets().size(),
                run.snapshot().crews().size(),
                AuditRecord.Result.thisRelease(),
                run.effort() == Effort.QUICK);
        logged.apply(result);
        records.add(audit.encode(result));
        advance(run);
        return records;
    }

    private void addParts(long run, List<RunInput> changes, List<byte[]> records) {
        byte[] part = audit.encode(new AuditRecord.Inputs(run, changes));
        if (part.length <= PART_BYTES || changes.size() == 1) {
            records.add(part);
        } else {
            addParts(run, changes.subList(0, changes.size() / 2), records);
            addParts(run, changes.subList(changes.size() / 2, changes.size()), records);
        }
    }

    /** The next checkpoint is decided now, because a run's times are noted while it plans. */
    private void advance(Run run) {
        if (basis == 0) {
            checkpoint = run.number();
            checkpointAt = run.at();
        }
        basis = run.number();
        if (run.number() - checkpoint + 1 >= CHECKPOINT_RUNS || run.at().isAfter(checkpointAt.plus(CHECKPOINT_AGE))) {
            basis = 0;
            roads.startCheckpoint();
        }
    }
}
