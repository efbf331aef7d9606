package io.firstlook.dispatch;

import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.travel.Leg;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes back the published later stops that a control rules out. A crew would otherwise drive on to them unasked. */
final class Withdrawals {
    /** How long a run waits for a withdrawal to come back, so that the operator gets one proposal and not two. */
    static final Duration PATIENCE = Duration.ofSeconds(2);

    /** Stands for the proposal in a write that gives a stop back. */
    private static final String UNDO = "undo";

    private record Attempt(List<String> from, List<List<String>> to, Instant at) {}

    private final Awc awc;
    private final WriteTracker writes;
    private final Publishing publishing;
    private final Map<String, Attempt> attempts = new HashMap<>();

    Withdrawals(Awc awc, WriteTracker writes, Publishing publishing) {
        this.awc = awc;
        this.writes = writes;
        this.publishing = publishing;
    }

    /** Brings the lines into step with a change of controls, and adds that to its answer. */
    Answer follow(Command.Request request, List<Action.Line> restore, Answer.ControlsChanged changed, Now now) {
        // A stop may have been published again since a control was lifted, and a new one must then take effect at once.
        attempts.clear();
        List<String> effects = new ArrayList<>();
        List<Action.Line> undoing = withdraw(request.by(), now.wall());
        undoing.forEach(line -> effects.add(line.crew() + " loses " + missing(line) + "."));
        restore.forEach(line -> effects.add(giveBack(line, request, now)));
        Action.ChangeControls undo = changed.undo();
        return new Answer.ControlsChanged(
                changed.revision(),
                new Action.ChangeControls(undo.revision(), undo.set(), undo.lift(), undoing),
                effects);
    }

    /** Returns the lines that would give the stops back. */
    List<Action.Line> withdraw(String by, Instant now) {
        List<Action.Line> undoing = new ArrayList<>();
        Constraints controls = awc.controls.inForce();
        if (awc.health.mode() != Mode.PROPOSING || controls.rules().findAny().isEmpty()) {
            return undoing;
        }
        // A write that the OMS refuses is tried again when the line changes or after a while, not in a loop.
        attempts.values()
                .removeIf(attempt ->
                        attempt.at().plus(awc.configured.writeTimeout()).isBefore(now));
        for (CrewSeen crew : awc.crews.all()) {
            String id = crew.crew().id();
            if (awc.reservations.of(id) != null) {
                continue;
            }
            Set<String> ruledOut = ruledOut(crew, controls);
            if (ruledOut.isEmpty()) {
                continue;
            }
            List<List<String>> stops = stopsWithout(crew, ruledOut);
            Attempt last = attempts.get(id);
            if (last == null || !last.from().equals(crew.line()) || !last.to().equals(stops)) {
                attempts.put(id, new Attempt(crew.line(), stops, now));
                var line = new Assignment.LineWrite(
                        id, crew.line(), crew.revision(), crew.crew().status(), stops);
                writes.send(List.of(line), null, null, by, now);
                undoing.add(new Action.Line(id, awc.lines.open(line.line()), awc.lines.openStops(awc.stopsOf(id))));
            }
        }
        return undoing;
    }

    private String giveBack(Action.Line asked, Command.Request request, Now now) {
        // The crew may have finished a stop since, which is no reason to keep this one from it.
        var line = new Action.Line(asked.crew(), awc.lines.open(asked.from()), awc.lines.openStops(asked.to()));
        try {
            awc.requireProposing(now);
            if (!Lines.isPartOf(line.from(), line.line()) || line.from().equals(line.line())) {
                throw Refusal.conflict("there is nothing to give back");
            }
            List<LineChange> group = List.of(publishing.changeOf(line));
            publishing.requireSound(group, awc.controls.inForce(), now);
            publishing.send(group, UNDO, request.id(), request.by(), now);
            return line.crew() + " gets " + missing(line) + " back.";
        } catch (Refusal refusal) {
            return line.crew() + " cannot get " + missing(asked) + " back: " + refusal.getMessage() + ".";
        }
    }

    private static String missing(Action.Line line) {
        return line.line().stream().filter(id -> !line.from().contains(id)).collect(Collectors.joining(", "));
    }

    boolean isWorthWaitingFor(Instant now) {
        return attempts.entrySet().stream()
                .anyMatch(attempt -> awc.reservations.of(attempt.getKey()) != null
                        && now.isBefore(attempt.getValue().at().plus(PATIENCE)));
    }

    Set<String> ruledOut(CrewSeen crew, Constraints controls) {
        boolean closures = !controls.closures.isEmpty();
        Set<String> ruledOut = new HashSet<>();
        Place last = null;
        for (String id : awc.crews.lineOf(crew)) {
            Ticket ticket = awc.tickets.open(id);
            if (ticket == null) {
                continue;
            }
            if (last != null
                    && (controls.whyTakenFrom(crew.crew().id(), id).isPresent()
                            || (closures && awc.roads.atHand().leg(last, ticket.place()) instanceof Leg.Blocked))) {
                ruledOut.add(id);
            } else {
                last = ticket.place();
            }
        }
        return ruledOut;
    }

    private List<List<String>> stopsWithout(CrewSeen crew, Set<String> ruledOut) {
        List<String> finishing = awc.lines.untouchable(crew).stream()
                .filter(id -> awc.tickets.endingOf(id) != null)
                .toList();
        List<String> rest =
                crew.line().stream().filter(id -> !ruledOut.contains(id)).toList();
        return Stream.concat(
                        finishing.stream().map(List::of),
                        awc.lines.stops(rest, awc.configured.plan().merge()).stream())
                .toList();
    }
}
