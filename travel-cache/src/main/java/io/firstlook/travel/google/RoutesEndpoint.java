package io.firstlook.travel.google;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.firstlook.planner.model.Position;
import io.firstlook.travel.buying.JsonClient;
import io.firstlook.travel.buying.MatrixApi;
import io.firstlook.travel.buying.Quote;
import io.firstlook.travel.buying.ReplyValidator;
import io.firstlook.travel.buying.RequestFailure;
import io.firstlook.travel.roads.Hop;
import io.firstlook.travel.settings.GoogleSettings;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Set;

/** The Routes API's {@code computeRouteMatrix}. */
record RoutesEndpoint(GoogleSettings settings, ReplyValidator validator, JsonClient client) implements GoogleEndpoint {
    private static final URI GOOGLE = URI.create("https://routes.googleapis.com");

    /** Without {@code status}, an element that failed looks like one that did not. */
    private static final String FIELDS = "originIndex,destinationIndex,status,condition,distanceMeters,duration";

    private static final int MOST_ELEMENTS = 625;

    /** The gRPC codes that blame the request, so that asking again would give the same. */
    private static final Set<Integer> LASTING_CODES = Set.of(3, 5, 9, 11);

    @Override
    public int longestLine() {
        return MOST_ELEMENTS;
    }

    @Override
    public MatrixApi.Table fetch(List<Position> origins, List<Position> destinations)
            throws RequestFailure, InterruptedException {
        String address =
                JsonClient.below(requireNonNullElse(settings.url(), GOOGLE), "/distanceMatrix/v2:computeRouteMatrix");
        JsonClient.Reply reply = client.send(HttpRequest.newBuilder(URI.create(address))
                .header("Content-Type", "application/json")
                .header("X-Goog-Api-Key", requireNonNull(settings.key()))
                .header("X-Goog-FieldMask", FIELDS)
                .POST(HttpRequest.BodyPublishers.ofString(request(origins, destinations)))
                .build());
        if (reply.status() != 200) {
            throw failure(reply);
        }
        if (!reply.body().isArray() || reply.body().isEmpty() || reply.body().findValue("error") != null) {
            throw validator.failure(RequestFailure.Kind.GARBLED, "sent a reply that is not a whole matrix");
        }
        return table(reply.body(), origins.size(), destinations.size());
    }

    /** No departure time is sent: it means now, and one that has passed on the way is refused. */
    private String request(List<Position> origins, List<Position> destinations) {
        ObjectNode request = JsonNodeFactory.instance.objectNode();
        addWaypoints(request.putArray("origins"), origins);
        addWaypoints(request.putArray("destinations"), destinations);
        return request.put("travelMode", "DRIVE")
                .put("routingPreference", settings.traffic() ? "TRAFFIC_AWARE" : "TRAFFIC_UNAWARE")
                .toString();
    }

    private static void addWaypoints(ArrayNode list, List<Position> points) {
        for (Position point : points) {
            list.addObject()
                    .putObject("waypoint")
                    .putObject("location")
                    .putObject("latLng")
                    .put("latitude", point.lat())
                    .put("longitude", point.lon());
        }
    }

    /** Elements come in any order, and JSON made from protobuf may leave a zero out. */
    private MatrixApi.Table table(JsonNode elements, int rows, int columns) throws RequestFailure {
        JsonNode[][] placed = new JsonNode[rows][columns];
        for (JsonNode element : elements) {
            int row = element.path("originIndex").asInt(0);
            int column = element.path("destinationIndex").asInt(0);
            if (row < 0 || row >= rows || column < 0 || column >= columns || placed[row][column] != null) {
                throw validator.failure(RequestFailure.Kind.GARBLED, "sent elements that do not fit the request");
            }
            placed[row][column] = element;
        }
        return (row, column, hop) -> placed[row][column] == null
                ? validator.failed("left out of the reply")
                : quote(placed[row][column], hop);
    }

    private Quote quote(JsonNode element, Hop hop) {
        int code = element.path("status").path("code").asInt(0);
        if (code != 0) {
            return LASTING_CODES.contains(code)
                    ? validator.doubtful("cannot time this leg (status " + code + ")")
                    : validator.failed("status " + code);
        }
        return switch (element.path("condition").asText()) {
            case "ROUTE_EXISTS" ->
                validator.timed(
                        hop,
                        seconds(element.path("duration").asText()),
                        element.path("distanceMeters").asDouble(0));
            case "ROUTE_NOT_FOUND" -> validator.noRoute();
            default -> validator.doubtful("did not say whether there is a route");
        };
    }

    private static double seconds(String duration) {
        return duration.matches("-?\\d+(\\.\\d+)?s") ? Double.parseDouble(duration.replace("s", "")) : Double.NaN;
    }

    /** The method streams its reply, so an error may come wrapped in an array. */
    private RequestFailure failure(JsonClient.Reply reply) {
        String said = " (HTTP " + reply.status() + "). "
                + reply.body().findPath("error").path("message").asText();
        if (reply.status() >= 500) {
            return validator.failure(RequestFailure.Kind.FAILED, "has failed" + said);
        }
        return validator.failure(
                RequestFailure.Kind.REFUSED,
                (reply.status() == 429 ? "says that the quota is used up" : "refuses the request") + said);
    }
}
