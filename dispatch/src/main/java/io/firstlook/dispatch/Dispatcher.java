package io.firstlook.dispatch;

import io.firstlook.dispatch.event.Event;
import io.firstlook.dispatch.state.Entry;
import io.firstlook.planner.travel.Roads;
import java.time.Instant;
import java.util.Optional;

/**
 * One AWC. Events only change its state and mark a run as due; {@link #tick} makes the run, so a burst of events gives one.
 * Not safe for use by several threads. If its outputs are rolled back, drop it and build another from the stored entries.
 */
public final class Dispatcher {
    /** Resumes from what an earlier dispatcher saved; with no entries, starts empty. */
    public Dispatcher(
            String awc, AwcSettings settings, Roads roads, Iterable<? extends Entry> stored, Outputs outputs) {}

    /** Takes one event. Its cost does not grow with the backlog, except for a sweep or an operator's question. */
    public void on(Event event, Now now) {}

    /** Lets time pass, and runs if a run is due. Cheap when nothing is, so call it often. */
    public void tick(Now now) {}

    /** Whether an event has made a run due. */
    public boolean runDue() {
        return false;
    }

    /** The storm time of the next routine run; empty before the first run. */
    public Optional<Instant> nextCadence() {
        return Optional.empty();
    }
}
