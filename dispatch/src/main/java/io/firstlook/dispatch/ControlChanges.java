package io.firstlook.dispatch;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.planner.travel.Closure;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Sets and lifts controls for an operator, and ends the closures whose time is up. */
final class ControlChanges {
    private final Awc awc;
    private final ControlRules rules;
    private final Board board;
    private List<Closure> closures = List.of();

    ControlChanges(Awc awc, ControlRules rules, Board board) {
        this.awc = awc;
        this.rules = rules;
        this.board = board;
    }

    Answer change(Action.ChangeControls request, String by, Now now) {
        requireUnchanged(request);
        ControlSet before = awc.controls.inForce();
        ControlRules.Change change = rules.check(request.set(), request.lift(), now.storm());

        change.lift().forEach(key -> awc.controls.lift(key, by, null, now.wall()));
        change.set().forEach(control -> awc.controls.set(control, by, now.wall()));
        awc.schedule.trigger(Trigger.CONTROL);
        awc.crews.all().forEach(crew -> board.crewChanged(crew.crew().id()));
        passClosuresOn();
        if (change.set().stream().anyMatch(Control.Focus.class::isInstance)) {
            warnOfEmergenciesOutOfFocus(now.wall());
        }

        List<String> setKeys =
                change.set().stream().map(Control::key).distinct().toList();
        List<Control> earlier = before.byKey().values().stream()
                .filter(control ->
                        setKeys.contains(control.key()) || change.lift().contains(control.key()))
                .toList();
        long revision = awc.controls.revision();
        return new Answer.ControlsChanged(revision, new Action.ChangeControls(revision, earlier, setKeys));
    }

    void endClosures(Now now) {
        for (Closure closure : closures) {
            if (closure.until() != null && !now.storm().isBefore(closure.until())) {
                awc.controls.lift(
                        new Control.CloseRoad(closure).key(), Logged.SYSTEM, "its end time has come", now.wall());
                awc.schedule.trigger(Trigger.CONTROL);
                passClosuresOn();
            }
        }
    }

    void passClosuresOn() {
        List<Closure> inForce = awc.controls.inForce().closures();
        if (!inForce.equals(closures)) {
            closures = inForce;
            awc.roads.avoid(inForce);
        }
    }

    private void requireUnchanged(Action.ChangeControls request) {
        if (request.revision() > awc.controls.revision()) {
            throw Refusal.conflict("the request follows revision " + request.revision()
                    + " of the controls, but they are at " + awc.controls.revision());
        }
        Stream.concat(request.set().stream().map(Control::key), request.lift().stream())
                .flatMap(key -> awc.controls.changeSince(key, request.revision()).stream())
                .findFirst()
                .ifPresent(entry -> {
                    throw Refusal.conflict(entry.by() + " has " + (entry.lifted() ? "lifted" : "set") + " \""
                            + entry.control().describe() + "\" meanwhile");
                });
    }

    private void warnOfEmergenciesOutOfFocus(Instant now) {
        long left = awc.tickets.allOpen().stream()
                .filter(ticket ->
                        ticket.type().isEmergency() && awc.controls.inForce().isOutOfFocus(ticket))
                .count();
        if (left > 0) {
            awc.notices.add(null, "The focus leaves out " + left + (left == 1 ? " FPS ticket." : " FPS tickets."), now);
        }
    }
}
