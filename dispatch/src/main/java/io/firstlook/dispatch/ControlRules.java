package io.firstlook.dispatch;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.planner.model.CrewStatus;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Refuses, by name, a change of controls that could not hold. */
final class ControlRules {
    private static final int MOST_AT_ONCE = 200;

    /**
     * A change that can hold.
     *
     * @param lift the keys asked for, and those of the locks that a release makes pointless
     */
    record Change(List<Control> set, List<String> lift, ControlSet after) {}

    private final Awc awc;

    ControlRules(Awc awc) {
        this.awc = awc;
    }

    Change check(List<Control> set, List<String> lift, Instant stormNow) {
        if (set.size() + lift.size() == 0 || set.size() + lift.size() > MOST_AT_ONCE) {
            throw Refusal.invalid("name 1 to " + MOST_AT_ONCE + " controls to set or lift");
        }
        ControlSet before = awc.controls.inForce();
        for (String key : lift) {
            if (!before.byKey().containsKey(key)) {
                throw Refusal.unknown("no control " + key + " is in force");
            }
        }
        List<String> lifted = Stream.concat(lift.stream(), locksOnReleasedStops(set, before))
                .distinct()
                .toList();
        ControlSet staying = before.changed(List.of(), lifted);
        ControlSet after = staying.changed(set, List.of());
        for (Control control : set) {
            checkAlone(control, after, stormNow);
            Stream<Control> others = Stream.concat(
                    set.stream(), staying.byKey().values().stream().filter(old -> !isReplaced(old, after)));
            others.filter(other -> clash(control, other) || clash(other, control))
                    .findFirst()
                    .ifPresent(other -> {
                        throw Refusal.conflict(
                                "cannot " + control.describe() + ": it clashes with \"" + other.describe() + "\"");
                    });
        }
        return new Change(set, lifted, after);
    }

    /** A lock to another crew is never replaced in passing: it must be lifted by name. */
    private static boolean isReplaced(Control old, ControlSet after) {
        if (old instanceof Control.Lock lock && after.locksAway(lock.ticket(), lock.crew())) {
            return false;
        }
        return !old.equals(after.byKey().get(old.key()));
    }

    private static Stream<String> locksOnReleasedStops(List<Control> set, ControlSet before) {
        return ControlSet.of(set.stream())
                .all(Control.Release.class)
                .flatMap(release -> before.locksOf(release.crew()).stream()
                        .filter(lock -> lock.ticket().equals(release.ticket())))
                .map(Control::key);
    }

    private static boolean clash(Control one, Control other) {
        if (one instanceof Control.FreezeNext next) {
            return clash(new Control.Lock(next.crew(), next.ticket(), 2), other)
                    && !(other instanceof Control.FreezeCrew);
        }
        if (!(one instanceof Control.Lock lock)) {
            return false;
        }
        if (other instanceof Control.Lock rival) {
            boolean sameSlot = lock.crew().equals(rival.crew()) && lock.place() == rival.place();
            return lock.ticket().equals(rival.ticket()) != sameSlot;
        }
        return other instanceof Control.Withhold withhold && withhold.ticket().equals(lock.ticket());
    }

    private void checkAlone(Control control, ControlSet after, Instant now) {
        if (control instanceof Control.Lock lock) {
            checkLock(lock, after);
        } else if (control instanceof Control.FreezeCrew freeze) {
            checkFreeze(freeze, after);
        } else if (control instanceof Control.FreezeNext next) {
            requireAt(2, "next", next.crew(), next.ticket());
        } else if (control instanceof Control.Release release) {
            requireAt(1, "first", release.crew(), release.ticket());
        } else if (control instanceof Control.Withhold withhold) {
            requireOpen(withhold.ticket());
            awc.lines.crewFrozenOn(withhold.ticket(), after).ifPresent(crew -> refuseFrozen(withhold.ticket(), crew));
        } else if (control instanceof Control.Focus focus && focus.types().isEmpty()) {
            throw Refusal.invalid("a focus needs at least one class; to plan nothing, use manual mode");
        } else if (control instanceof Control.CloseRoad road) {
            Instant until = road.closure().until();
            if (until != null && !until.isAfter(now)) {
                throw Refusal.invalid("closure " + road.closure().id() + " would end at " + until + ", which is past");
            }
        } else if (control instanceof Control.Tuning) {
            try {
                after.tune(awc.configured);
            } catch (IllegalArgumentException e) {
                throw Refusal.invalid(String.valueOf(e.getMessage()));
            }
        }
    }

