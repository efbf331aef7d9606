package io.firstlook.travel.osm.extract;

import com.graphhopper.reader.ReaderNode;
import com.graphhopper.reader.ReaderWay;
import com.graphhopper.routing.util.FerrySpeedCalculator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What an edge of the graph is, as far as that bears on reaching a site. Kept graphs store these by their order. */
public enum RoadKind {
    STREET,
    /** A drive, a car park's aisle or a track. */
    SERVICE,
    /** A motorway or a bridge, where a truck stops only if it must. */
    CLEARWAY,
    TUNNEL,
    FERRY,
    /** GraphHopper gives a barrier an edge of its own, of no length. */
    GATE,
    /** Any other barrier, such as a bollard, or a ford. */
    BARRIER,
    RIVER,
    SHORE,
    POND;

    /** A crew walks round a water whose outline is shorter. */
    private static final double LONGEST_POND_METRES = 1_000;

    static RoadKind of(ReaderWay way) {
        Optional<ReaderNode> barrier = barrierOf(way);
        if (barrier.isPresent()) {
            return isGate(barrier.get()) ? GATE : BARRIER;
        }
        if (FerrySpeedCalculator.isFerry(way)) {
            return FERRY;
        }
        if (isWater(way)) {
            return waterOf(way);
        }
        if (has(way, "tunnel")) {
            return TUNNEL;
        }
        if (has(way, "bridge") || has(way, "motorroad") || way.hasTag("highway", "motorway", "motorway_link")) {
            return CLEARWAY;
        }
        return way.hasTag("highway", "service", "track") ? SERVICE : STREET;
    }

    public static boolean isWater(ReaderWay way) {
        boolean wet = way.hasTag("waterway", "river", "canal")
                || way.hasTag("natural", "water", "coastline")
                || way.hasTag("place", "island", "islet");
        return wet && !way.hasTag("highway") && !has(way, "tunnel") && !has(way, "intermittent");
    }

    static boolean isGate(ReaderNode node) {
        return node.hasTag(
                "barrier", "gate", "lift_gate", "swing_gate", "sliding_gate", "hampshire_gate", "bump_gate", "chain");
    }

    /** The barrier for which the edge that is being imported stands, if it is such an edge. */
    static Optional<ReaderNode> barrierOf(ReaderWay way) {
        if (!way.hasTag("gh:barrier_edge")) {
            return Optional.empty();
        }
        List<Map<String, Object>> nodes = way.getTag("node_tags", List.of());
        return Optional.of(new ReaderNode(0, 0, 0, nodes.get(0)));
    }

    public boolean allowsStopping() {
        return this == STREET || this == SERVICE || this == CLEARWAY;
    }

    private static RoadKind waterOf(ReaderWay way) {
        if (way.hasTag("waterway", "river", "canal")) {
            return RIVER;
        }
        boolean small = way.hasTag("natural", "water") && way.getTag("edge_distance", 0.0) < LONGEST_POND_METRES;
        return small ? POND : SHORE;
    }

    private static boolean has(ReaderWay way, String key) {
        return way.hasTag(key) && !way.hasTag(key, "no");
    }
}
