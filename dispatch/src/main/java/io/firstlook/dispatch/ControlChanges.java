package io.firstlook.dispatch;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.planner.travel.Closure;
import java.util.List;
import java.util.stream.Stream;

/** Sets and lifts controls for an operator, and ends those whose time is up. */
final class ControlChanges {
    private final Awc awc;
    private final Board board;
    private List<Closure> closures = List.of();

    ControlChanges(Awc awc, Board board) {
        this.awc = awc;
        this.board = board;
    }

    Answer.ControlsChanged change(Action.ChangeControls request, String by, Now now) {
        requireUnchanged(request);
        Constraints before = awc.controls.inForce();
        List<String> lift = new ControlCheck(awc, request.set(), request.lift(), now.storm()).lift;
        lift.forEach(key -> awc.controls.lift(key, by, null, now.wall()));
        for (Control control : request.set()) {
            awc.controls.set(control, by, now.wall());
            Constraints.RULE_OF.apply(control).warning(awc).ifPresent(text -> awc.notices.add(null, text, now.wall()));
        }
        awc.schedule.trigger(Trigger.CONTROL);
        awc.crews.all().forEach(crew -> board.crewChanged(crew.crew().id()));
        passClosuresOn();
        List<String> setKeys =
                request.set().stream().map(Control::key).distinct().toList();
        List<Control> earlier = before.controls()
                .filter(control -> setKeys.contains(control.key()) || lift.contains(control.key()))
                .toList();
        awc.colleagues.did(
                by,
                request.set().isEmpty()
                        ? "lifted \"" + earlier.get(0).describe() + "\""
                        : "set \"" + request.set().get(0).describe() + "\"",
                now.wall());
        long revision = awc.controls.revision();
        return new Answer.ControlsChanged(
                revision, new Action.ChangeControls(revision, earlier, setKeys, List.of()), List.of());
    }

    void expire(Now now) {
        awc.controls
                .inForce()
                .rules()
                .filter(rule ->
                        rule.end().filter(end -> !now.storm().isBefore(end)).isPresent())
                .forEach(rule -> {
                    awc.controls.lift(rule.control().key(), Logged.SYSTEM, "its end time has come", now.wall());
                    rule.noticeOfEnd().ifPresent(text -> awc.notices.add(null, text, now.wall()));
                    awc.schedule.trigger(Trigger.CONTROL);
                    passClosuresOn();
                });
    }

    void passClosuresOn() {
        List<Closure> inForce = awc.controls.inForce().closures;
        if (!inForce.equals(closures)) {
            closures = List.copyOf(inForce);
            awc.roads.avoid(closures);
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
}
