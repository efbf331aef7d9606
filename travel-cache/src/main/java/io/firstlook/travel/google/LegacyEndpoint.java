package io.firstlook.travel.google;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.planner.model.Position;
import io.firstlook.travel.buying.JsonClient;
import io.firstlook.travel.buying.MatrixApi;
import io.firstlook.travel.buying.Quote;
import io.firstlook.travel.buying.ReplyValidator;
import io.firstlook.travel.buying.RequestFailure;
import io.firstlook.travel.buying.RequestFailure.Kind;
import io.firstlook.travel.roads.Hop;
import io.firstlook.travel.settings.GoogleSettings;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The Distance Matrix API. */
record LegacyEndpoint(GoogleSettings settings, ReplyValidator validator, JsonClient client) implements GoogleEndpoint {
    private static final URI GOOGLE = URI.create("https://maps.googleapis.com");
    private static final int MOST_POINTS = 25;

    @Override
    public int longestLine() {
        return MOST_POINTS;
    }

    @Override
    public MatrixApi.Table fetch(List<Position> origins, List<Position> destinations)
            throws RequestFailure, InterruptedException {
        String address = JsonClient.below(requireNonNullElse(settings.url(), GOOGLE), "/maps/api/distancematrix/json")
                + "?key=" + URLEncoder.encode(requireNonNull(settings.key()), StandardCharsets.UTF_8)
                + "&origins=" + points(origins)
                + "&destinations=" + points(destinations)
                + "&mode=driving" + (settings.traffic() ? "&departure_time=now" : "");
        JsonClient.Reply reply =
                client.send(HttpRequest.newBuilder(URI.create(address)).build());
        if (reply.status() != 200 || !reply.body().path("status").asText().equals("OK")) {
            throw failure(reply);
        }
        JsonNode rows = reply.body().path("rows");
        if (rows.size() != origins.size()
                || rows.valueStream().anyMatch(row -> row.path("elements").size() != destinations.size())) {
            throw validator.failure(Kind.GARBLED, "sent a matrix of the wrong size");
        }
        return (row, column, hop) -> quote(rows.path(row).path("elements").path(column), hop);
    }

    /** The service gives most of its refusals as HTTP 200, with a status in the body. */
    private RequestFailure failure(JsonClient.Reply reply) {
        String status = reply.body().path("status").asText();
        String said = " (" + (status.isEmpty() ? "HTTP " + reply.status() : status) + "). "
                + reply.body().path("error_message").asText();
        if (reply.status() == 200 && status.isEmpty()) {
            return validator.failure(Kind.GARBLED, "sent a reply that is not a matrix");
        }
        return switch (reply.status() >= 500 ? "UNKNOWN_ERROR" : status) {
            case "UNKNOWN_ERROR" -> validator.failure(Kind.FAILED, "has failed" + said);
            case "MAX_ELEMENTS_EXCEEDED", "MAX_DIMENSIONS_EXCEEDED" ->
                validator.failure(Kind.INDIGESTIBLE, "finds the request too large");
            case "OVER_QUERY_LIMIT", "OVER_DAILY_LIMIT" ->
                validator.failure(Kind.REFUSED, "says that the quota is used up" + said);
            default -> validator.failure(Kind.REFUSED, "refuses the request" + said);
        };
    }

    private Quote quote(JsonNode element, Hop hop) {
        JsonNode time = element.path(element.hasNonNull("duration_in_traffic") ? "duration_in_traffic" : "duration");
        return switch (element.path("status").asText()) {
            case "OK" -> validator.timed(hop, time.path("value"), element.at("/distance/value"));
            case "ZERO_RESULTS" -> validator.noRoute();
            case "NOT_FOUND" -> validator.doubtful("cannot place one end of this leg");
            default -> validator.doubtful("cannot time this leg");
        };
    }

    private static String points(List<Position> points) {
        return points.stream()
                .map(point -> String.format(Locale.ROOT, "%.8f,%.8f", point.lat(), point.lon()))
                .collect(Collectors.joining("%7C"));
    }
}
