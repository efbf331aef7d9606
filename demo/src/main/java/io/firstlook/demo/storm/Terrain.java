package io.firstlook.demo.storm;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.travel.Closure;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.locationtech.jts.operation.distance.DistanceOp;

/** What the simulated crews drive on: the provider's roads or straight lines, and each AWC's closures. */
public final class Terrain {
    private static final GeometryFactory SHAPES = new GeometryFactory();

    /** About ten metres, by which a crew keeps clear of a closure. */
    private static final double CLEARANCE_DEGREES = 1e-4;

    private final Function<String, Roads> newRoads;
    private final Map<String, Roads> roads = new HashMap<>();
    private final Map<String, Roads> unclosedRoads = new HashMap<>();
    private final Map<String, List<Closure>> closures = new HashMap<>();

    /**
     * A leg, and the line that it follows.
     *
     * @param cutOff whether it ends at a closure, with no way on to the site
     */
    record Way(Leg leg, List<Position> line, boolean cutOff) {

        /** Where a crew is after this long. */
        Position after(Duration driven) {
            double share = leg instanceof Leg.Drivable drive
                    ? (double) driven.toMillis()
                            / (double) Math.max(1, drive.time().toMillis())
                    : 0;
            LineString road = lineOf(line);
            return positionOf(new LengthIndexedLine(road).extractPoint(Math.max(0, share) * road.getLength()));
        }
    }

    /** @param newRoads gives an AWC roads that wait for their times */
    public Terrain(Function<String, Roads> newRoads) {
        this.newRoads = newRoads;
    }

    public static Terrain of(TravelTimes times) {
        return new Terrain(awc -> Roads.fixed(times, TravelSource.ESTIMATE));
    }

    public void close(String awc, List<Closure> inForce) {
        if (!inForce.equals(closuresOf(awc))) {
            closures.put(awc, inForce);
            roadsOf(awc).avoid(inForce);
        }
    }

    List<Closure> closuresOf(String awc) {
        return closures.getOrDefault(awc, List.of());
    }

    TravelTimes timesOf(String awc) {
        return roadsOf(awc).atHand();
    }

    Way between(String awc, Place from, Place to) {
        Roads own = roadsOf(awc);
        Leg leg = own.atHand().leg(from, to);
        if (leg instanceof Leg.Blocked && !closuresOf(awc).isEmpty()) {
            Roads unclosed = unclosedRoads.computeIfAbsent(awc, newRoads);
            if (unclosed.atHand().leg(from, to) instanceof Leg.Drivable usual) {
                LineString road = lineOf(unclosed.route(from, to));
                return instead(usual, road, upToClosure(road, closuresOf(awc)), true);
            }
        }
        List<Position> line = own.route(from, to);
        if (own.condition().avoidsClosures() || closuresOf(awc).isEmpty() || !(leg instanceof Leg.Drivable drive)) {
            return new Way(leg, line, false);
        }
        return instead(drive, lineOf(line), around(lineOf(line), closuresOf(awc)), false);
    }

    /** Another line than the drive's own, at the same speed. */
    private static Way instead(Leg.Drivable drive, LineString own, Geometry other, boolean cutOff) {
        double longer = own.getLength() == 0 ? 1 : other.getLength() / own.getLength();
        return new Way(
                new Leg.Drivable(
                        Duration.ofMillis(Math.round((double) drive.time().toMillis() * longer)),
                        (int) (drive.metres() * longer),
                        drive.source()),
                Stream.of(other.getCoordinates()).map(Terrain::positionOf).toList(),
                cutOff);
    }

    /** A closed road is drawn by hand and may lie beside the real one, so the nearest approach counts as meeting it. */
    private static Geometry upToClosure(LineString road, List<Closure> closures) {
        Geometry closed =
                SHAPES.buildGeometry(closures.stream().map(Terrain::shapeOf).toList());
        Geometry met = road.intersection(closed.buffer(road.distance(closed) + 2 * CLEARANCE_DEGREES));
        var along = new LengthIndexedLine(road);
        return along.extractLine(
                0,
                Stream.of(met.getCoordinates())
                        .mapToDouble(along::project)
                        .min()
                        .orElse(0));
    }

    private Roads roadsOf(String awc) {
        return roads.computeIfAbsent(awc, newRoads);
    }

    /** With no road map, a crew stops at the edge of a closure that holds its site, and skirts those in between. */
    private static LineString around(LineString straight, List<Closure> closures) {
        Point start = straight.getStartPoint();
        Point end = straight.getEndPoint();
        List<Geometry> shapes = closures.stream().map(Terrain::shapeOf).toList();
        for (Geometry shape : shapes) {
            if (shape.covers(end)) {
                // Further off than a detour passes, so that the next drive can begin with one.
                Geometry margin = shape.buffer(2 * CLEARANCE_DEGREES);
                Geometry edge = margin.covers(start) ? margin.getBoundary() : margin.intersection(straight);
                end = SHAPES.createPoint(DistanceOp.nearestPoints(edge, start)[0]);
            }
        }
        LineString direct = SHAPES.createLineString(new Coordinate[] {start.getCoordinate(), end.getCoordinate()});
        Geometry hull = shapes.stream()
                .filter(direct::intersects)
                .map(shape -> shape.buffer(CLEARANCE_DEGREES))
                .reduce(direct, Geometry::union)
                .convexHull();
        List<Coordinate> ring = new ArrayList<>(List.of(hull.getCoordinates()));
        if (hull.getDimension() < 2 || !ring.containsAll(List.of(direct.getCoordinates()))) {
            return direct;
        }
        ring.remove(0);
        Collections.rotate(ring, -ring.indexOf(start.getCoordinate()));
        LineString oneSide = SHAPES.createLineString(
                ring.subList(0, ring.indexOf(end.getCoordinate()) + 1).toArray(Coordinate[]::new));
        ring.add(start.getCoordinate());
        LineString other = SHAPES.createLineString(
                ring.subList(ring.indexOf(end.getCoordinate()), ring.size()).toArray(Coordinate[]::new));
        return oneSide.getLength() <= other.getLength() ? oneSide : other.reverse();
    }

    private static Geometry shapeOf(Closure closure) {
        LineString outline = lineOf(closure.outline());
        return closure.shape() == Closure.Shape.AREA ? outline.convexHull() : outline;
    }

    private static LineString lineOf(List<Position> points) {
        return SHAPES.createLineString(points.stream()
                .map(point -> new Coordinate(point.lon(), point.lat()))
                .toArray(Coordinate[]::new));
    }

    private static Position positionOf(Coordinate point) {
        return new Position(point.y, point.x);
    }
}
