package io.firstlook.travel;

import com.sun.net.httpserver.HttpExchange;
import io.firstlook.planner.model.Position;
import io.firstlook.travel.settings.GoogleSettings;
import io.firstlook.travel.settings.TravelSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Plays the legacy Distance Matrix API. The true time is the one in traffic. */
final class LocalDistanceMatrix extends LocalServer {
    static Reply error(String status) {
        return new Reply(
                200,
                "{\"status\":\"" + status + "\",\"error_message\":\"For key " + Configured.KEY + "\",\"rows\":[]}");
    }

    @Override
    TravelSettings settings(Path folder, Duration timeout) {
        return Configured.google(
                address(), GoogleSettings.Api.LEGACY, 60_000, 20_000, folder.resolve("ledger"), timeout);
    }

    @Override
    Reply answer(HttpExchange request) {
        Map<String, String> query = query(request);
        List<Position> origins = points(query.get("origins"));
        List<Position> destinations = points(query.get("destinations"));
        int size = origins.size() * destinations.size();
        if (!Configured.KEY.equals(query.get("key"))
                || !request.getRequestURI().getPath().equals("/maps/api/distancematrix/json")) {
            return breach("key", error("REQUEST_DENIED"));
        }
        if (origins.size() > 25 || destinations.size() > 25 || size > 100) {
            return breach("size", error(size > 100 ? "MAX_ELEMENTS_EXCEEDED" : "MAX_DIMENSIONS_EXCEEDED"));
        }
        if (!bill(size, 60_000)) {
            return breach("quota", error("OVER_QUERY_LIMIT"));
        }
        boolean traffic = query.containsKey("departure_time") && "driving".equals(query.get("mode"));
        String rows = origins.stream()
                .map(from -> destinations.stream()
                        .map(to -> oddCells.getOrDefault(to, cell(from, to, traffic)))
                        .collect(Collectors.joining(",", "{\"elements\":[", "]}")))
                .collect(Collectors.joining(","));
        return new Reply(200, "{\"status\":\"OK\",\"rows\":[" + rows + "]}");
    }

    private static String cell(Position from, Position to, boolean traffic) {
        return "{\"status\":\"OK\",\"distance\":{\"value\":" + metresOf(from, to) + "},\"duration\":{\"value\":"
                + secondsOf(from, to) * 3 / 4 + "}"
                + (traffic ? ",\"duration_in_traffic\":{\"value\":" + secondsOf(from, to) + "}}" : "}");
    }

    private static List<Position> points(String list) {
        return Stream.of(list.split("\\|"))
                .map(point -> point.split(",", -1))
                .map(point -> new Position(Double.parseDouble(point[0]), Double.parseDouble(point[1])))
                .toList();
    }
}
