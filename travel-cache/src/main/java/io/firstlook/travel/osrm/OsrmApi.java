package io.firstlook.travel.osrm;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.travel.buying.JsonClient;
import io.firstlook.travel.buying.MatrixApi;
import io.firstlook.travel.buying.Quote;
import io.firstlook.travel.buying.ReplyValidator;
import io.firstlook.travel.buying.RequestFailure;
import io.firstlook.travel.roads.Hop;
import io.firstlook.travel.roads.LegCaveats;
import io.firstlook.travel.roads.Provider;
import io.firstlook.travel.settings.OsrmSettings;
import io.firstlook.travel.settings.TravelSettings;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Asks an OSRM server's table service. */
public final class OsrmApi implements MatrixApi {
    /** Every point is in the URL, and proxies refuse long ones. */
    private static final int MOST_POINTS = 100;

    /** The codes that a smaller request, or one without the point to blame, would not get. */
    private static final Set<String> CURED_BY_SPLITTING = Set.of("TooBig", "NoSegment", "NoTable");

    private final String service;
    private final Terms terms;
    private final ReplyValidator validator;
    private final JsonClient client;

    public OsrmApi(TravelSettings settings) {
        OsrmSettings osrm = settings.osrm();
        service = JsonClient.below(requireNonNull(osrm.url()), "/table/v1/" + osrm.profile() + "/");
        terms = new Terms(
                new Provider.Traits(TravelSource.OSRM, false, true, "Roads © OpenStreetMap contributors"),
                Math.min(MOST_POINTS, osrm.maxTableSize()),
                false,
                osrm.lifetime());
        validator = new ReplyValidator("OSRM", TravelSource.OSRM, settings.snapMetres());
        client = new JsonClient(validator, settings.timeout());
    }

    @Override
    public Terms terms() {
        return terms;
    }

    @Override
    public Table fetch(List<Position> origins, List<Position> destinations)
            throws RequestFailure, InterruptedException {
        JsonClient.Reply reply = client.send(
                HttpRequest.newBuilder(address(origins, destinations)).build());
        String code = reply.body().path("code").asText();
        if (reply.status() != 200 || !code.equals("Ok")) {
            throw failure(reply.status(), code);
        }
        if (reply.body().path("durations").size() != origins.size()) {
            throw validator.failure(RequestFailure.Kind.GARBLED, "sent a table of the wrong size");
        }
        Set<List<Integer>> guessed = reply.body()
                .path("fallback_speed_cells")
                .valueStream()
                .map(cell -> List.of(cell.path(0).asInt(), cell.path(1).asInt()))
                .collect(Collectors.toSet());
        return (row, column, hop) -> quote(reply.body(), row, column, hop, guessed.contains(List.of(row, column)));
    }

    private Quote quote(JsonNode table, int row, int column, Hop hop, boolean guessed) {
        // OSRM moves a point to the nearest road however far that is, and then answers as if nothing were wrong.
        double startMoved = table.path("sources").path(row).path("distance").asDouble();
        double siteMoved =
                table.path("destinations").path(column).path("distance").asDouble();
        if (Math.max(startMoved, siteMoved) > validator.snapMetres()) {
            return validator.doubtful("has no road within " + LegCaveats.distance(validator.snapMetres()) + " of the "
                    + (siteMoved > validator.snapMetres() ? "site" : "start"));
        }
        JsonNode seconds = table.path("durations").path(row).path(column);
        return seconds.isNull() || guessed
                ? validator.noRoute()
                : validator.timed(
                        hop, seconds, table.path("distances").path(row).path(column));
    }

    /** No {@code radiuses} are sent: with them, one point that is far from a road fails the whole request. */
    private URI address(List<Position> origins, List<Position> destinations) {
        String points = Stream.concat(origins.stream(), destinations.stream())
                .map(point -> String.format(Locale.ROOT, "%.6f,%.6f", point.lon(), point.lat()))
                .collect(Collectors.joining(";"));
        return URI.create(service + points
                + "?sources=" + indexes(0, origins.size())
                + "&destinations=" + indexes(origins.size(), destinations.size())
                + "&annotations=duration,distance");
    }

    private static String indexes(int first, int count) {
        return IntStream.range(first, first + count).mapToObj(Integer::toString).collect(Collectors.joining(";"));
    }

    private RequestFailure failure(int status, String code) {
        String said = code.matches("\\w{1,40}") ? code : "HTTP " + status;
        if (CURED_BY_SPLITTING.contains(code) || status == 414) {
            return validator.failure(RequestFailure.Kind.INDIGESTIBLE, "cannot time this leg (" + said + ")");
        }
        if (status >= 500) {
            return validator.failure(RequestFailure.Kind.FAILED, "has failed (" + said + ")");
        }
        return status == 200
                ? validator.failure(RequestFailure.Kind.GARBLED, "sent a reply that is not a table")
                : validator.failure(
                        RequestFailure.Kind.REFUSED,
                        "refuses the request (" + said + "). Check travel.osrm and the server");
    }
}