    private void checkLock(Control.Lock lock, ControlSet after) {
        CrewSeen crew = requireOnShift(lock.crew());
        requireOpen(lock.ticket());
        int places =
                Math.max(after.tune(awc.configured).plan().k(), stopsOf(crew).size());
        if (lock.place() < 1 || lock.place() > places) {
            throw Refusal.invalid(lock.crew() + " has no stop " + lock.place() + "; use 1 to " + places);
        }
        if (crew.declined().contains(lock.ticket())) {
            throw Refusal.conflict("crew " + lock.crew() + " has declined " + lock.ticket());
        }
        if (lock.place() == 1) {
            awc.lines
                    .frozen(crew, after)
                    .filter(frozen -> !frozen.equals(lock.ticket()))
                    .ifPresent(frozen -> refuseFrozen(frozen, lock.crew()));
        }
        awc.lines
                .crewFrozenOn(lock.ticket(), after)
                .filter(holder -> !holder.equals(lock.crew()) || lock.place() != 1)
                .ifPresent(holder -> refuseFrozen(lock.ticket(), holder));
        Stream.of(
                        Stream.of(lock.crew()),
                        awc.crews.holding(lock.ticket()).stream(),
                        awc.reservations.crewAwaiting(lock.ticket()).stream())
                .flatMap(Function.identity())
                .filter(after::freezes)
                .findFirst()
                .ifPresent(frozen -> {
                    throw Refusal.conflict("crew " + frozen + " is frozen, so its line cannot change");
                });
    }

    private void checkFreeze(Control.FreezeCrew freeze, ControlSet after) {
        List<String> line = awc.lines.coming(requireCrew(freeze.crew()));
        after.all(Control.Lock.class)
                .filter(lock -> lock.crew().equals(freeze.crew()) != line.contains(lock.ticket())
                        && awc.tickets.isOpen(lock.ticket()))
                .findFirst()
                .ifPresent(lock -> {
                    throw Refusal.conflict("cannot " + freeze.describe() + ": \"" + lock.describe()
                            + "\" is not published yet. Publish or lift it first");
                });
    }

    private void requireAt(int place, String word, String crew, String ticket) {
        CrewSeen seen = requireOnShift(crew);
        if (awc.reservations.of(crew) != null) {
            throw Refusal.conflict("a line for " + crew + " is on its way to the OMS; try again in a moment");
        }
        if (Lines.placeOf(ticket, stopsOf(seen)) != place) {
            throw Refusal.conflict(ticket + " is not the " + word + " published stop of " + crew);
        }
    }

    private List<List<String>> stopsOf(CrewSeen crew) {
        return awc.lines.stops(crew.line(), awc.configured.plan().merge());
    }

    private CrewSeen requireCrew(String id) {
        CrewSeen crew = awc.crews.get(id);
        if (crew == null) {
            throw Refusal.unknown(awc.id + " has no crew " + id);
        }
        return crew;
    }

    private CrewSeen requireOnShift(String id) {
        CrewSeen crew = requireCrew(id);
        if (crew.crew().status() == CrewStatus.OFF_SHIFT) {
            throw Refusal.conflict("crew " + id + " is off shift");
        }
        return crew;
    }

    private void requireOpen(String ticket) {
        if (!awc.tickets.isOpen(ticket)) {
            String why = awc.tickets.whyNotOpen(ticket);
            throw awc.tickets.entry(ticket) == null ? Refusal.unknown(why) : Refusal.conflict(why);
        }
    }

    private static void refuseFrozen(String ticket, String crew) {
        throw Refusal.conflict(ticket + " is the frozen stop of " + crew + "; release it first");
    }
}
