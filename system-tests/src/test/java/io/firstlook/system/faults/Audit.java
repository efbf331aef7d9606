package io.firstlook.system.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.firstlook.dispatch.output.Logged;
import io.firstlook.planner.model.Commitment;
import io.firstlook.planner.model.Crew;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.records.AuditRecord;
import io.firstlook.schemas.records.RunInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The audit topic's committed records, in each AWC's order. */
record Audit(Map<String, List<AuditRecord>> byAwc) {
    /** What a run was given, as the changes logged up to it add up. It is valid until the next run. */
    record Given(
            Set<String> tickets, Set<String> excluded, Map<String, Commitment> commitments, Map<String, Crew> crews) {}

    /** Follows one AWC's audit. */
    interface Reader {
        default void line(Logged line) {}

        default void run(AuditRecord.Result run, Given given) {}
    }

    static Audit read(Topics topics) {
        Map<String, List<AuditRecord>> byAwc = new TreeMap<>();
        topics.audit()
                .scan(record -> byAwc.computeIfAbsent(new String(record.key(), UTF_8), awc -> new ArrayList<>())
                        .add(topics.audit().decode(record.value())));
        return new Audit(byAwc);
    }

    <T extends Logged.Fact> Stream<T> facts(String awc, Class<T> kind) {
        return byAwc.getOrDefault(awc, List.of()).stream()
                .filter(AuditRecord.Line.class::isInstance)
                .map(record -> ((AuditRecord.Line) record).logged().fact())
                .filter(kind::isInstance)
                .map(kind::cast);
    }

    void replay(String awc, Reader reader) {
        Given given = nothing();
        List<RunInput> changes = new ArrayList<>();
        for (AuditRecord record : byAwc.getOrDefault(awc, List.of())) {
            if (record instanceof AuditRecord.Line line) {
                reader.line(line.logged());
            } else if (record instanceof AuditRecord.Inputs inputs) {
                changes.addAll(inputs.changes());
            } else if (record instanceof AuditRecord.Result run) {
                given = run.basis() == 0 ? nothing() : given;
                for (RunInput change : changes) {
                    apply(change, given);
                }
                changes.clear();
                reader.run(run, given);
            }
        }
    }

    private static Given nothing() {
        return new Given(new HashSet<>(), new HashSet<>(), new HashMap<>(), new HashMap<>());
    }

    private static void apply(RunInput change, Given given) {
        if (change instanceof RunInput.TicketInput input) {
            keep(given.tickets(), input.id(), input.ticket() != null);
        } else if (change instanceof RunInput.ExclusionInput input) {
            keep(given.excluded(), input.ticket(), input.reason() != null);
        } else if (change instanceof RunInput.CommitmentInput input) {
            given.commitments().compute(input.crew(), (crew, before) -> input.commitment());
        } else if (change instanceof RunInput.CrewInput input) {
            given.crews().compute(input.id(), (crew, before) -> input.crew());
        }
    }

    private static void keep(Set<String> ids, String id, boolean present) {
        if (present) {
            ids.add(id);
        } else {
            ids.remove(id);
        }
    }
}
