package io.firstlook.dispatch;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Trigger;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;

/** Keeps the controls true as the OMS moves on. Where the two disagree, the OMS is right. */
final class ControlUpkeep {
    private final Awc awc;

    ControlUpkeep(Awc awc) {
        this.awc = awc;
    }

    /** Lifts the controls that have lost their point. */
    void lapse(Instant now) {
        awc.controls
                .inForce()
                .rules()
                .forEach(rule -> rule.whyLapsed(awc)
                        .ifPresent(why -> lapse(rule.control().key(), why, now)));
    }

    /** Stops have left the line, by no doing of ours: the locks behind them move up. */
    void advanced(String crew, List<List<String>> before, Instant now) {
        List<List<String>> after = awc.stopsOf(crew);
        for (Control.Lock lock : LockRule.among(awc.controls.inForce())
                .filter(lock -> lock.crew().equals(crew))
                .toList()) {
            if (Lines.placeOf(lock.ticket(), before) > 0 && Lines.placeOf(lock.ticket(), after) == 0) {
                lapse(
                        lock.key(),
                        new LockRule(lock).whyLapsed(awc).orElse("the OMS no longer gives it to " + crew),
                        now);
                continue;
            }
            long gone = before.stream()
                    .limit(lock.place() - 1L)
                    .filter(stop -> stop.stream().allMatch(ticket -> Lines.placeOf(ticket, after) == 0))
                    .count();
            awc.controls.renumber(lock, lock.place() - (int) gone);
        }
    }

    /** Ends the controls that a new frozen stop overrules. */
    void lineChanged(String crew, Instant now) {
        CrewSeen seen = awc.crews.get(crew);
        if (seen != null && awc.reservations.awaited(crew) == null) {
            awc.lines.frozen(seen, awc.controls.inForce()).ifPresent(frozen -> overrule(frozen, crew, now));
        }
    }

    /** What a dispatcher put in a line by hand is locked there, so that no run moves it. The first stop is frozen anyway. */
    void assignedByHand(String crew, Predicate<String> byHand, Instant now) {
        List<List<String>> stops = awc.stopsOf(crew);
        for (int place = 1; place <= stops.size(); place++) {
            for (String ticket : stops.get(place - 1)) {
                if (awc.controls.inForce().get(Control.Lock.keyOf(ticket)) instanceof Control.Lock lock
                        && lock.crew().equals(crew)) {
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
        awc.controls
                .inForce()
                .rules()
                .filter(rule -> rule.whyTakenFrom(crew, ticket).isPresent())
                .map(ControlRule::control)
                .forEach(control -> {
                    awc.notices.add(
                            crew,
                            "The OMS sends " + crew + " to " + ticket + ", which overrules \"" + control.describe()
                                    + "\".",
                            now);
                    awc.controls.lift(control.key(), Logged.OMS, "the OMS sends " + crew + " there", now);
                    awc.schedule.trigger(Trigger.CREW_CHANGED);
                });
    }

    private void lapse(String key, String why, Instant now) {
        awc.controls.lift(key, Logged.SYSTEM, why, now);
    }
}
