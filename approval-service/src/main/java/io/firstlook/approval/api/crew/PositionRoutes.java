package io.firstlook.approval.api.crew;

import io.firstlook.approval.api.Backend;
import io.firstlook.approval.board.AwcBoard;
import io.firstlook.approval.http.Bodies;
import io.firstlook.approval.http.Json;
import io.firstlook.approval.http.Problem;
import io.firstlook.dispatch.event.Now;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Fix;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.micrometer.core.instrument.Counter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Takes fixes, and gives the latest. One that cannot be used is no error, since a tracker would send it again for ever. */
public record PositionRoutes(Backend backend) {

    private record Batch(List<RawFix> positions) {}

    private record Shared(Double lat, Double lon, @Nullable Double accuracyM) {}

    private record Unused(int index, @Nullable String crew, String reason) {}

    private record Receipt(int used, List<Unused> unused) {}

    private record Latest(String crew, double lat, double lon, Instant at, boolean fresh) {}

    public Map<String, Handler> handlers() {
        return Map.of(
                "listPositions", this::list,
                "sendPositions",
                        context ->
                                take(context, Bodies.json(context, Batch.class).positions()),
                "sharePosition", this::share,
                "getOsmAnd", this::osmAnd,
                "postOsmAnd", this::osmAnd);
    }

    private void list(Context context) {
        AwcBoard board = backend.board(context);
        Instant now = backend.storm().instant();
        List<Latest> latest = new ArrayList<>();
        new TreeMap<>(backend.positions().of(board.id()))
                .forEach((crew, fix) -> latest.add(
                        new Latest(crew, fix.position().lat(), fix.position().lon(), fix.at(), fix.isFresh(now))));
        Json.send(context, Map.of("positions", latest));
    }

    /** A phone's clock may be wrong, and the page sends only what it has just measured. */
    private void share(Context context) throws InterruptedException {
        Shared fix = Bodies.json(context, Shared.class);
        takeOne(context, new RawFix(context.pathParam("crew"), fix.lat(), fix.lon(), null, fix.accuracyM()));
    }

    private void osmAnd(Context context) throws InterruptedException {
        // This GET changes something, and any page can make a browser send one.
        if (Objects.requireNonNullElse(context.header("Sec-Fetch-Site"), "").endsWith("-site")) {
            throw Problem.forbidden("Requests from other sites are refused");
        }
        backend.board(context);
        Optional<RawFix> fix = OsmAnd.read(context);
        if (fix.isPresent()) {
            takeOne(context, fix.get());
        } else {
            Json.send(context, new Receipt(0, List.of(new Unused(0, null, "it has no valid position"))));
        }
    }

    private void takeOne(Context context, RawFix fix) throws InterruptedException {
        CrewRoutes.crewOf(backend.board(context), fix.crew());
        take(context, List.of(fix));
    }

    private void take(Context context, List<RawFix> sent) throws InterruptedException {
        AwcBoard board = backend.board(context);
        var now = new Now(backend.storm().instant(), Instant.now());
        Map<String, Fix> known = backend.positions().of(board.id());
        Map<String, Fix> taken = new HashMap<>();
        List<Unused> unused = new ArrayList<>();
        for (int index = 0; index < sent.size(); index++) {
            String id = sent.get(index).crew();
            try {
                Crew crew = board.crew(id)
                        .orElseThrow(() -> new RawFix.Unusable(board.id() + " has no such crew"))
                        .crew();
                Fix fix = sent.get(index).read(now);
                RawFix.requirePlausible(fix, crew, taken.getOrDefault(id, known.get(id)));
                taken.put(id, fix);
            } catch (RawFix.Unusable why) {
                unused.add(new Unused(index, id, String.valueOf(why.getMessage())));
            }
        }
        backend.positions().save(board.id(), taken);
        var receipt = new Receipt(sent.size() - unused.size(), unused);
        count("used", receipt.used);
        count("unused", unused.size());
        Json.send(context, receipt);
    }

    private void count(String outcome, int fixes) {
        Counter.builder("firstlook.positions")
                .description("Fixes received, by whether they could be used")
                .tag("outcome", outcome)
                .register(backend.monitor().meters())
                .increment(fixes);
    }
}
