package io.firstlook.system.console;

import io.firstlook.planner.model.Position;
import io.firstlook.system.SharedServers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/**
 * An extract of 40 km by 40 km round the {@link District}, as a grid a little askew. "Road 0" runs east along its southern
 * edge and "Avenue 0" north along its western one. Every tenth is a main road, and the town of Middleton lies in the middle.
 */
final class County {
    static final Position MIDDLE = new Position(42.94, -72.30);

    private static final double LAT_SPAN = 0.36;
    private static final double LON_SPAN = 0.48;
    private static final int BLOCKS = 10;

    private County() {}

    /** With this many junctions a side. */
    static Path extract(int side) {
        Path file = newFolder().resolve("county.osm");
        var random = new Random(1);
        try (Writer xml = Files.newBufferedWriter(file)) {
            xml.write("<osm version='0.6'>\n");
            for (int node = 0; node < side * side; node++) {
                int row = node / side;
                xml.write("<node id='%d' lat='%s' lon='%s'/>\n"
                        .formatted(
                                node + 1,
                                MIDDLE.lat() + LAT_SPAN * ((row + random.nextDouble(-0.05, 0.05)) / (side - 1) - 0.5),
                                MIDDLE.lon()
                                        + LON_SPAN
                                                * ((node % side + random.nextDouble(-0.05, 0.05)) / (side - 1) - 0.5)));
            }
            xml.write("<node id='%d' lat='%s' lon='%s'><tag k='place' v='town'/><tag k='name' v='Middleton'/></node>\n"
                    .formatted(side * side + 1, MIDDLE.lat(), MIDDLE.lon()));
            for (int street = 0; street < side; street++) {
                for (int first = 0; first < side - 1; first += BLOCKS) {
                    int blocks = Math.min(BLOCKS, side - 1 - first);
                    xml.write(way("Road", street, 1 + street * side + first, 1, blocks));
                    xml.write(way("Avenue", street, 1 + first * side + street, side, blocks));
                }
            }
            xml.write("</osm>\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file;
    }

    static String yaml(Path extract) {
        return "travel: {osm: {roads: '%s', graphs: '%s'}}\n".formatted(extract.toAbsolutePath(), newFolder());
    }

    static Path newFolder() {
        return SharedServers.folder(SharedServers.uniqueName());
    }

    private static String way(String name, int street, int start, int step, int blocks) {
        var way = new StringBuilder("<way id='" + (2 * start + (step == 1 ? 0 : 1)) + "'>");
        for (int block = 0; block <= blocks; block++) {
            way.append("<nd ref='").append(start + block * step).append("'/>");
        }
        return way
                + "<tag k='highway' v='%s'/><tag k='name' v='%s %d'/></way>\n"
                        .formatted(street % BLOCKS == 0 ? "primary" : "residential", name, street);
    }
}
