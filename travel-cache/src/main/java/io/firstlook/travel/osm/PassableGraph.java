package io.firstlook.travel.osm;

import static java.util.Objects.requireNonNullElse;

import java.util.BitSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The network under one set of closures. */
final class PassableGraph {
    /** A smaller component is a pocket that a closure has left behind, unless the whole map is that small. */
    private static final int FEWEST_JUNCTIONS_OF_A_DISTRICT = 100;

    final RoadGraph network;
    final ClosureSet layer;
    private final BitSet closed = new BitSet();
    private final StrongComponents components;
    private final StrongComponents whenOpen;

    /** The network with nothing closed. */
    PassableGraph(RoadGraph network) {
        this(network, new ClosureSet(Map.of()), null);
    }

    private PassableGraph(RoadGraph network, ClosureSet layer, @Nullable StrongComponents whenOpen) {
        this.network = network;
        this.layer = layer;
        layer.cuts().keySet().forEach(closed::set);
        this.components = new StrongComponents(network, closed);
        this.whenOpen = requireNonNullElse(whenOpen, components);
    }

    PassableGraph with(ClosureSet other) {
        return new PassableGraph(network, other, whenOpen);
    }

    boolean isClosed(int road) {
        return closed.get(road);
    }

    @Nullable
    ClosedStretch cutOf(int road) {
        return layer.cuts().get(road);
    }

    int componentOf(RoadPoint spot) {
        return components.of(spot.junction(network));
    }

    boolean joinedWhenOpen(RoadPoint one, RoadPoint other) {
        return whenOpen.of(one.junction(network)) == whenOpen.of(other.junction(network));
    }

    boolean isInDistrict(int junction) {
        int size = components.sizeAt(junction);
        return size >= FEWEST_JUNCTIONS_OF_A_DISTRICT || 2 * size > whenOpen.sizeAt(junction);
    }

    /** Whether a crew can get to the spot and away again, by the rules of the road. */
    boolean serves(RoadPoint spot) {
        boolean straddles = spot.joinsStart()
                && spot.joinsEnd()
                && components.of(network.start(spot.road())) != components.of(network.end(spot.road()));
        return !straddles && isInDistrict(spot.junction(network));
    }
}
