package io.firstlook.dispatch.planning;

import io.firstlook.dispatch.board.Progress;
import io.firstlook.dispatch.desk.Refusal;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.dispatch.state.Entry.ProposalEntry;
import io.firstlook.dispatch.store.Counters;
import io.firstlook.dispatch.store.EntryTable;
import io.firstlook.dispatch.store.Outputs;
import io.firstlook.dispatch.store.Schedule;
import io.firstlook.dispatch.store.StoredEntries;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The proposals that can still be published. A newer one voids none: in a storm the operator would never catch up. */
public final class OpenProposals {
    private final EntryTable<String, ProposalEntry> table;
    private final String awc;
    private final Schedule schedule;
    private final Counters counters;
    private Instant nextExpiry = Instant.MIN;

    public OpenProposals(String awc, StoredEntries stored, Schedule schedule, Counters counters, Outputs outputs) {
        this.awc = awc;
        this.table = new EntryTable<>(ProposalEntry.class, OpenProposals::idOf, stored, outputs);
        this.schedule = schedule;
        this.counters = counters;
    }

    public static String idOf(ProposalEntry proposal) {
        return "P" + proposal.number();
    }

    /** Refuses the request in hand unless the proposal can still be published. */
    public ProposalEntry require(String id, Instant now) {
        expire(now);
        ProposalEntry proposal = table.get(id);
        if (proposal == null) {
            throw wasRaised(id)
                    ? Refusal.conflict("proposal " + id + " has expired; review the newest one")
                    : Refusal.unknown(awc + " has no proposal " + id);
        }
        return proposal;
    }

    /** The oldest first. */
    public Stream<ProposalEntry> all() {
        return table.all().stream().sorted(Comparator.comparingLong(ProposalEntry::number));
    }

    public boolean wasRaised(String id) {
        return id.matches("P[1-9]\\d{0,17}")
                && Long.parseLong(id.substring(1)) <= counters.last(Counters.Series.PROPOSAL);
    }

    /** The newest proposal, while it waits for the operator. */
    @Nullable
    public ProposalEntry waiting() {
        Progress progress = schedule.progress();
        return progress != null && progress.stage() == Progress.Stage.OPEN ? table.get(progress.proposal()) : null;
    }

    /** The lines of the waiting proposal that the OMS does not have. */
    public List<LineChange> unpublished() {
        ProposalEntry proposal = waiting();
        Progress progress = schedule.progress();
        if (proposal == null || progress == null) {
            return List.of();
        }
        return proposal.changes().stream()
                .filter(change -> !progress.published().contains(change.crew()))
                .toList();
    }

    ProposalEntry raise(List<LineChange> changes, long controlsRevision, Instant now, Duration window) {
        var proposal = new ProposalEntry(
                counters.next(Counters.Series.PROPOSAL), now, now.plus(window), controlsRevision, changes);
        table.put(proposal);
        nextExpiry = Collections.min(List.of(nextExpiry, proposal.expiresAt()));
        schedule.progress(new Progress(idOf(proposal), Progress.Stage.OPEN, List.of()));
        return proposal;
    }

    /** The OMS has these crews' lines from this proposal. */
    public void published(String id, List<String> crews) {
        Progress progress = schedule.progress();
        if (progress == null || !progress.proposal().equals(id)) {
            if (waiting() != null) {
                // These lines may have taken a crew or a ticket that the waiting proposal counts on.
                schedule.trigger(Trigger.WRITE_SETTLED);
            }
            return;
        }
        List<String> published = Stream.concat(progress.published().stream(), crews.stream())
                .distinct()
                .sorted()
                .toList();
        ProposalEntry proposal = table.get(id);
        boolean whole =
                proposal != null && published.size() == proposal.changes().size();
        schedule.progress(new Progress(id, whole ? Progress.Stage.PUBLISHED : progress.stage(), published));
    }

    /** The waiting proposal, if there is one, waits no longer. */
    void close(Progress.Stage stage) {
        Progress progress = schedule.progress();
        if (progress != null && progress.stage() == Progress.Stage.OPEN) {
            schedule.progress(new Progress(progress.proposal(), stage, progress.published()));
        }
    }

    public void expire(Instant now) {
        if (now.isBefore(nextExpiry)) {
            return;
        }
        ProposalEntry waiting = waiting();
        if (waiting != null && !now.isBefore(waiting.expiresAt())) {
            close(Progress.Stage.EXPIRED);
            schedule.trigger(Trigger.PROPOSAL_EXPIRED);
        }
        table.removeIf(proposal -> !now.isBefore(proposal.expiresAt()));
        nextExpiry = table.all().stream()
                .map(ProposalEntry::expiresAt)
                .min(Comparator.naturalOrder())
                .orElse(Instant.MAX);
    }

    /** What was proposed before an outage or a spell of manual dispatch is not to be trusted after it. */
    public void voidAll() {
        close(Progress.Stage.EXPIRED);
        table.removeIf(proposal -> true);
    }
}
