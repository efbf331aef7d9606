package io.firstlook.dispatch;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Trigger;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/** Keeps the controls true as the OMS moves on. Where the two disagree, the OMS is right. */
final class ControlUpkeep {
    private final Awc awc;

    ControlUpkeep(Awc awc) {
        this.awc = awc;
    }

    /** The crew's stops as they stand, to compare with after a change. */
    List<List<String>> stopsOf(String crew) {
        CrewSeen seen = awc.crews.get(crew);
        return seen == null
                ? List.of()
                : awc.lines.stops(seen.line(), awc.configured.plan().merge());
    }

    void ticketEnded(String ticket, Instant now) {
        String why = awc.tickets.whyNotOpen(ticket);
        lapse(Control.Lock.keyOf(ticket), why, now);
        lapse(Control.Withhold.keyOf(ticket), why, now);
    }

    void crewStopped(String crew, String why, Instant now) {
        awc.controls.inForce().locksOf(crew).forEach(lock -> lapse(lock.key(), why, now));
        lapse(Control.FreezeNext.keyOf(crew), why, now);
        lapse(Control.Release.keyOf(crew), why, now);
    }

    void declined(String crew, String ticket, Instant now) {
        if (!awc.controls.inForce().locksAway(ticket, crew)) {
            lapse(Control.Lock.keyOf(ticket), crew + " declined it", now);
        }
    }

    /** Stops have left the line, by no doing of ours: the locks behind them move up. */
    void advanced(String crew, List<List<String>> before, Instant now) {
        List<List<String>> after = stopsOf(crew);
        for (Control.Lock lock : awc.controls.inForce().locksOf(crew)) {
            if (Lines.placeOf(lock.ticket(), before) > 0 && Lines.placeOf(lock.ticket(), after) == 0) {
                lapse(lock.key(), "the OMS no longer gives it to " + crew, now);
                continue;
            }
            long gone = before.stream()
                    .limit(lock.place() - 1L)
                    .filter(stop -> stop.stream().allMatch(ticket -> Lines.placeOf(ticket, after) == 0))
                    .count();
            awc.controls.renumber(lock, lock.place() - (int) gone);
        }
    }

    /** Ends the controls on a first or next stop that is no longer there, and those that a new frozen stop overrules. */
    void lineChanged(String crew, Instant now) {
        List<List<String>> stops = stopsOf(crew);
        ControlSet controls = awc.controls.inForce();
        Control.FreezeNext next = controls.frozenNextOf(crew);
        if (next != null && Lines.placeOf(next.ticket(), stops) < 2) {
            lapse(next.key(), "it is no longer the next stop", now);
        }
        Control.Release release = controls.releaseOf(crew);
        if (release != null && Lines.placeOf(release.ticket(), stops) != 1) {
            lapse(release.key(), "it is no longer the first stop", now);
        }
        CrewSeen seen = awc.crews.get(crew);
        if (seen != null && awc.reservations.awaited(crew) == null) {
            awc.lines.frozen(seen, awc.controls.inForce()).ifPresent(frozen -> overrule(frozen, crew, now));
        }
    }

    /** What a dispatcher put in a line by hand is locked there, so that no run moves it. The first stop is frozen anyway. */
    void assignedByHand(String crew, Predicate<String> byHand, Instant now) {
        List<List<String>> stops = stopsOf(crew);
        for (int place = 1; place <= stops.size(); place++) {
            for (String ticket : stops.get(place - 1)) {
                Control.Lock lock = awc.controls.inForce().lockOn(ticket);
                if (lock != null && lock.crew().equals(crew)) {
                    awc.controls.renumber(lock, place);
                } else if (byHand.test(ticket)) {
                    overrule(ticket, crew, now);
                    if (place > 1) {
                        awc.controls.set(new Control.Lock(crew, ticket, place), Logged.OMS, now);
                    }
                }
            }
        }
    }

    private void overrule(String ticket, String crew, Instant now) {
        ControlSet controls = awc.controls.inForce();
        String key = controls.withholds(ticket) ? Control.Withhold.keyOf(ticket) : Control.Lock.keyOf(ticket);
        if (controls.withholds(ticket) || controls.locksAway(ticket, crew)) {
            String control = Objects.requireNonNull(controls.byKey().get(key)).describe();
            awc.notices.add(
                    crew, "The OMS sends " + crew + " to " + ticket + ", which overrules \"" + control + "\".", now);
            awc.controls.lift(key, Logged.OMS, "the OMS sends " + crew + " there", now);
            awc.schedule.trigger(Trigger.CREW_CHANGED);
        }
    }

    private void lapse(String key, String why, Instant now) {
        awc.controls.lift(key, Logged.SYSTEM, why, now);
    }
}
