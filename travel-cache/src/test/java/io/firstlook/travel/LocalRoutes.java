package io.firstlook.travel;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import io.firstlook.planner.model.Position;
import io.firstlook.travel.settings.GoogleSettings;
import io.firstlook.travel.settings.TravelSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Plays {@code computeRouteMatrix}: elements come shuffled, and zeros are left out. */
final class LocalRoutes extends LocalServer {
    volatile int quota = 3_000;

    static Reply error(int status, String name, String message) {
        return new Reply(
                status,
                "[{\"error\":{\"code\":" + status + ",\"status\":\"" + name + "\",\"message\":\"" + message + "\"}}]");
    }

    @Override
    TravelSettings settings(Path folder, Duration timeout) {
        return Configured.google(
                address(), GoogleSettings.Api.ROUTES, quota, 20_000, folder.resolve("ledger"), timeout);
    }

    @Override
    Reply answer(HttpExchange request) throws IOException {
        JsonNode body = JSON.readTree(request.getRequestBody().readAllBytes());
        List<Position> origins = points(body.path("origins"));
        List<Position> destinations = points(body.path("destinations"));
        int size = origins.size() * destinations.size();
        String mask = request.getRequestHeaders().getFirst("X-Goog-FieldMask");
        if (!Configured.KEY.equals(request.getRequestHeaders().getFirst("X-Goog-Api-Key"))) {
            return breach("key", error(403, "PERMISSION_DENIED", "no key"));
        }
        if (!request.getRequestMethod().equals("POST")
                || !request.getRequestURI().toString().equals("/distanceMatrix/v2:computeRouteMatrix")
                || mask == null
                || body.has("departureTime")
                || !body.path("routingPreference").asText().equals("TRAFFIC_AWARE")
                || size == 0
                || size > 625) {
            return breach("form", error(400, "INVALID_ARGUMENT", "bad request"));
        }
        if (!bill(size, quota)) {
            return breach("quota", error(429, "RESOURCE_EXHAUSTED", "quota"));
        }
        List<JsonNode> cells = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            int row = i / destinations.size();
            int column = i % destinations.size();
            ObjectNode cell = cell(origins.get(row), destinations.get(column))
                    .put("originIndex", row)
                    .put("destinationIndex", column);
            cell.retain(mask.split(",", -1))
                    .properties()
                    .removeIf(field ->
                            field.getValue().isInt() && field.getValue().asInt() == 0);
            cells.add(cell);
        }
        Collections.shuffle(cells, new Random(size));
        return new Reply(200, JSON.writeValueAsString(cells));
    }

    private ObjectNode cell(Position from, Position to) throws IOException {
        return (ObjectNode) JSON.readTree(oddCells.getOrDefault(
                to,
                "{\"status\":{},\"condition\":\"ROUTE_EXISTS\",\"duration\":\"" + secondsOf(from, to)
                        + "s\",\"distanceMeters\":" + metresOf(from, to) + "}"));
    }

    private static List<Position> points(JsonNode list) {
        return list.valueStream()
                .map(point -> point.at("/waypoint/location/latLng"))
                .map(point -> new Position(
                        point.path("latitude").asDouble(),
                        point.path("longitude").asDouble()))
                .toList();
    }
}
