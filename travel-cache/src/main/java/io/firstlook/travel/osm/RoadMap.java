package io.firstlook.travel.osm;

import com.graphhopper.GraphHopper;
import com.graphhopper.routing.ev.Subnetwork;
import com.graphhopper.routing.util.DefaultSnapFilter;
import com.graphhopper.routing.util.EdgeFilter;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.storage.index.LocationIndexTree;
import com.graphhopper.storage.index.Snap;
import com.graphhopper.util.FetchMode;
import com.graphhopper.util.PMap;
import com.graphhopper.util.PointList;
import com.graphhopper.util.shapes.BBox;
import io.firstlook.planner.model.Position;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The imported roads: where they lie, and what they cost to drive. Safe for use by several threads. */
final class RoadMap {
    /** The side of a tile in GraphHopper's location index. */
    private static final int TILE_METRES = 300;

    /** The point of a road that is nearest to some position. */
    record Snapped(int road, double along, double metresAway) {}

    final PassableGraph open;
    final int snapMetres;
    final Duration reach;
    private final GraphHopper graph;
    private final LocationIndexTree index;
    private final EdgeFilter drivable;

    RoadMap(GraphHopper graph, int snapMetres, Duration reach) {
        this.graph = graph;
        this.snapMetres = snapMetres;
        this.reach = reach;
        Weighting weighting = graph.createWeighting(graph.getProfile(TruckProfile.PROFILE), new PMap());
        // Leaves out scraps that join nothing, such as a gated car park or a way that the extract's edge has cut.
        drivable = new DefaultSnapFilter(
                weighting, graph.getEncodingManager().getBooleanEncodedValue(Subnetwork.key(TruckProfile.PROFILE)));
        index = (LocationIndexTree) graph.getLocationIndex();
        index.setMaxRegionSearch(2 * (snapMetres / TILE_METRES + 2));
        open = new PassableGraph(new RoadGraph(graph.getBaseGraph(), weighting, drivable));
    }

    /** Empty if no road is near enough. */
    Optional<Snapped> snap(Position position) {
        Snap snap = index.findClosest(position.lat(), position.lon(), drivable);
        if (!snap.isValid() || snap.getQueryDistance() > snapMetres) {
            return Optional.empty();
        }
        int road = snap.getClosestEdge().getEdge();
        return Optional.of(new Snapped(road, along(road, snap), snap.getQueryDistance()));
    }

    /** A road's points, from its start to its end. */
    List<Position> shapeOf(int road) {
        PointList points =
                graph.getBaseGraph().getEdgeIteratorStateForKey(2 * road).fetchWayGeometry(FetchMode.ALL);
        return IntStream.range(0, points.size())
                .mapToObj(i -> new Position(points.getLat(i), points.getLon(i)))
                .toList();
    }

    /** Every road that enters the box, and some that pass near it. */
    Set<Integer> roadsWithin(Position southWest, Position northEast) {
        Set<Integer> roads = new HashSet<>();
        index.query(new BBox(southWest.lon(), northEast.lon(), southWest.lat(), northEast.lat()), roads::add);
        roads.removeIf(road -> !open.network.isRoad(road));
        return roads;
    }

    private double along(int road, Snap snap) {
        if (snap.getSnappedPosition() == Snap.Position.TOWER) {
            return snap.getClosestNode() == open.network.start(road) ? 0 : 1;
        }
        List<Position> shape = shapeOf(road);
        var snapped = new Position(snap.getSnappedPoint().lat, snap.getSnappedPoint().lon);
        double before = metresOf(shape.subList(0, snap.getWayIndex() + 1))
                + shape.get(snap.getWayIndex()).metresTo(snapped);
        return before == 0 ? 0 : Math.min(1, before / metresOf(shape));
    }

    private static double metresOf(List<Position> line) {
        return IntStream.range(1, line.size())
                .mapToDouble(i -> line.get(i - 1).metresTo(line.get(i)))
                .sum();
    }
}
