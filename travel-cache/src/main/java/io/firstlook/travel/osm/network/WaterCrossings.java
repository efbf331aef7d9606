package io.firstlook.travel.osm.network;

import io.firstlook.travel.osm.extract.RoadKind;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;

/** The rivers and shores in one part of the map. */
final class WaterCrossings {
    /** Positions and maps are too rough to say on which bank a site lies that is this near to a road. */
    private static final double DOUBT_METRES = 50;

    private final List<Coordinate[]> rivers;
    private final List<Coordinate[]> shores;

    WaterCrossings(RoadMap map, Set<Integer> edges, LocalProjection plane) {
        rivers = lines(RoadKind.RIVER, map, edges, plane);
        shores = lines(RoadKind.SHORE, map, edges, plane);
    }

    /** Whether a straight line crosses water. One that crosses a single shore ends in it, as a rough position may. */
    boolean part(Coordinate from, Coordinate to) {
        return from.distance(to) > DOUBT_METRES && (crossings(rivers, from, to) > 0 || crossings(shores, from, to) > 1);
    }

    private static List<Coordinate[]> lines(RoadKind kind, RoadMap map, Set<Integer> edges, LocalProjection plane) {
        return edges.stream()
                .filter(edge -> map.graph.kind(edge) == kind)
                .map(edge -> plane.line(map.shapeOf(edge)).getCoordinates())
                .toList();
    }

    private static int crossings(List<Coordinate[]> lines, Coordinate from, Coordinate to) {
        int crossings = 0;
        for (Coordinate[] line : lines) {
            for (int i = 1; i < line.length; i++) {
                if (separates(from, to, line[i - 1], line[i]) && separates(line[i - 1], line[i], from, to)) {
                    crossings++;
                }
            }
        }
        return crossings;
    }

    /** A point on the line counts as right of it, so a crossing at a bend is counted once. */
    private static boolean separates(Coordinate from, Coordinate to, Coordinate one, Coordinate other) {
        return (Orientation.index(from, to, one) == Orientation.LEFT)
                != (Orientation.index(from, to, other) == Orientation.LEFT);
    }
}
