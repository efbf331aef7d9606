package io.firstlook.approval.api.desk;

import io.firstlook.approval.api.Backend;
import io.firstlook.approval.board.AwcBoard;
import io.firstlook.approval.http.Json;
import io.firstlook.approval.http.Problem;
import io.firstlook.approval.view.board.BoardView;
import io.firstlook.approval.view.plan.PlanView;
import io.firstlook.approval.view.plan.ProposalView;
import io.firstlook.approval.view.territory.AwcFigures;
import io.firstlook.approval.view.territory.TerritoryView;
import io.firstlook.dispatch.board.Card.TallyCard;
import io.firstlook.dispatch.output.Proposal;
import io.firstlook.dispatch.territory.Lending;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What can be read off the boards. None of it needs Kafka or the allocator. */
public record BoardRoutes(Backend backend) {

    private static final long USUAL_HOURS = 72;
    private static final long FASTEST_KMH = 200;

    private record AwcId(String id) {}

    private record Overview(Instant now, List<AwcFigures> awcs) {}

    public Map<String, Handler> handlers() {
        return Map.of(
                "listAwcs",
                this::listAwcs,
                "getOverview",
                this::overview,
                "getTerritory",
                this::territory,
                "getProposal",
                this::proposal,
                "getPlan",
                context -> Json.send(context, PlanView.of(backend.board(context))),
                "getBoard",
                context -> Json.send(context, BoardView.of(backend.board(context), backend.storm())));
    }

    private void listAwcs(Context context) {
        Json.send(
                context,
                backend.visibleBoards(context).stream()
                        .map(board -> new AwcId(board.id()))
                        .toList());
    }

    private void overview(Context context) {
        Instant now = backend.storm().instant();
        Json.send(
                context,
                new Overview(
                        now,
                        backend.visibleBoards(context).stream()
                                .map(board -> AwcFigures.of(board, now))
                                .toList()));
    }

    private void territory(Context context) {
        Duration period = Duration.ofHours(number(context, "hours", USUAL_HOURS, TallyCard.KEPT.toHours()));
        long highwayKmh = number(context, "highway_kmh", Math.round(Lending.HIGHWAY_KMH), FASTEST_KMH);
        Json.send(
                context,
                TerritoryView.of(
                        backend.visibleBoards(context),
                        backend.storm().instant(),
                        period,
                        backend.betweenAwcs(),
                        (double) highwayKmh));
    }

    private static long number(Context context, String name, long usual, long most) {
        String text = Objects.requireNonNullElse(context.queryParam(name), Long.toString(usual));
        if (!text.matches("[1-9]\\d{0,8}") || Long.parseLong(text) > most) {
            throw Problem.badRequest(name + " is " + text + "; use a whole number from 1 to " + most);
        }
        return Long.parseLong(text);
    }

    private void proposal(Context context) {
        AwcBoard board = backend.board(context);
        Proposal newest = board.proposal().orElseThrow(() -> Problem.notFound(board.id() + " has had no proposal yet"));
        Json.send(context, ProposalView.of(board, newest));
    }
}
