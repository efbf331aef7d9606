package io.firstlook.approval.api.desk;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.approval.api.Backend;
import io.firstlook.approval.board.AwcBoard;
import io.firstlook.approval.http.Bodies;
import io.firstlook.approval.http.Json;
import io.firstlook.approval.http.Problem;
import io.firstlook.approval.view.board.BoardItem;
import io.firstlook.approval.view.control.ControlChange;
import io.firstlook.approval.view.control.GeoJson;
import io.firstlook.approval.view.control.SettingsChange;
import io.firstlook.approval.view.control.SettingsView;
import io.firstlook.dispatch.board.Card.ControlCard;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.output.Answer;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.util.List;
import java.util.Map;

/** Controls. Settings and closures are controls too, with routes of their own for programs that deal in nothing else. */
public record ControlRoutes(Backend backend) {

    private record InForce(long revision, List<BoardItem.ControlInForce> controls) {}

    private record Changed(long revision, ControlChange undo, List<String> effects) {}

    public Map<String, Handler> handlers() {
        return Map.of(
                "listControls", this::list,
                "changeControls", this::change,
                "getSettings",
                        context -> Json.send(
                                context,
                                SettingsView.of(backend.board(context).status().settings())),
                "changeSettings", this::changeSettings,
                "listClosures", this::listClosures,
                "addClosures", this::addClosures,
                "liftClosure", this::liftClosure);
    }

    private void list(Context context) {
        AwcBoard board = backend.board(context);
        Json.send(
                context,
                new InForce(
                        board.status().controlsRevision(),
                        board.all(ControlCard.class)
                                .map(BoardItem.ControlInForce::of)
                                .toList()));
    }

    private void change(Context context) throws InterruptedException {
        AwcBoard board = backend.board(context);
        send(context, board, Bodies.json(context, ControlChange.class).toAction(board));
    }

    private void changeSettings(Context context) throws InterruptedException {
        AwcBoard board = backend.board(context);
        SettingsChange earlier = board.control(Control.Tuning.KEY)
                .map(Control.Tuning.class::cast)
                .map(SettingsChange::of)
                .orElse(SettingsChange.NONE);
        set(
                context,
                board,
                List.of(Bodies.json(context, SettingsChange.class)
                        .onTopOf(earlier)
                        .toTuning()));
    }

    private void listClosures(Context context) {

        context.contentType("application/geo+json")
                .result(Json.bytes(GeoJson.collection(backend.board(context).closures())));
    }

    private void addClosures(Context context) throws InterruptedException {
        AwcBoard board = backend.board(context);
        set(
                context,
                board,
                GeoJson.closures(Bodies.json(context, JsonNode.class)).stream()
                        .<Control>map(Control.CloseRoad::new)
                        .toList());
    }

    private void liftClosure(Context context) throws InterruptedException {
        AwcBoard board = backend.board(context);
        String id = context.pathParam("id");
        Control closure = board.closures().stream()
                .filter(each -> each.id().equals(id))
                .map(Control.CloseRoad::new)
                .findAny()
                .orElseThrow(() -> Problem.notFound(board.id() + " has no closure " + id));
        send(context, board, new ControlChange(null, null, List.of(closure.key()), null).toAction(board));
    }

    private void set(Context context, AwcBoard board, List<Control> controls) throws InterruptedException {
        send(
                context,
                board,
                new Action.ChangeControls(board.status().controlsRevision(), controls, List.of(), List.of()));
    }

    private void send(Context context, AwcBoard board, Action.ChangeControls change) throws InterruptedException {
        Answer.ControlsChanged changed = backend.ask(context, change, Answer.ControlsChanged.class);
        backend.awaitCards(board, now -> now.status().controlsRevision() >= changed.revision());
        Json.send(context, new Changed(changed.revision(), ControlChange.of(changed.undo()), changed.effects()));
    }
}
