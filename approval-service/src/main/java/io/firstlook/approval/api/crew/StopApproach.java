package io.firstlook.approval.api.crew;

import io.firstlook.approval.board.AwcBoard;
import io.firstlook.dispatch.board.Card;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.travel.Closure;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * How a crew gets to one of its stops. The closures come straight from the controls, so they show under every provider and
 * before the roads are worked out.
 *
 * @param driveTo null if the site is cut off, or closed with no place short of it known
 * @param shortMetres from there to the site, in a straight line
 */
record StopApproach(String ticket, @Nullable Position driveTo, long shortMetres, List<Warning> closures) {
    private static final GeometryFactory SHAPES = new GeometryFactory();

    /** A site this near to a closed road is on it. */
    private static final double ROADSIDE_METRES = 30;

    /** A map app picks its own road, which may stray this much further from the straight line than one as long as the plan's. */
    private static final double STRAY_METRES = 300;

    /** A closure at the site, or one that a map app might lead through. */
    record Warning(
            String id,
            boolean atSite,
            @Nullable String note,
            @Nullable Instant until) {}

    static List<StopApproach> of(AwcBoard board, Card.CrewCard crew) {
        List<Closure> closures = board.closures();
        return crew.published().stops().stream()
                .map(stop -> of(
                        stop,
                        crew.stopsShort().get(stop.ticket()),
                        crew.cutOff().contains(stop.ticket()),
                        closures))
                .toList();
    }

    private static StopApproach of(Stop stop, @Nullable Position end, boolean cutOff, List<Closure> closures) {
        Position site = stop.position();
        Geometry way = SHAPES.createLineString(around(site, List.of(stop.from().position(), site)));
        Geometry last = SHAPES.createLineString(around(site, List.of(end == null ? site : end, site)));
        Geometry here = SHAPES.createPoint(new Coordinate(0, 0));
        // No road of that length leaves the ellipse around its two ends, and this is half the width of that.
        double stray = Math.sqrt(Math.max(0, Math.pow(stop.metres(), 2) - Math.pow(way.getLength(), 2))) / 2;
        List<Warning> warnings = new ArrayList<>();
        for (Closure closure : closures) {
            Geometry shape = shapeOf(closure, site);
            boolean atSite = shape.distance(end == null ? here : last)
                    <= (end == null && closure.shape() == Closure.Shape.AREA ? 0 : ROADSIDE_METRES);
            if (atSite || cutOff || shape.distance(way) <= stray + STRAY_METRES) {
                warnings.add(new Warning(closure.id(), atSite, closure.note(), closure.until()));
            }
        }
        warnings.sort(Comparator.comparing(warning -> !warning.atSite));
        boolean closedOff = end == null ? warnings.stream().anyMatch(Warning::atSite) : isClosed(end, closures);
        return cutOff || closedOff
                ? new StopApproach(stop.ticket(), null, 0, warnings)
                : new StopApproach(stop.ticket(), end == null ? site : end, Math.round(last.getLength()), warnings);
    }

    /** A closure may have grown since the place short of it was found. */
    private static boolean isClosed(Position place, List<Closure> closures) {
        Geometry here = SHAPES.createPoint(new Coordinate(0, 0));
        return closures.stream()
                .map(closure -> shapeOf(closure, place))
                .anyMatch(shape -> shape.getDimension() == 2
                        && shape.distance(here) == 0
                        && shape.getBoundary().distance(here) > ROADSIDE_METRES);
    }

    private static Geometry shapeOf(Closure closure, Position origin) {
        List<Position> points = new ArrayList<>(closure.outline());
        if (closure.shape() == Closure.Shape.ROAD) {
            return SHAPES.createLineString(around(origin, points));
        }
        points.add(points.get(0));
        return SHAPES.createPolygon(around(origin, points));
    }

    /** In metres east and north of the origin. */
    private static Coordinate[] around(Position origin, List<Position> points) {
        double east = Position.METRES_A_DEGREE * Math.cos(Math.toRadians(origin.lat()));
        return points.stream()
                .map(point -> new Coordinate(
                        (point.lon() - origin.lon()) * east, (point.lat() - origin.lat()) * Position.METRES_A_DEGREE))
                .toArray(Coordinate[]::new);
    }
}
