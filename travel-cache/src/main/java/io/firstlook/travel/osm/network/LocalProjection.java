package io.firstlook.travel.osm.network;

import io.firstlook.planner.model.Position;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.linearref.LengthIndexedLine;

/** A flat map in metres, true enough near its origin. */
public final class LocalProjection {
    static final GeometryFactory SHAPES = new GeometryFactory();

    private final Position origin;
    private final double metresADegreeEast;

    public LocalProjection(Position origin) {
        this.origin = origin;
        metresADegreeEast = Position.METRES_A_DEGREE * Math.max(0.01, Math.cos(Math.toRadians(origin.lat())));
    }

    /** The part of a line between two shares of its length. It runs backwards if they do. */
    public static Geometry stretch(LineString line, double from, double to) {
        return new LengthIndexedLine(line).extractLine(from * line.getLength(), to * line.getLength());
    }

    public LineString line(List<Position> points) {
        return SHAPES.createLineString(points.stream().map(this::coordinateOf).toArray(Coordinate[]::new));
    }

    /** Rounded to a millionth of a degree, about 10 cm. */
    public Position positionOf(Coordinate point) {
        return new Position(
                rounded(origin.lat() + point.y / Position.METRES_A_DEGREE, 90),
                rounded(origin.lon() + point.x / metresADegreeEast, 180));
    }

    private Coordinate coordinateOf(Position point) {
        return new Coordinate(
                (point.lon() - origin.lon()) * metresADegreeEast,
                (point.lat() - origin.lat()) * Position.METRES_A_DEGREE);
    }

    private static double rounded(double degrees, int most) {
        return Math.max(-most, Math.min(most, Math.round(degrees * 1e6) / 1e6));
    }
}
