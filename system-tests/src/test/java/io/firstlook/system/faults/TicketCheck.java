package io.firstlook.system.faults;

import io.firstlook.schemas.records.AuditRecord;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** No ticket is lost: each call reaches the planner, and stays before it in every run until a crew has cleared the site. */
final class TicketCheck implements Audit.Reader {
    private final OmsHistory oms;
    private final Mischief mischief;
    private final List<Breach> breaches = new ArrayList<>();
    private final Set<String> everPlanned = new HashSet<>();
    private Set<String> lastPlanned = Set.of();

    private TicketCheck(OmsHistory oms, Mischief mischief) {
        this.mischief = mischief;
        this.oms = oms;
    }

    static List<Breach> of(String awc, OmsHistory oms, Evidence evidence) {
        var check = new TicketCheck(oms, evidence.mischief());
        evidence.audit().replay(awc, check);
        evidence.storm().calls().stream()
                .filter(call -> call.awc().equals(awc))
                .forEach(call -> check.requireKnown(call.ticket().id(), evidence.inHistory()));
        return check.breaches;
    }

    @Override
    public void run(AuditRecord.Result run, Audit.Given given) {
        for (String ticket : lastPlanned) {
            if (!given.tickets().contains(ticket)
                    && oms.clearedAt().getOrDefault(ticket, Instant.MAX).isAfter(mischief.atLatest(run.at()))
                    && !mischief.blinked().contains(ticket)) {
                lost(ticket + " was missing from run " + run.run() + " at " + run.at()
                        + ", before any crew had cleared it");
            }
        }
        lastPlanned = Set.copyOf(given.tickets());
        everPlanned.addAll(lastPlanned);
    }

    private void requireKnown(String ticket, Set<String> inHistory) {
        if (!oms.tickets().contains(ticket)) {
            lost(ticket + " is not in the OMS");
        } else if (!everPlanned.contains(ticket) && !(workedDuringAnOutage(ticket) && inHistory.contains(ticket))) {
            lost(ticket + " was in no run");
        }
    }

    /** While Firstlook is down, a dispatcher may hand a ticket out and its crew clear it. Then only the history has it. */
    private boolean workedDuringAnOutage(String ticket) {
        Instant assigned = oms.assignedAt().getOrDefault(ticket, Instant.MAX);
        Instant cleared = oms.clearedAt().getOrDefault(ticket, Instant.MAX);
        return mischief.byHand().contains(ticket)
                && mischief.outages().stream().anyMatch(outage -> outage.covers(assigned) && outage.covers(cleared));
    }

    private void lost(String how) {
        breaches.add(new Breach(Breach.Kind.TICKET_LOST, how));
    }
}
