package io.firstlook.files.territory;

import io.firstlook.planner.model.Position;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The area that an AWC serves. It is safe to share between threads. */
public final class Boundary {
    private static final GeometryFactory SHAPES = new GeometryFactory();

    private final PreparedGeometry area;
    private final IndexedFacetDistance edge;

    private Boundary(Geometry area) {
        this.area = PreparedGeometryFactory.prepare(area);
        this.edge = new IndexedFacetDistance(area);
    }

    /**
     * The union of polygons, each an outer ring and then its holes. Open and self-crossing rings are mended.
     *
     * @throws IllegalArgumentException if they enclose nothing
     */
    public static Boundary of(List<List<List<Position>>> polygons) {
        Geometry area =
                OverlayNGRobust.union(polygons.stream().map(Boundary::polygon).toList(), SHAPES);
        if (area == null || area.getArea() == 0) {
            throw new IllegalArgumentException("the boundary encloses no area");
        }
        return new Boundary(area);
    }

    synchronized boolean covers(Position position) {
        return area.covers(point(position));
    }

    /** Zero inside. The nearest point is sought in degrees, so the distance can be somewhat too long. */
    synchronized double metresTo(Position position) {
        if (covers(position)) {
            return 0;
        }
        Coordinate nearest = edge.nearestPoints(point(position))[0];
        return position.metresTo(new Position(nearest.y, nearest.x));
    }

    private static Geometry polygon(List<List<Position>> rings) {
        if (rings.isEmpty()) {
            return SHAPES.createPolygon();
        }
        LinearRing[] holes = rings.stream().skip(1).map(Boundary::ring).toArray(LinearRing[]::new);
        return GeometryFixer.fix(SHAPES.createPolygon(ring(rings.get(0)), holes));
    }

    private static LinearRing ring(List<Position> corners) {
        if (corners.size() < 3) {
            throw new IllegalArgumentException("a ring of the boundary has fewer than three corners");
        }
        return SHAPES.createLinearRing(Stream.concat(corners.stream(), Stream.of(corners.get(0)))
                .map(corner -> new Coordinate(corner.lon(), corner.lat()))
                .toArray(Coordinate[]::new));
    }

    private static Point point(Position position) {
        return SHAPES.createPoint(new Coordinate(position.lon(), position.lat()));
    }
}
