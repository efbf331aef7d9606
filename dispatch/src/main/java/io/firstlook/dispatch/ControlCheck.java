package io.firstlook.dispatch;

import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.planner.backlog.Eligibility;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Ticket;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** A change of controls that can hold. Making one refuses, by name, a change that could not. */
final class ControlCheck {
    private static final int MOST_AT_ONCE = 200;

    final Awc awc;
    final Instant now;
    final Constraints after;

    /** The keys asked for, and those of the controls that a new one of another key supersedes. */
    final List<String> lift;

    ControlCheck(Awc awc, List<Control> set, List<String> asked, Instant stormNow) {
        this.awc = awc;
        this.now = stormNow;
        if (set.size() + asked.size() == 0 || set.size() + asked.size() > MOST_AT_ONCE) {
            throw Refusal.invalid("name 1 to " + MOST_AT_ONCE + " controls to set or lift");
        }
        Constraints before = awc.controls.inForce();
        for (String key : asked) {
            if (before.get(key) == null) {
                throw Refusal.unknown("no control " + key + " is in force");
            }
        }
        List<ControlRule> rules = set.stream().map(Constraints.RULE_OF).toList();
        List<Control> superseded = before.controls()
                .filter(old -> rules.stream().anyMatch(rule -> rule.supersedes(old)))
                .toList();
        lift = Stream.concat(
                        asked.stream(),
                        superseded.stream()
                                .map(Control::key)
                                .filter(key -> set.stream().map(Control::key).noneMatch(key::equals)))
                .distinct()
                .toList();
        after = before.changed(set, lift);
        List<ControlRule> rivals = Stream.concat(
                        rules.stream(),
                        before.rules()
                                .filter(old ->
                                        !lift.contains(old.control().key()) && !superseded.contains(old.control())))
                .toList();
        for (ControlRule rule : rules) {
            rule.check(this);
            for (ControlRule other : rivals) {
                if (rule.clashesWith(other.control()) || other.clashesWith(rule.control())) {
                    throw Refusal.conflict("cannot " + rule.control().describe() + ": it clashes with \""
                            + other.control().describe() + "\"");
                }
            }
        }
    }

    AwcSettings settings() {
        try {
            return after.tuning.apply(awc.configured);
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid(String.valueOf(e.getMessage()));
        }
    }

    CrewSeen crew(String id) {
        CrewSeen crew = awc.crews.get(id);
        if (crew == null) {
            throw Refusal.unknown(awc.id + " has no crew " + id);
        }
        return crew;
    }

    CrewSeen crewOnShift(String id) {
        CrewSeen crew = crew(id);
        if (crew.crew().status() == CrewStatus.OFF_SHIFT) {
            throw Refusal.conflict("crew " + id + " is off shift");
        }
        return crew;
    }

    Ticket openTicket(String id) {
        Ticket ticket = awc.tickets.open(id);
        if (ticket == null) {
            String why = awc.tickets.whyNotOpen(id);
            throw awc.tickets.entry(id) == null ? Refusal.unknown(why) : Refusal.conflict(why);
        }
        return ticket;
    }

    /** A crew whose row cannot be read could not be sent the ticket, and no other crew would get it meanwhile. */
    void requireFit(CrewSeen crew, Ticket ticket) {
        if (crew.unreadable() != null && !crew.line().contains(ticket.id())) {
            throw Refusal.conflict("crew " + crew.crew().id() + " cannot be read: " + crew.unreadable());
        }
        new Eligibility(awc.snapshots.ofPublished(crew, now))
                .objection(Eligibility.Asker.LOCK, crew.crew().id(), ticket)
                .ifPresent(why -> {
                    throw Refusal.conflict(why);
                });
    }

    void requireUnfrozen(String ticket) {
        awc.lines.crewFrozenOn(ticket, after).ifPresent(crew -> {
            throw Refusal.conflict(ticket + " is the current stop of " + crew + "; allow a divert first");
        });
    }

    void requirePublishedAt(int place, String word, String crew, String ticket) {
        crewOnShift(crew);
        if (awc.reservations.of(crew) != null) {
            throw Refusal.conflict("a line for " + crew + " is on its way to the OMS; try again in a moment");
        }
        if (Lines.placeOf(ticket, awc.stopsOf(crew)) != place) {
            throw Refusal.conflict(ticket + " is not the " + word + " published stop of " + crew);
        }
    }
}
