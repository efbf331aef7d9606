package io.firstlook.travel.osm.network;

import io.firstlook.travel.osm.extract.RoadKind;
import io.firstlook.travel.osm.extract.TruckProfile;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** The pieces of the map that no road joins, whichever way its traffic runs. */
final class Subnetworks {
    /** Anything smaller may be a scrap or a pocket, unless the whole map is that small. */
    static final int FEWEST_JUNCTIONS_OF_A_DISTRICT = 100;

    private final int[] sizes;
    private final BitSet apart = new BitSet();
    private final BitSet behindBarrier = new BitSet();
    private final int largest;

    Subnetworks(RoadGraph graph) {
        sizes = new int[graph.junctions()];
        int[] members = new int[sizes.length];
        var barred = new BitSet();
        IntPredicate forCars = graph.flag(TruckProfile.ACCESS);
        for (int edge = 0; edge < graph.roads(); edge++) {
            boolean unfit = forCars.test(edge) && graph.kind(edge) != RoadKind.FERRY;
            if (!graph.isRoad(edge) && (unfit || graph.kind(edge) == RoadKind.BARRIER)) {
                barred.set(graph.start(edge));
                barred.set(graph.end(edge));
            }
        }
        for (int root = 0; root < sizes.length; root++) {
            if (sizes[root] == 0) {
                gather(graph, barred, root, members);
            }
        }
        largest = Arrays.stream(sizes).max().orElse(0);
    }

    /** The number of junctions on this one's island. */
    int sizeAt(int junction) {
        return sizes[junction];
    }

    boolean isSmallAt(int junction) {
        return sizes[junction] < Math.min(largest, FEWEST_JUNCTIONS_OF_A_DISTRICT);
    }

    /** Whether the island seems a true one: it has more than drives and tracks, and no mere bollard parts it from the rest. */
    boolean isApartAt(int junction) {
        return apart.get(junction);
    }

    /** Whether a barrier, or a road that the truck cannot use, parts the island from a larger one. */
    boolean isBarredAt(int junction) {
        return behindBarrier.get(junction) && sizes[junction] < largest;
    }

    private void gather(RoadGraph graph, BitSet barred, int root, int[] members) {
        members[0] = root;
        sizes[root] = 1;
        int size = 1;
        boolean streets = false;
        boolean barrier = false;
        for (int i = 0; i < size; i++) {
            barrier = barrier || barred.get(members[i]);
            for (int exit = graph.firstExit(members[i]); exit < graph.firstExit(members[i] + 1); exit++) {
                int arc = graph.arcOf(exit);
                streets = streets || graph.kind(arc / 2) == RoadKind.STREET;
                if (sizes[graph.head(arc)] == 0) {
                    sizes[graph.head(arc)] = 1;
                    members[size++] = graph.head(arc);
                }
            }
        }
        for (int i = 0; i < size; i++) {
            sizes[members[i]] = size;
            apart.set(members[i], streets && !barrier);
            behindBarrier.set(members[i], barrier);
        }
    }
}
