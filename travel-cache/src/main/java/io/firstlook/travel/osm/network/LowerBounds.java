package io.firstlook.travel.osm.network;

import com.graphhopper.storage.BaseGraph;
import com.graphhopper.storage.NodeAccess;
import com.graphhopper.util.shapes.BBox;
import io.firstlook.planner.model.Position;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/** The heuristic of an A* search: the least that it can cost to get back into the box round the ends, as the crow flies. */
public final class LowerBounds {
    /** Allows for the rounding of costs, and for the curve of the earth. */
    private static final double SAFETY = 0.98;

    /** The speed of a shorter road is blurred by rounding. */
    private static final double SHORTEST_METRES = 10;

    private final RoadGraph graph;

    /** Each junction's place, east and then north, in milliseconds at the map's top speed. */
    private final int[] places;

    LowerBounds(BaseGraph imported, RoadGraph graph) {
        this.graph = graph;
        double millisAMetre = IntStream.range(0, 2 * graph.roads())
                .mapToLong(graph::cost)
                .filter(cost -> cost != PackedCost.NEVER && PackedCost.metres(cost) >= SHORTEST_METRES)
                .mapToDouble(cost -> PackedCost.millis(cost) / PackedCost.metres(cost))
                .min()
                .orElse(0);
        BBox bounds = imported.getBounds();
        double north = SAFETY * millisAMetre * Math.toRadians(Position.EARTH_RADIUS_METRES);
        double east = north * Math.cos(Math.toRadians(Math.max(-bounds.minLat, bounds.maxLat)));
        NodeAccess junctions = imported.getNodeAccess();
        places = new int[2 * graph.junctions()];
        for (int junction = 0; junction < graph.junctions(); junction++) {
            places[2 * junction] = (int) (east * (junctions.getLon(junction) - bounds.minLon));
            places[2 * junction + 1] = (int) (north * (junctions.getLat(junction) - bounds.minLat));
        }
    }

    /** By junction. It keeps a search of one district from spreading over the state around it. */
    public IntToLongFunction towards(RoadPoint[] ends) {
        var box = new Envelope();
        for (RoadPoint end : ends) {
            for (int junction : new int[] {graph.start(end.road()), graph.end(end.road())}) {
                box.expandToInclude(places[2 * junction], places[2 * junction + 1]);
            }
        }
        return junction -> {
            double east = outside(places[2 * junction], box.getMinX(), box.getMaxX());
            double north = outside(places[2 * junction + 1], box.getMinY(), box.getMaxY());
            return east + north == 0 ? 0 : PackedCost.of((long) Math.sqrt(east * east + north * north), 0);
        };
    }

    private static double outside(double value, double least, double most) {
        return value < least ? least - value : value > most ? value - most : 0;
    }
}
