package io.firstlook.benchmarks.travel;

import io.firstlook.planner.model.Position;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A city of 317 by 317 junctions, 150 m apart and a little askew. Every tenth street is a main road, and every seventh is one-way. */
final class GeneratedCity {
    static final int SIDE = 317;
    private static final double LAT_STEP = 0.00135;
    private static final double LON_STEP = 0.00176;

    private GeneratedCity() {}

    static Position anywhere(Random random) {
        return at(random.nextDouble(SIDE - 1), random.nextDouble(SIDE - 1));
    }

    static Path writeTo(Path file) throws IOException {
        var random = new Random(1);
        try (Writer xml = Files.newBufferedWriter(file)) {
            xml.write("<osm version='0.6'>\n");
            for (int node = 0; node < SIDE * SIDE; node++) {
                int row = node / SIDE;
                Position point = at(row + random.nextDouble(-0.3, 0.3), node % SIDE + random.nextDouble(-0.3, 0.3));
                xml.write("<node id='" + (node + 1) + "' lat='" + point.lat() + "' lon='" + point.lon() + "'/>\n");
            }
            for (int street = 0; street < SIDE; street++) {
                xml.write(way(2 * street + 1, street, street * SIDE, 1));
                xml.write(way(2 * street + 2, street, street, SIDE));
            }
            xml.write("</osm>\n");
        }
        return file;
    }

    private static Position at(double row, double column) {
        return new Position(40 + row * LAT_STEP, -85 + column * LON_STEP);
    }

    private static String way(int id, int street, int firstNode, int stride) {
        String nodes = IntStream.range(0, SIDE)
                .mapToObj(i -> "<nd ref='" + (firstNode + i * stride + 1) + "'/>")
                .collect(Collectors.joining());
        String oneWay = street % 7 != 3 ? "no" : street % 2 == 0 ? "yes" : "-1";
        return "<way id='" + id + "'>" + nodes + "<tag k='highway' v='" + (street % 10 == 0 ? "primary" : "residential")
                + "'/><tag k='oneway' v='" + oneWay + "'/></way>\n";
    }
}
