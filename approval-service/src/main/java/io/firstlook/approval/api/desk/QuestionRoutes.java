package io.firstlook.approval.api.desk;

import io.firstlook.approval.api.Backend;
import io.firstlook.approval.board.AwcBoard;
import io.firstlook.approval.http.Bodies;
import io.firstlook.approval.http.Json;
import io.firstlook.approval.http.Problem;
import io.firstlook.approval.view.PlaceView;
import io.firstlook.approval.view.control.ControlChange;
import io.firstlook.approval.view.plan.CandidateView;
import io.firstlook.approval.view.plan.CostView;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.output.Answer;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What only the allocator can answer, since it has the travel times. */
public record QuestionRoutes(Backend backend) {

    private record Ran(@Nullable String proposal) {}

    private record Candidates(String ticket, List<CandidateView> crews) {}

    private record Legs(List<Ends> legs) {}

    private record Ends(PlaceView from, PlaceView to) {}

    private record Lines(List<List<List<Double>>> lines) {}

    public Map<String, Handler> handlers() {
        return Map.of(
                "runNow",
                this::runNow,
                "whatIf",
                this::whatIf,
                "whoCouldGo",
                this::whoCouldGo,
                "drawRoutes",
                this::drawRoutes);
    }

    private void runNow(Context context) throws InterruptedException {
        AwcBoard before = backend.board(context);
        String proposal =
                backend.ask(context, new Action.RunNow(), Answer.Ran.class).proposal();
        if (proposal != null) {
            backend.awaitCards(
                    before,
                    now -> now.proposal()
                            .filter(newest -> newest.id().equals(proposal))
                            .isPresent());
        }
        Json.send(context, new Ran(proposal));
    }

    private void whatIf(Context context) throws InterruptedException {
        AwcBoard board = backend.board(context);
        Action.ChangeControls change = Bodies.json(context, ControlChange.class).toAction(board);
        Answer.Cost cost = backend.ask(context, new Action.WhatIf(change.set(), change.lift()), Answer.Cost.class);
        Json.send(context, CostView.of(board, cost, backend.storm().instant()));
    }

    private void whoCouldGo(Context context) throws InterruptedException {
        String ticket = context.queryParam("ticket");
        if (ticket == null || ticket.isEmpty()) {
            throw Problem.badRequest("Name the ticket, as in ?ticket=T17");
        }
        Answer.Candidates answer = backend.ask(context, new Action.WhoCouldGo(ticket), Answer.Candidates.class);
        Instant now = backend.storm().instant();
        Json.send(
                context,
                new Candidates(
                        ticket,
                        answer.crews().stream()
                                .map(crew -> CandidateView.of(crew, now))
                                .toList()));
    }

    private void drawRoutes(Context context) throws InterruptedException {
        List<Action.Hop> hops = Bodies.json(context, Legs.class).legs().stream()
                .map(leg -> new Action.Hop(leg.from().toPlace(), leg.to().toPlace()))
                .toList();
        Answer.RouteLines answer = backend.ask(context, new Action.DrawRoutes(hops), Answer.RouteLines.class);
        Json.send(
                context,
                new Lines(answer.lines().stream()
                        .map(line -> line.stream()
                                .map(point -> List.of(point.lon(), point.lat()))
                                .toList())
                        .toList()));
    }
}
