package io.firstlook.dispatch;

import io.firstlook.dispatch.board.Progress;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.dispatch.state.Entry.OfferEntry;
import io.firstlook.dispatch.store.Outputs;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The proposals that can still be published. A newer one voids none: in a storm the operator would never catch up. */
final class Offers {
    private final EntryTable<String, OfferEntry> table;
    private final Schedule schedule;
    private final Counters counters;
    private Instant nextExpiry = Instant.MIN;

    Offers(StoredEntries stored, Schedule schedule, Counters counters, Outputs outputs) {
        this.table = new EntryTable<>(OfferEntry.class, Offers::idOf, stored, outputs);
        this.schedule = schedule;
        this.counters = counters;
    }

    static String idOf(OfferEntry offer) {
        return "P" + offer.number();
    }

    @Nullable
    OfferEntry get(String id) {
        return table.get(id);
    }

    /** The oldest first. */
    Stream<OfferEntry> all() {
        return table.all().stream().sorted(Comparator.comparingLong(OfferEntry::number));
    }

    boolean wasRaised(String id) {
        return id.matches("P[1-9]\\d{0,17}")
                && Long.parseLong(id.substring(1)) <= counters.last(Counters.Series.PROPOSAL);
    }

    /** The newest proposal, while it waits for the operator. */
    @Nullable
    OfferEntry waiting() {
        Progress progress = schedule.progress();
        return progress != null && progress.stage() == Progress.Stage.OPEN ? table.get(progress.proposal()) : null;
    }

    /** The lines of the waiting proposal that the OMS does not have. */
    List<LineChange> unpublished() {
        OfferEntry offer = waiting();
        Progress progress = schedule.progress();
        if (offer == null || progress == null) {
            return List.of();
        }
        return offer.changes().stream()
                .filter(change -> !progress.published().contains(change.crew()))
                .toList();
    }

    OfferEntry raise(List<LineChange> changes, long controlsRevision, Instant now, Duration window) {
        var offer = new OfferEntry(
                counters.next(Counters.Series.PROPOSAL), now, now.plus(window), controlsRevision, changes);
        table.put(offer);
        nextExpiry = Collections.min(List.of(nextExpiry, offer.expiresAt()));
        schedule.progress(new Progress(idOf(offer), Progress.Stage.OPEN, List.of()));
        return offer;
    }

    /** The OMS has these crews' lines from this proposal. */
    void published(String id, List<String> crews) {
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
        OfferEntry offer = table.get(id);
        boolean whole = offer != null && published.size() == offer.changes().size();
        schedule.progress(new Progress(id, whole ? Progress.Stage.PUBLISHED : progress.stage(), published));
    }

    /** The waiting proposal, if there is one, waits no longer. */
    void close(Progress.Stage stage) {
        Progress progress = schedule.progress();
        if (progress != null && progress.stage() == Progress.Stage.OPEN) {
            schedule.progress(new Progress(progress.proposal(), stage, progress.published()));
        }
    }

    void expire(Instant now) {
        if (now.isBefore(nextExpiry)) {
            return;
        }
        OfferEntry waiting = waiting();
        if (waiting != null && !now.isBefore(waiting.expiresAt())) {
            close(Progress.Stage.EXPIRED);
            schedule.trigger(Trigger.PROPOSAL_EXPIRED);
        }
        table.removeIf(offer -> !now.isBefore(offer.expiresAt()));
        nextExpiry = table.all().stream()
                .map(OfferEntry::expiresAt)
                .min(Comparator.naturalOrder())
                .orElse(Instant.MAX);
    }

    /** What was proposed before an outage or a spell of manual dispatch is not to be trusted after it. */
    void voidAll() {
        close(Progress.Stage.EXPIRED);
        table.removeIf(offer -> true);
    }
}
