package io.firstlook.system.faults;

import static java.util.stream.Collectors.groupingBy;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Fix;
import io.firstlook.schemas.records.AuditRecord;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A run starts a crew only from a fresh fix that its own tracker sent, and that was not refused. */
record FixCheck(Map<String, List<Logbook.Located>> sent, Set<Breach> breaches) implements Audit.Reader {
    private static final Duration FRESH_FOR = Duration.ofMinutes(5);

    /** A smaller move counts as none, so a run keeps the place that it had. */
    private static final int SAME_PLACE_METRES = 200;

    static Set<Breach> of(String awc, Evidence evidence) {
        var check = new FixCheck(
                evidence.logbook().fixes().stream().collect(groupingBy(Logbook.Located::crew)), new LinkedHashSet<>());
        evidence.audit().replay(awc, check);
        return check.breaches;
    }

    @Override
    public void run(AuditRecord.Result run, Audit.Given given) {
        for (Crew crew : given.crews().values()) {
            Fix fix = crew.fix();
            if (fix != null
                    && sent.getOrDefault(crew.id(), List.of()).stream()
                            .noneMatch(own -> own.position().metresTo(fix.position()) <= SAME_PLACE_METRES)) {
                breaches.add(new Breach(Breach.Kind.WRONG_FIX_USED, crew.id() + " sent no usable " + fix));
            } else if (fix != null && fix.at().plus(FRESH_FOR).isBefore(run.now())) {
                breaches.add(new Breach(Breach.Kind.WRONG_FIX_USED, crew.id() + " was planned from the old " + fix));
            }
        }
    }
}
