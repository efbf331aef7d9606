package io.firstlook.system.faults;

import static java.util.stream.Collectors.groupingBy;

import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Logged;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Every confirmed publish is in the OMS once, as the operator saw it, and the OMS has no write that the audit lacks. */
final class WriteCheck {
    private final String awc;
    private final List<OmsHistory.Write> writes;
    private final List<Breach> breaches = new ArrayList<>();

    private WriteCheck(String awc, List<OmsHistory.Write> writes) {
        this.awc = awc;
        this.writes = writes;
    }

    static List<Breach> of(String awc, OmsHistory oms, Evidence evidence) {
        var check = new WriteCheck(awc, oms.writesOf(awc));
        check.confirmedAreThere(evidence.logbook());
        check.eachIsMadeOnceAndInOrder();
        check.allAreApproved(evidence.audit());
        check.noneIsSaidToHaveFailed(evidence.audit());
        return check.breaches;
    }

    private void confirmedAreThere(Logbook logbook) {
        Map<String, List<OmsHistory.Write>> byCrew = writes.stream().collect(groupingBy(OmsHistory.Write::crew));
        for (Logbook.Published told : logbook.published()) {
            if (told.awc().equals(awc)
                    && byCrew.getOrDefault(told.crew(), List.of()).stream().noneMatch(write -> carries(write, told))) {
                add(Breach.Kind.PUBLISH_MISSING, "the OMS never held " + told);
            }
        }
    }

    /** A line keeps the stop that its crew has just finished, which a proposal no longer shows. */
    private static boolean carries(OmsHistory.Write write, Logbook.Published told) {
        List<String> shown = write.held().stream()
                .dropWhile(ticket ->
                        write.before().contains(ticket) && !told.line().contains(ticket))
                .toList();
        return told.proposal().equals(write.proposal()) && shown.equals(told.line());
    }

    private void eachIsMadeOnceAndInOrder() {
        Set<String> seen = new HashSet<>();
        long highest = 0;
        for (OmsHistory.Write write : writes) {
            String source = write.proposal() != null ? write.proposal() : "withdrawal " + write.sequence();
            if (!seen.add(source + " " + write.crew())) {
                add(Breach.Kind.WRITTEN_TWICE, source + " was written again: " + write);
            } else if (write.sequence() < highest) {
                add(Breach.Kind.WRITTEN_TWICE, write + " came after write " + highest);
            }
            highest = Math.max(highest, write.sequence());
        }
    }

    private void allAreApproved(Audit audit) {
        Map<Long, List<Assignment>> sent = audit.facts(awc, Logged.WriteSent.class)
                .map(Logged.WriteSent::assignment)
                .collect(groupingBy(Assignment::sequence));
        for (OmsHistory.Write write : writes) {
            long approvals = sent.getOrDefault(write.sequence(), List.of()).stream()
                    .flatMap(assignment -> assignment.lines().stream())
                    .filter(line ->
                            line.crew().equals(write.crew()) && line.line().equals(write.held()))
                    .count();
            if (approvals != 1) {
                add(Breach.Kind.WRITE_UNAPPROVED, "the audit has " + approvals + " approvals of " + write);
            }
        }
    }

    private void noneIsSaidToHaveFailed(Audit audit) {
        Set<Long> made = writes.stream().map(OmsHistory.Write::sequence).collect(Collectors.toSet());
        audit.facts(awc, Logged.WriteSettled.class)
                .filter(told -> told.outcome() != WriteOutcome.WRITTEN && made.contains(told.sequence()))
                .forEach(told -> add(Breach.Kind.WRITE_DENIED, "the OMS has " + told));
    }

    private void add(Breach.Kind kind, String how) {
        breaches.add(new Breach(kind, awc + ": " + how));
    }
}
