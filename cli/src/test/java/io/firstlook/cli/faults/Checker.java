package io.firstlook.cli.faults;

import static java.util.stream.Collectors.toSet;

import io.firstlook.cli.demo.Sql;
import io.firstlook.cli.demo.StormRecord;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.schemas.AuditRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Judges a storm that is over. It asks no service anything, and uses none of the code that plans, dispatches or writes. */
final class Checker {
    private Checker() {}

    static List<Breach> check(Sql oms, Evidence evidence) {
        List<Breach> breaches = new ArrayList<>();
        StormRecord record = StormRecord.read(oms);
        record.withTwoCrews().forEach(how -> breaches.add(new Breach(Breach.Kind.TWO_CREWS, how)));
        record.frozenMoved().forEach(how -> breaches.add(new Breach(Breach.Kind.FROZEN_STOP_MOVED, how)));
        record.open().forEach(id -> breaches.add(new Breach(Breach.Kind.NOT_ASSESSED, id + " is still open")));
        var history = OmsHistory.read(oms);
        for (String awc : evidence.storm().awcs()) {
            breaches.addAll(TicketCheck.of(awc, history, evidence));
            breaches.addAll(WriteCheck.of(awc, history, evidence));
            breaches.addAll(ControlCheck.of(awc, history, evidence));
        }
        return breaches;
    }

    /** How much there was to judge. */
    static String figures(Sql oms, Evidence evidence) {
        StormRecord record = StormRecord.read(oms);
        Audit audit = evidence.audit();
        var history = OmsHistory.read(oms);
        Map<String, Long> outcomes = new TreeMap<>();
        for (String awc : evidence.storm().awcs()) {
            Set<Long> made = history.writesOf(awc).stream()
                    .map(OmsHistory.Write::sequence)
                    .collect(toSet());
            audit.facts(awc, Logged.WriteSettled.class)
                    .forEach(write -> outcomes.merge(
                            write.outcome() + (made.contains(write.sequence()) ? " and in the OMS" : ""),
                            1L,
                            Long::sum));
        }
        return "%d tickets assessed, %d runs, %d writes, %d lines and %d controls confirmed. The audit's writes: %s"
                .formatted(
                        record.assessed(),
                        audit.byAwc().values().stream()
                                .flatMap(List::stream)
                                .filter(AuditRecord.Result.class::isInstance)
                                .count(),
                        record.publishes(),
                        evidence.logbook().published().size(),
                        evidence.logbook().controls().size(),
                        outcomes);
    }
}
