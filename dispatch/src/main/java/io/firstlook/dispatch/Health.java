package io.firstlook.dispatch;

import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.dispatch.state.Entry.HealthEntry;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** Whether the OMS can be followed and written to, and the mode that results. */
final class Health {
    private final Outputs outputs;
    private HealthEntry entry;

    Health(Stored stored, Outputs outputs) {
        this.outputs = outputs;
        this.entry = stored.all(HealthEntry.class)
                .findAny()
                .orElse(new HealthEntry(Mode.PROPOSING, null, null, null, null, null));
    }

    Mode mode() {
        return entry.mode();
    }

    void enter(Mode mode) {
        save(new HealthEntry(
                mode,
                entry.ticketsAt(),
                entry.crewsAt(),
                entry.writeBackTrouble(),
                entry.probedAt(),
                entry.reconcilingSince()));
    }

    void record(Heartbeat beat) {
        boolean tickets = beat.feed() == Feed.TICKETS;
        Instant last = tickets ? entry.ticketsAt() : entry.crewsAt();
        if (last == null || beat.sentAt().isAfter(last)) {
            save(new HealthEntry(
                    entry.mode(),
                    tickets ? beat.sentAt() : entry.ticketsAt(),
                    tickets ? entry.crewsAt() : beat.sentAt(),
                    entry.writeBackTrouble(),
                    entry.probedAt(),
                    entry.reconcilingSince()));
        }
    }

    void record(Command.WriteBackHealth probe) {
        if (entry.probedAt() != null && probe.probedAt().isBefore(entry.probedAt())) {
            return;
        }
        boolean recovered = probe.trouble() == null && entry.writeBackTrouble() != null;
        save(new HealthEntry(
                entry.mode(),
                entry.ticketsAt(),
                entry.crewsAt(),
                probe.trouble(),
                probe.probedAt(),
                recovered ? probe.probedAt() : entry.reconcilingSince()));
    }

    @Nullable
    String writeBackTrouble() {
        return entry.writeBackTrouble();
    }

    /** The moment up to which both feeds are known to be complete. */
    @Nullable
    Instant feedAt() {
        Instant tickets = entry.ticketsAt();
        Instant crews = entry.crewsAt();
        return tickets == null || (crews != null && crews.isBefore(tickets)) ? crews : tickets;
    }

    /** Why fail-safe must hold; null if it need not. */
    @Nullable
    String cause(Instant now, Duration feedTimeout) {
        if (entry.writeBackTrouble() != null) {
            return "The OMS cannot be written to: " + entry.writeBackTrouble();
        }
        Instant feedAt = feedAt();
        if (feedAt == null) {
            return null;
        }
        // A quiet OMS is normal, so only a missing heartbeat means that the feed is down.
        if (feedAt.plus(feedTimeout).isBefore(now)) {
            return "The OMS feed is down: no heartbeat since " + feedAt.truncatedTo(ChronoUnit.SECONDS);
        }
        // Heartbeats travel behind the data, so a new one shows that the changes made meanwhile are in.
        if (entry.reconcilingSince() != null && feedAt.isBefore(entry.reconcilingSince())) {
            return "The OMS is back; catching up with what changed in it";
        }
        return null;
    }

    private void save(HealthEntry changed) {
        entry = changed;
        outputs.save(changed);
    }
}
