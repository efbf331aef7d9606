package io.firstlook.travel.osm;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.travel.Closure;
import io.firstlook.travel.Storms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A made-up map, in metres. Each box is a grid of streets 200 m apart, driven at 30 km/h.
 *
 * <pre>
 *  y 5000   [ island ]          [ works  ]
 *                               ^ one-way
 *  y 1800   [        ]--north---[        ]
 *  lane ----[  west  ]          [  east  ]
 *  y  400   [        ]--south---[        ]
 *            v____^ one-way loop
 *           x 0   2200          3200  5400
 * </pre>
 */
final class Town {
    private static final double METRES_A_DEGREE = Math.toRadians(Position.EARTH_RADIUS_METRES);

    private final Map<Position, Integer> nodes = new LinkedHashMap<>();
    private final List<String> ways = new ArrayList<>();

    private Town() {}

    static Path writeTo(Path file) throws IOException {
        var town = new Town();
        town.grid(0, 0);
        town.grid(3200, 0);
        town.grid(0, 5000);
        town.grid(3200, 5000);
        town.way(false, at(2200, 400), at(3200, 400));
        town.way(false, at(2200, 1800), at(3200, 1800));
        town.way(true, at(3200, 2200), at(3200, 5000));
        town.way(false, at(0, 1000), at(-1000, 1000));
        town.way(true, at(400, 0), at(400, -400));
        town.way(true, at(400, -400), at(1200, -400));
        town.way(true, at(1200, -400), at(1200, 0));
        return Files.writeString(file, town.xml());
    }

    static Position at(double x, double y) {
        return new Position(0.5 + y / METRES_A_DEGREE, 10 + x / METRES_A_DEGREE);
    }

    static Place place(double x, double y) {
        return Storms.place(at(x, y));
    }

    static Closure square(double x, double y, double half) {
        List<Position> ring =
                List.of(at(x - half, y - half), at(x + half, y - half), at(x + half, y + half), at(x - half, y + half));
        return new Closure(x + "," + y, Closure.Shape.AREA, ring, null, null);
    }

    static Closure line(Position from, Position to) {
        return new Closure("line", Closure.Shape.ROAD, List.of(from, to), null, null);
    }

    private void grid(int west, int south) {
        for (int i = 0; i < 12; i++) {
            int offset = 200 * i;
            way(
                    false,
                    IntStream.range(0, 12)
                            .mapToObj(j -> at(west + 200 * j, south + offset))
                            .toArray(Position[]::new));
            way(
                    false,
                    IntStream.range(0, 12)
                            .mapToObj(j -> at(west + offset, south + 200 * j))
                            .toArray(Position[]::new));
        }
    }

    private void way(boolean oneWay, Position... points) {
        var way = new StringBuilder("<way id='" + (ways.size() + 1) + "'>");
        for (Position point : points) {
            nodes.putIfAbsent(point, nodes.size() + 1);
            way.append("<nd ref='").append(nodes.get(point)).append("'/>");
        }
        ways.add(way + "<tag k='highway' v='residential'/><tag k='oneway' v='" + (oneWay ? "yes" : "no") + "'/></way>");
    }

    private String xml() {
        var xml = new StringBuilder("<osm version='0.6'>\n");
        nodes.forEach((point, id) ->
                xml.append("<node id='" + id + "' lat='" + point.lat() + "' lon='" + point.lon() + "'/>\n"));
        return xml + String.join("\n", ways) + "</osm>";
    }
}
