package io.firstlook.dispatch.constraints;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.facts.Tickets;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.state.Entry.ControlEntry;
import io.firstlook.dispatch.store.Counters;
import io.firstlook.dispatch.store.EntryTable;
import io.firstlook.dispatch.store.Outputs;
import io.firstlook.dispatch.store.StoredEntries;
import java.time.Instant;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The controls in force, with who set each and at which revision. Every change is logged and shown. */
public final class Controls {
    private final EntryTable<String, ControlEntry> table;
    private final AwcSettings configured;
    private final Counters counters;
    private final Outputs outputs;
    private @Nullable Constraints inForce;

    public Controls(AwcSettings configured, StoredEntries stored, Counters counters, Outputs outputs) {
        this.configured = configured;
        this.table =
                new EntryTable<>(ControlEntry.class, entry -> entry.control().key(), stored, outputs);
        this.counters = counters;
        this.outputs = outputs;
    }

    public Constraints inForce() {
        if (inForce == null) {
            inForce = new Constraints(configured, standing().map(ControlEntry::control));
        }
        return inForce;
    }

    /** As configured, with an operator's changes. */
    public AwcSettings settings() {
        return inForce().settings();
    }

    /** Why a line that was planned under this revision breaks a control that has been set since. */
    public Optional<String> objectionSince(long revision, Tickets tickets, LineChange change) {
        return inForce()
                .rules()
                .filter(rule -> changeSince(rule.control().key(), revision).isPresent())
                .flatMap(rule -> rule.objection(tickets, change.crew(), tickets.openStops(change.to())).stream())
                .findFirst();
    }

    public long revision() {
        return counters.last(Counters.Series.CONTROLS);
    }

    /** The last change to this control, if it came after the given revision. */
    Optional<ControlEntry> changeSince(String key, long revision) {
        return Optional.ofNullable(table.get(key)).filter(entry -> entry.revision() > revision);
    }

    /** The wall time at which the newest closure in force was set. */
    public Instant lastClosureAt() {
        return standing()
                .filter(entry -> entry.control() instanceof Control.CloseRoad)
                .map(ControlEntry::at)
                .max(Comparator.naturalOrder())
                .orElse(Instant.MIN);
    }

    /** Who last set or lifted this control. */
    public String ownerOf(String key) {
        return Objects.requireNonNull(table.get(key)).by();
    }

    void set(Control control, String by, Instant now) {
        long revision = counters.next(Counters.Series.CONTROLS);
        put(new ControlEntry(control, false, revision, by, now));
        outputs.log(new Logged(now, by, "Set: " + control.describe(), new Logged.ControlSet(control, revision)));
    }

    /** Does nothing if no such control is in force. */
    void lift(String key, String by, @Nullable String why, Instant now) {
        ControlEntry old = table.get(key);
        if (old == null || old.lifted()) {
            return;
        }
        long revision = counters.next(Counters.Series.CONTROLS);
        put(new ControlEntry(old.control(), true, revision, by, now));
        String text = "Lifted: " + old.control().describe() + (why == null ? "" : " (" + why + ")");
        outputs.log(new Logged(now, by, text, new Logged.ControlLifted(old.control(), revision)));
    }

    /** A lock follows its stop up the pipeline. That is no one's decision, so the revision stays. */
    void renumber(Control.Lock lock, int place) {
        ControlEntry old = table.get(lock.key());
        if (old != null && place != lock.place()) {
            put(new ControlEntry(
                    new Control.Lock(lock.crew(), lock.ticket(), place), false, old.revision(), old.by(), old.at()));
        }
    }

    public void postAll() {
        standing().forEach(this::post);
    }

    public void forgetLifted(Instant before) {
        table.removeIf(entry -> entry.lifted() && entry.at().isBefore(before));
    }

    private Stream<ControlEntry> standing() {
        return table.all().stream().filter(entry -> !entry.lifted());
    }

    private void put(ControlEntry entry) {
        table.put(entry);
        inForce = null;
        if (entry.lifted()) {
            outputs.unpost(Card.ControlCard.keyOf(entry.control().key()));
        } else {
            post(entry);
        }
    }

    private void post(ControlEntry entry) {
        outputs.post(new Card.ControlCard(entry.control(), entry.by(), entry.at()));
    }
}
