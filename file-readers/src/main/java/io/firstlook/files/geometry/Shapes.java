package io.firstlook.files.geometry;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.firstlook.files.text.JsonText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Lineal;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PointExtracter;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.linearref.LengthIndexedLine;

/** Points, lines and areas: how a cell writes one, and where a crew is sent for it. An SRID of 0 names no system. */
public final class Shapes {
    private static final GeometryFactory GEOMETRIES = new GeometryFactory();
    private static final Pattern WELL_KNOWN_TEXT = Pattern.compile(
            "(?is)(?:SRID=(\\d{1,9}); ?)?((?:MULTI|POINT|LINESTRING|POLYGON|GEOMETRY)(?:[A-Z ]*+\\(.*|[A-Z ]* EMPTY))");
    private static final Pattern WELL_KNOWN_BINARY = Pattern.compile("(?:\\\\x|0x)?(0[01]\\p{XDigit}{40,}+)");

    /** A number is up to six letters, of which the last is from a lower range. No latitude that matters has under four. */
    private static final Pattern POLYLINE = Pattern.compile("[_-~]{3,5}[?-^](?:[_-~]{0,5}+[?-^])++");

    private Shapes() {}

    /** As {@link #read}, but only a shape that is somewhere. */
    public static Optional<Geometry> parse(String text) {
        return read(text)
                .filter(shape -> !shape.isEmpty()
                        && Arrays.stream(shape.getCoordinates()).allMatch(Coordinate::isValid));
    }

    /** Reads WKT, WKB in hexadecimal, JSON or an encoded polyline. */
    public static Optional<Geometry> read(String text) {
        try {
            Matcher words = WELL_KNOWN_TEXT.matcher(text);
            if (words.matches()) {
                Geometry shape = new WKTReader().read(words.group(2));
                shape.setSRID(words.group(1) == null ? 0 : Integer.parseInt(words.group(1)));
                return Optional.of(shape);
            }
            Matcher binary = WELL_KNOWN_BINARY.matcher(text);
            if (binary.matches()) {
                return Optional.of(new WKBReader().read(WKBReader.hexToBytes(binary.group(1))));
            }
            if (text.startsWith("{")) {
                return JsonShapes.in("geometry", JsonText.values(text).get(0));
            }
            return POLYLINE.matcher(text).matches() ? of(List.of(decode(text))) : Optional.empty();
        } catch (ParseException | JsonProcessingException | IllegalArgumentException | StackOverflowError broken) {
            // JTS's readers set no limit to collections within collections.
            return Optional.empty();
        }
    }

    /** Google's format: steps in lat and lon by turns, in 100,000ths of a degree, five bits to a letter. */
    private static List<Coordinate> decode(String polyline) {
        List<Coordinate> path = new ArrayList<>();
        long[] latLon = new long[2];
        int numbers = 0;
        long step = 0;
        int shift = 0;
        for (int at = 0; at < polyline.length(); at++) {
            int bits = polyline.charAt(at) - '?';
            step |= (bits & 31L) << shift;
            shift += 5;
            if (bits < 32) {
                latLon[numbers++ % 2] += step % 2 == 0 ? step >> 1 : ~(step >> 1);
                if (numbers % 2 == 0) {
                    path.add(new Coordinate(latLon[1] / 1e5, latLon[0] / 1e5));
                }
                step = 0;
                shift = 0;
            }
        }
        return numbers % 2 == 0 ? path : List.of();
    }

    /** For paths that do not say what they are. Closed ones are an area. */
    static Optional<Geometry> of(List<List<Coordinate>> paths) {
        return paths.stream().allMatch(path -> path.size() > 3 && path.get(0).equals(path.get(path.size() - 1)))
                ? area(paths)
                : line(paths);
    }

    /** The longest of the paths. One that goes nowhere is a point. */
    static Optional<Geometry> line(List<List<Coordinate>> paths) {
        return paths.stream()
                .filter(path -> !path.isEmpty())
                .map(path -> new CoordinateList(path.toArray(Coordinate[]::new), false).toCoordinateArray())
                .<Geometry>map(
                        path -> path.length == 1 ? GEOMETRIES.createPoint(path[0]) : GEOMETRIES.createLineString(path))
                .max(Comparator.comparingDouble(Geometry::getLength));
    }

    /** The largest ring, less those within it. So it does not matter how a format orders or winds its rings. */
    static Optional<Geometry> area(List<List<Coordinate>> paths) {
        List<Polygon> rings = paths.stream()
                .filter(path -> path.size() > 2)
                .map(Shapes::closed)
                .sorted(Comparator.comparingDouble(Polygon::getArea).reversed())
                .toList();
        if (rings.isEmpty() || rings.get(0).getArea() == 0) {
            return line(paths);
        }
        Polygon outer = rings.get(0);
        return Optional.of(GEOMETRIES.createPolygon(
                outer.getExteriorRing(),
                rings.stream()
                        .skip(1)
                        .filter(ring -> ring.getArea() < outer.getArea()
                                && outer.getEnvelopeInternal().contains(ring.getEnvelopeInternal()))
                        .map(Polygon::getExteriorRing)
                        .toArray(LinearRing[]::new)));
    }

    private static Polygon closed(List<Coordinate> path) {
        var ring = new CoordinateList(path.toArray(Coordinate[]::new));
        ring.closeRing();
        return GEOMETRIES.createPolygon(ring.toCoordinateArray());
    }

    /** The shape's own point if it has one. Else a point on it, which the centroid of a crescent is not. */
    public static Point site(Geometry shape) {
        List<?> points = PointExtracter.getPoints(shape);
        Geometry own = GEOMETRIES.buildGeometry(points);
        if (!own.isEmpty()) {
            return own.getInteriorPoint();
        }
        return shape instanceof Lineal
                ? GEOMETRIES.createPoint(new LengthIndexedLine(shape).extractPoint(shape.getLength() / 2))
                : shape.getInteriorPoint();
    }

    public static boolean hasPoint(Geometry shape) {
        return !PointExtracter.getPoints(shape).isEmpty();
    }
}
