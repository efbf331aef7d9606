package io.firstlook.dispatch.intake;

import io.firstlook.dispatch.constraints.ControlUpkeep;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.desk.Notices;
import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.event.Version;
import io.firstlook.dispatch.facts.CrewLine;
import io.firstlook.dispatch.facts.Crews;
import io.firstlook.dispatch.facts.Lines;
import io.firstlook.dispatch.facts.Tickets;
import io.firstlook.dispatch.history.HistoryRecord;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.dispatch.store.Schedule;
import io.firstlook.dispatch.writing.WritePath;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Shift;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.travel.Roads;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What follows when the OMS or the roster says something new of a crew. */
public record CrewChanges(
        Tickets tickets,
        Crews crews,
        Lines lines,
        TicketChanges ticketChanges,
        HistoryWriter history,
        CurrentStopTracker currentStops,
        ControlUpkeep upkeep,
        WritePath writes,
        Roads roads,
        Notices notices,
        Schedule schedule) {
    private static final Duration ROSTER_WARNING = Duration.ofHours(12);
    private static final Duration ROSTER_REMINDER = Duration.ofHours(4);

    public void on(CrewSeen seen, Now now) {
        String id = seen.id();
        if (!crews.isNews(id, seen.version())) {
            history.crewSeenLate(seen, now.storm());
            return;
        }
        CrewSeen old = crews.get(id);
        List<String> cleared = clearedSince(old, seen);
        cleared.forEach(ticket -> ticketChanges.cleared(ticket, seen, now));
        history.crewSeen(old, seen, cleared, now.storm());
        List<List<String>> stopsBefore = lines.find(id).map(CrewLine::stops).orElse(List.of());
        Ticket first = currentStops.firstStopOf(id);
        crews.record(seen, now);

        if (old == null) {
            upkeep.assignedByHand(id, ticket -> seen.publish() == 0, now.wall());
            schedule.trigger(Trigger.CREW_NEEDS_WORK);
        } else {
            currentStops.crewChanged(old, seen, first, now.wall());
            noteDeclined(old, seen, now.wall());
            noteLine(old, seen, stopsBefore, now);
            noteStatus(old, seen);
            // Its position does not count, since some rows change with every report of a tracker.
            if (old.status() != seen.status()
                    || !old.line().equals(seen.line())
                    || !old.crew().skills().equals(seen.crew().skills())) {
                upkeep.endQuarantine(Control.FreezeCrew.keyOf(id), "its row has changed", now.wall());
            }
        }
        writes.crewSeen(id, now);
        upkeep.lapse(now.wall());
        upkeep.lineChanged(id, now.wall());
    }

    public void on(CrewEvent.Rostered roster, Now now) {
        history.write(now.storm(), new HistoryRecord.Shifts(roster));
        CrewSeen seen = crews.get(roster.crew());
        boolean wasAtWork = seen != null && crews.isOnShift(seen, now.storm());
        if (crews.record(roster) && seen != null) {
            crews.touch(roster.crew());
            schedule.trigger(Trigger.CREW_CHANGED);
            if (wasAtWork && !crews.isOnShift(seen, now.storm())) {
                notices.add(roster.crew(), "A roster has taken " + roster.crew() + " off shift.", now.wall());
            }
        }
    }

    /** A few crews that go home are no news, so it speaks only once half of those on the roster have no later shift. */
    public void warnIfRosterRunsOut(Now now) {
        Instant soon = now.storm().plus(ROSTER_WARNING);
        List<Shift> later = crews.all().stream()
                .filter(crews::isRostered)
                .map(crews::calendarOf)
                .filter(calendar -> calendar.shiftAt(now.storm())
                        .endOrMax()
                        .isAfter(now.storm().minus(ROSTER_WARNING)))
                .map(calendar -> calendar.shiftAt(soon))
                .toList();
        long ending =
                later.stream().filter(shift -> !shift.endOrMax().isAfter(soon)).count();
        if (ending > 0 && 2 * ending >= later.size()) {
            notices.addOnce(
                    null,
                    "The roster runs out within " + ROSTER_WARNING.toHours() + " hours for " + ending + " of "
                            + later.size() + " crews. Load the next one, or they get no more work.",
                    now.wall().minus(ROSTER_REMINDER),
                    now.wall());
        }
    }

    void leave(String id, Version version, Now now) {
        boolean wasHere = crews.get(id) != null;
        crews.left(id, version, now.wall());
        if (wasHere) {
            upkeep.lapse(now.wall());
            writes.crewSeen(id, now);

            schedule.trigger(Trigger.CREW_CHANGED);
        }
    }

    private static List<String> clearedSince(@Nullable CrewSeen old, CrewSeen seen) {
        boolean justCleared = seen.status() == CrewStatus.CLEARED;
        if (old == null) {
            // At first sight the list may be old, and its tickets reopened since.
            return justCleared ? seen.cleared() : List.of();
        }
        // An OMS that lists no cleared sites still shows a crew that was on one, and is done with it.
        Stream<String> left = justCleared && seen.cleared().isEmpty() && old.status() == CrewStatus.ON_SITE
                ? old.line().stream()
                        .limit(1)
                        .filter(id ->
                                !seen.line().contains(id) && !seen.declined().contains(id))
                : Stream.empty();
        return Stream.concat(seen.cleared().stream().filter(id -> !old.cleared().contains(id)), left)
                .toList();
    }

    private void noteDeclined(CrewSeen old, CrewSeen seen, Instant now) {
        String id = seen.id();
        for (String ticket : seen.declined()) {
            if (!old.declined().contains(ticket)) {
                notices.add(id, id + " declined " + ticket + ". It is back in planning.", now);

                schedule.trigger(Trigger.CREW_CHANGED);
            }
        }
    }

    /** Tells our own echo from a crew's progress, and both from a dispatcher's hand. */
    private void noteLine(CrewSeen old, CrewSeen seen, List<List<String>> stopsBefore, Now now) {
        String id = seen.id();
        List<String> line = seen.line();
        if (line.equals(old.line())) {
            if (seen.revision() != old.revision()) {
                schedule.trigger(Trigger.CREW_CHANGED);
            }
            return;
        }
        List<List<String>> sent = crews.sentTo(id);
        if (sent.contains(line)) {
            if (lines.of(id).write() == null) {
                if (!WritePath.comesByItself(old.line(), line)) {
                    writes.lateEcho(seen, now);
                }
                schedule.trigger(Trigger.WRITE_SETTLED);
            }
            crews.forgetSent(id, line::equals);
            return;
        }
        if (isStepOfOurWrite(old, seen)) {
            return;
        }
        upkeep.advanced(id, stopsBefore, now.wall());
        boolean progress = Lines.isPartOf(line, old.line());
        if (!progress && sent.stream().anyMatch(ours -> Lines.isPartOf(line, ours))) {
            // The crew had moved on from our line, or the OMS has taken only the start of it so far.
            crews.forgetSent(id, ours -> Lines.isPartOf(line, ours) && line.contains(ours.get(ours.size() - 1)));
        } else if (!progress) {
            List<String> kept = line.stream().filter(old.line()::contains).toList();
            boolean reordered = !Lines.isPartOf(kept, old.line());
            upkeep.assignedByHand(
                    id,
                    ticket -> (reordered || !kept.contains(ticket)) && !currentStops.cameBack(ticket, old, now.wall()),
                    now.wall());
        }
        schedule.trigger(progress && lines.of(id).stops().size() <= 1 ? Trigger.CREW_NEEDS_WORK : Trigger.CREW_CHANGED);
    }

    /** An OMS that takes one job at a time shows the lines in between, which must move no lock. */
    private boolean isStepOfOurWrite(CrewSeen old, CrewSeen seen) {
        Assignment.LineWrite write = lines.of(seen.id()).onItsWay();
        return write != null
                && seen.declined().equals(old.declined())
                && (write.diverts() || write.expected().stream().limit(1).allMatch(seen.line()::contains))
                && (Lines.isPartOf(seen.line(), write.expected()) || Lines.isPartOf(seen.line(), write.line()));
    }

    private void noteStatus(CrewSeen old, CrewSeen seen) {
        Crew was = old.crew();
        Crew crew = seen.crew();
        boolean idle =
                seen.line().isEmpty() && (crew.status() == CrewStatus.AVAILABLE || crew.status() == CrewStatus.CLEARED);
        if (crew.status() != was.status() && (idle || was.status() == CrewStatus.OFF_SHIFT)) {
            schedule.trigger(Trigger.CREW_NEEDS_WORK);
        } else if ((crew.status() != was.status() && crew.status() == CrewStatus.OFF_SHIFT)
                || !crew.calendar().equals(was.calendar())
                || !crew.skills().equals(was.skills())
                || !Objects.equals(seen.unreadable(), old.unreadable())) {
            schedule.trigger(Trigger.CREW_CHANGED);
        }
        if (was.status() == CrewStatus.EN_ROUTE && crew.status() == CrewStatus.ON_SITE) {
            observeTrip(old, seen);
        }
    }

    private void observeTrip(CrewSeen old, CrewSeen seen) {
        Instant setOff = old.crew().confirmedAt();
        Instant arrived = seen.crew().confirmedAt();
        Ticket site = seen.line().isEmpty() ? null : tickets.open(seen.line().get(0));
        if (site != null
                && old.line().indexOf(site.id()) == 0
                && setOff != null
                && arrived != null
                && arrived.isAfter(setOff)) {
            roads.observe(old.crew().anchor(), site.place(), Duration.between(setOff, arrived));
        }
    }
}
