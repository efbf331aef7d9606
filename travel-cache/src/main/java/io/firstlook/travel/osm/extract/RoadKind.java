package io.firstlook.travel.osm.extract;

import com.graphhopper.reader.ReaderElement;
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
    BARRIER;

    static RoadKind of(ReaderWay way) {
        Optional<ReaderNode> barrier = barrierOf(way);
        if (barrier.isPresent()) {
            return isGate(barrier.get()) ? GATE : BARRIER;
        }
        if (FerrySpeedCalculator.isFerry(way)) {
            return FERRY;
        }

        if (has(way, "tunnel")) {
            return TUNNEL;
        }
        if (has(way, "bridge") || has(way, "motorroad") || way.hasTag("highway", "motorway", "motorway_link")) {
            return CLEARWAY;
        }
        return way.hasTag("highway", "service", "track") ? SERVICE : STREET;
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

    /** The tags of the edge itself. A barrier has those of its node, such as the height of a bar. */
    static ReaderWay ownTags(ReaderWay way) {
        var own = new ReaderWay(way.getId());
        own.setTags(barrierOf(way).map(ReaderNode::getTags).orElse(way.getTags()));
        return own;
    }

    public boolean allowsStopping() {
        return this == STREET || this == SERVICE || this == CLEARWAY;
    }

    public static boolean has(ReaderElement element, String key) {
        return element.hasTag(key) && !element.hasTag(key, "no");
    }
}
