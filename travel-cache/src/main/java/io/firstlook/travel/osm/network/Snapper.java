package io.firstlook.travel.osm.network;

import io.firstlook.planner.model.Position;
import io.firstlook.travel.osm.extract.RoadKind;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.linearref.LengthIndexedLine;

/** Chooses the road from which a site is reached: the nearest on its own side of any water where a truck can stop. */
final class Snapper {
    /** A site that is further from every road is off the map. */
    static final int FURTHEST_METRES = 20_000;

    /** How much further than a road across the water one on the site's own side may be. */
    private static final double DETOUR_METRES = 2_000;

    /** By how much a motorway or a bridge must be nearer than a street. */
    private static final double CLEARWAY_METRES = 200;

    /** By how much a small island's road must be nearer than the network, since positions are no better than this. */
    private static final double ISLAND_METRES = 50;

    /** The same for a drive or a car park that joins nothing, and for a street behind a bollard. A crew can walk in. */
    private static final double SCRAP_METRES = 500;

    private static final double AT_JUNCTION_METRES = 1;

    /**
     * The point of a road that is nearest to a site.
     *
     * @param acrossWater whether water parts the site from this road, and from every other
     */
    record Snapped(int road, double along, double metresAway, boolean acrossWater) {}

    private record Candidate(int road, double along, Coordinate point, double metres, double rank) {
        Snapped snapped(boolean acrossWater) {
            return new Snapped(road, along, metres, acrossWater);
        }
    }

    private final RoadMap map;
    private final LocalProjection plane;
    private final Coordinate site = new Coordinate(0, 0);

    private Snapper(RoadMap map, Position site) {
        this.map = map;
        this.plane = new LocalProjection(site);
    }

    /** Empty for a site that is off the map. */
    static Optional<Snapped> snap(Position site, RoadMap map) {
        return new Snapper(map, site).inWideningCircles();
    }

    private Optional<Snapped> inWideningCircles() {
        double limit = Math.max(FURTHEST_METRES, map.snapMetres);
        for (double radius = 100; ; radius = Math.min(limit, 1.5 * radius)) {
            Set<Integer> edges = map.edgesWithin(new Envelope(-radius, radius, -radius, radius), plane);
            List<Candidate> candidates = candidates(edges, radius);
            var waters = new WaterCrossings(map, edges, plane);
            Optional<Candidate> dry = candidates.stream()
                    .filter(candidate -> !waters.part(site, candidate.point()))
                    .findFirst();
            if (!candidates.isEmpty()) {
                limit = Math.min(limit, candidates.get(0).rank() + DETOUR_METRES);
            }
            if (radius >= limit || (dry.isPresent() && dry.get().rank() <= radius)) {
                return dry.or(() -> candidates.stream().findFirst()).map(best -> best.snapped(dry.isEmpty()));
            }
        }
    }

    private List<Candidate> candidates(Set<Integer> edges, double radius) {
        return edges.stream()
                .filter(road -> map.graph.isRoad(road) && map.graph.kind(road).allowsStopping())
                .map(this::candidate)
                .filter(candidate -> candidate.metres() <= radius)
                .sorted(Comparator.comparingDouble(Candidate::rank).thenComparingInt(Candidate::road))
                .toList();
    }

    private Candidate candidate(int road) {
        LineString line = plane.line(map.shapeOf(road));
        var measured = new LengthIndexedLine(line);
        double before = measured.project(site);
        double after = line.getLength() - before;
        Coordinate point = measured.extractPoint(before);
        double along =
                Math.min(before, after) >= AT_JUNCTION_METRES ? before / line.getLength() : before < after ? 0 : 1;
        return new Candidate(road, along, point, point.distance(site), point.distance(site) + handicap(road));
    }

    private double handicap(int road) {
        double clearway = map.graph.kind(road) == RoadKind.CLEARWAY ? CLEARWAY_METRES : 0;
        int junction = map.graph.start(road);
        if (!map.islands.isSmallAt(junction)) {
            return clearway;
        }
        return clearway + (map.islands.isApartAt(junction) ? ISLAND_METRES : SCRAP_METRES);
    }
}
