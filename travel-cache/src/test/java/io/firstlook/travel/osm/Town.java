package io.firstlook.travel.osm;

import static io.firstlook.travel.osm.Sketch.ONE_WAY;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.travel.Closure;
import io.firstlook.travel.Storms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
public final class Town {
    private static final double METRES_A_DEGREE = Math.toRadians(Position.EARTH_RADIUS_METRES);

    private Town() {}

    public static Path writeTo(Path file) throws IOException {
        var town = new Sketch();
        grid(town, 0, 0);
        grid(town, 3200, 0);
        grid(town, 0, 5000);
        grid(town, 3200, 5000);
        town.street(2200, 400, 3200, 400)
                .street(2200, 1800, 3200, 1800)
                .way(ONE_WAY, 3200, 2200, 3200, 5000)
                .street(0, 1000, -1000, 1000)
                .way(ONE_WAY, 400, 0, 400, -400)
                .way(ONE_WAY, 400, -400, 1200, -400)
                .way(ONE_WAY, 1200, -400, 1200, 0);
        return Files.writeString(file, town.xml());
    }

    public static Position at(double x, double y) {
        return new Position(0.5 + y / METRES_A_DEGREE, 10 + x / METRES_A_DEGREE);
    }

    public static Place place(double x, double y) {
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

    private static void grid(Sketch town, int west, int south) {
        for (int i = 0; i < 12; i++) {
            int offset = 200 * i;
            town.street(IntStream.range(0, 12)
                    .flatMap(j -> IntStream.of(west + 200 * j, south + offset))
                    .toArray());
            town.street(IntStream.range(0, 12)
                    .flatMap(j -> IntStream.of(west + offset, south + 200 * j))
                    .toArray());
        }
    }
}
