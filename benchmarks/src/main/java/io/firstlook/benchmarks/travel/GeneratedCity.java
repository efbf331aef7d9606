package io.firstlook.benchmarks.travel;

import io.firstlook.planner.model.Position;
import io.firstlook.planner.travel.Closure;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A square of junctions, 150 m apart and a little askew. Every tenth street is a main road, with a forbidden turn wherever it
 * meets another, and every seventh is one-way. Of the other stretches between two main roads, one in fifty is private.
 */
final class GeneratedCity {
    private static final int BLOCKS = 10;
    private static final double LAT_STEP = 0.00135;
    private static final double LON_STEP = 0.00176;

    private final int side;

    GeneratedCity(int side) {
        this.side = side;
    }

    /** Four strips of water that enclose the streets round a point. */
    static List<Closure> floodsRound(Position site) {
        return List.of(
                flood(site, -5, -5, -4, 5),
                flood(site, 4, -5, 5, 5),
                flood(site, -5, -5, 5, -4),
                flood(site, -5, 4, 5, 5));
    }

    int junctions() {
        return side * side;
    }

    /** Anywhere on a square of this many junctions a side. */
    Position inTheMiddle(int square, Random random) {
        double margin = (side - square) / 2.0;
        return at(margin + random.nextDouble(square - 1), margin + random.nextDouble(square - 1));
    }

    Path writeTo(Path file) throws IOException {
        var random = new Random(1);
        try (Writer xml = Files.newBufferedWriter(file)) {
            xml.write("<osm version='0.6'>\n");
            for (int node = 0; node < junctions(); node++) {
                int row = node / side;
                Position point = at(row + random.nextDouble(-0.3, 0.3), node % side + random.nextDouble(-0.3, 0.3));
                xml.write("<node id='" + (node + 1) + "' lat='" + point.lat() + "' lon='" + point.lon() + "'/>\n");
            }
            for (int street = 0; street < side; street++) {
                for (int first = 0; first < side - 1; first += BLOCKS) {
                    xml.write(way(street, first, true, random));
                    xml.write(way(street, first, false, random));
                }
            }
            for (int row = 0; row < side - 1; row += BLOCKS) {
                for (int column = BLOCKS; column < side; column += BLOCKS) {
                    xml.write(noLeftTurn(row, column));
                }
            }
            xml.write("</osm>\n");
        }
        return file;
    }

    private static Position at(double row, double column) {
        return new Position(40 + row * LAT_STEP, -85 + column * LON_STEP);
    }

    private static Closure flood(Position site, int south, int west, int north, int east) {
        List<Position> ring = IntStream.range(0, 4)
                .mapToObj(corner -> new Position(
                        site.lat() + (corner < 2 ? south : north) * LAT_STEP,
                        site.lon() + (corner % 3 == 0 ? west : east) * LON_STEP))
                .toList();
        return new Closure(ring.toString(), Closure.Shape.AREA, ring, null, null);
    }

    private String way(int street, int first, boolean eastward, Random random) {
        String nodes = IntStream.range(first, Math.min(side, first + BLOCKS + 1))
                .mapToObj(i -> "<nd ref='" + (eastward ? nodeId(street, i) : nodeId(i, street)) + "'/>")
                .collect(Collectors.joining());
        boolean main = street % BLOCKS == 0;
        String oneWay = street % 7 != 3 ? "no" : street % 2 == 0 ? "yes" : "-1";
        return "<way id='" + wayId(street, first, eastward) + "'>" + nodes
                + tag("highway", main ? "primary" : "residential")
                + tag("oneway", oneWay)
                + tag("access", !main && random.nextInt(50) == 0 ? "private" : "yes") + "</way>\n";
    }

    private String noLeftTurn(int row, int column) {
        return "<relation id='" + nodeId(row, column) + "'>"
                + "<member type='way' role='from' ref='" + wayId(row, column - BLOCKS, true) + "'/>"
                + "<member type='node' role='via' ref='" + nodeId(row, column) + "'/>"
                + "<member type='way' role='to' ref='" + wayId(column, row, false) + "'/>"
                + tag("type", "restriction") + tag("restriction", "no_left_turn") + "</relation>\n";
    }

    private int nodeId(int row, int column) {
        return row * side + column + 1;
    }

    private int wayId(int street, int first, boolean eastward) {
        return 2 * nodeId(street, first) + (eastward ? 0 : 1);
    }

    private static String tag(String key, String value) {
        return "<tag k='" + key + "' v='" + value + "'/>";
    }
}
