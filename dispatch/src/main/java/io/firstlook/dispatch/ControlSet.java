package io.firstlook.dispatch;

import io.firstlook.dispatch.control.Control;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.travel.Closure;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Controls by key: those in force, or those that a request would leave in force. */
record ControlSet(SortedMap<String, Control> byKey) {
    static ControlSet of(Stream<Control> controls) {
        var byKey = new TreeMap<String, Control>();
        controls.forEach(control -> byKey.put(control.key(), control));
        return new ControlSet(byKey);
    }

    ControlSet changed(List<Control> set, Collection<String> lift) {
        return of(
                Stream.concat(byKey.values().stream().filter(control -> !lift.contains(control.key())), set.stream()));
    }

    <T extends Control> Stream<T> all(Class<T> kind) {
        return byKey.values().stream().filter(kind::isInstance).map(kind::cast);
    }

    List<Control.Lock> locksOf(String crew) {
        return all(Control.Lock.class).filter(lock -> lock.crew().equals(crew)).toList();
    }

    Control.@Nullable Lock lockOn(String ticket) {
        return (Control.Lock) byKey.get(Control.Lock.keyOf(ticket));
    }

    boolean locksAway(String ticket, String fromCrew) {
        Control.Lock lock = lockOn(ticket);
        return lock != null && !lock.crew().equals(fromCrew);
    }

    Control.@Nullable FreezeNext frozenNextOf(String crew) {
        return (Control.FreezeNext) byKey.get(Control.FreezeNext.keyOf(crew));
    }

    Control.@Nullable Release releaseOf(String crew) {
        return (Control.Release) byKey.get(Control.Release.keyOf(crew));
    }

    boolean freezes(String crew) {
        return byKey.containsKey(Control.FreezeCrew.keyOf(crew));
    }

    boolean withholds(String ticket) {
        return byKey.containsKey(Control.Withhold.keyOf(ticket));
    }

    boolean isOutOfFocus(Ticket ticket) {
        return byKey.get(Control.Focus.KEY) instanceof Control.Focus focus
                && !focus.types().contains(ticket.type());
    }

    boolean isManual() {
        return byKey.containsKey(Control.ManualMode.KEY);
    }

    List<Closure> closures() {
        return all(Control.CloseRoad.class).map(Control.CloseRoad::closure).toList();
    }

    AwcSettings tune(AwcSettings configured) {
        return byKey.get(Control.Tuning.KEY) instanceof Control.Tuning tuning ? configured.with(tuning) : configured;
    }
}
