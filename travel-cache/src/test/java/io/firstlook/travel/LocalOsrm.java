package io.firstlook.travel;

import com.sun.net.httpserver.HttpExchange;
import io.firstlook.planner.model.Position;
import io.firstlook.travel.settings.TravelSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Plays OSRM's table service. An odd cell stands for a duration. */
final class LocalOsrm extends LocalServer {
    volatile int maxTableSize = 100;

    /** Points that it moves 2 km to put them on a road. */
    final Set<Position> offTheMap = ConcurrentHashMap.newKeySet();

    /** Points that fail any request that they are in. */
    final Set<Position> unsnappable = ConcurrentHashMap.newKeySet();

    static Reply error(String code) {
        return new Reply(400, "{\"code\":\"" + code + "\",\"message\":\"as documented\"}");
    }

    @Override
    TravelSettings settings(Path folder, Duration timeout) {
        return Configured.osrm(address(), maxTableSize, timeout);
    }

    @Override
    Reply answer(HttpExchange request) {
        String path = request.getRequestURI().getPath();
        Map<String, String> query = query(request);
        if (!path.startsWith("/table/v1/driving/") || !"duration,distance".equals(query.get("annotations"))) {
            return breach("form", error("InvalidUrl"));
        }
        List<Position> points = Stream.of(
                        path.substring(path.lastIndexOf('/') + 1).split(";"))
                .map(point -> point.split(",", -1))
                .map(point -> new Position(Double.parseDouble(point[1]), Double.parseDouble(point[0])))
                .toList();
        List<Position> sources = pick(points, query.get("sources"));
        List<Position> destinations = pick(points, query.get("destinations"));
        if (sources.size() * destinations.size() > maxTableSize * maxTableSize) {
            return breach("size", error("TooBig"));
        }
        if (!Collections.disjoint(points, unsnappable)) {
            return error("NoSegment");
        }
        elements.addAndGet(sources.size() * destinations.size());
        return new Reply(
                200,
                "{\"code\":\"Ok\",\"sources\":" + array(sources, this::waypoint)
                        + ",\"destinations\":" + array(destinations, this::waypoint)
                        + ",\"durations\":"
                        + array(
                                sources,
                                from -> array(
                                        destinations, to -> oddCells.getOrDefault(to, secondsOf(from, to) + ".0")))
                        + ",\"distances\":"
                        + array(sources, from -> array(destinations, to -> metresOf(from, to) + ".0"))
                        + "}");
    }

    private String waypoint(Position point) {
        return "{\"distance\":" + (offTheMap.contains(point) ? 2_000 : 4.2) + "}";
    }

    private static String array(List<Position> points, Function<Position, String> json) {
        return points.stream().map(json).collect(Collectors.joining(",", "[", "]"));
    }

    private static List<Position> pick(List<Position> points, String indexes) {
        return Stream.of(indexes.split(";"))
                .map(index -> points.get(Integer.parseInt(index)))
                .toList();
    }
}
