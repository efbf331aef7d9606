package io.firstlook.travel.osm;

import static java.util.Objects.requireNonNullElse;

import java.util.BitSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The network under one set of closures. */
final class Passable {
    /** A smaller component is a pocket that a closure has left behind, unless the whole map is that small. */
    private static final int FEWEST_JUNCTIONS_OF_A_DISTRICT = 100;

    final Network network;
    final Layer layer;
    private final BitSet closed = new BitSet();
    private final Components components;
    private final Components whenOpen;

    /** The network with nothing closed. */
    Passable(Network network) {
        this(network, new Layer(Map.of()), null);
    }

    private Passable(Network network, Layer layer, @Nullable Components whenOpen) {
        this.network = network;
        this.layer = layer;
        layer.cuts().keySet().forEach(closed::set);
        this.components = new Components(network, closed);
        this.whenOpen = requireNonNullElse(whenOpen, components);
    }

    Passable with(Layer other) {
        return new Passable(network, other, whenOpen);
    }

    boolean isClosed(int road) {
        return closed.get(road);
    }

    @Nullable
    Cut cutOf(int road) {
        return layer.cuts().get(road);
    }

    int componentOf(Spot spot) {
        return components.of(spot.junction(network));
    }

    boolean joinedWhenOpen(Spot one, Spot other) {
        return whenOpen.of(one.junction(network)) == whenOpen.of(other.junction(network));
    }

    boolean isInDistrict(int junction) {
        int size = components.sizeAt(junction);
        return size >= FEWEST_JUNCTIONS_OF_A_DISTRICT || 2 * size > whenOpen.sizeAt(junction);
    }

    /** Whether a crew can get to the spot and away again, by the rules of the road. */
    boolean serves(Spot spot) {
        boolean straddles = spot.joinsStart()
                && spot.joinsEnd()
                && components.of(network.start(spot.road())) != components.of(network.end(spot.road()));
        return !straddles && isInDistrict(spot.junction(network));
    }
}
