package io.firstlook.travel.osm;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The sets of junctions within which a vehicle can go from any to any and back, by Kosaraju's two passes. */
final class StrongComponents {
    private final RoadGraph network;
    private final BitSet closed;
    private final int[] leaders;
    private final int[] sizes;

    StrongComponents(RoadGraph network, BitSet closed) {
        this.network = network;
        this.closed = closed;
        leaders = new int[network.junctions()];
        sizes = new int[leaders.length];
        Arrays.fill(leaders, -1);
        int[] finished = finishingOrder();
        int[] stack = new int[leaders.length];
        for (int i = finished.length - 1; i >= 0; i--) {
            if (leaders[finished[i]] < 0) {
                gather(finished[i], stack);
            }
        }
    }

    int of(int junction) {
        return leaders[junction];
    }

    int sizeAt(int junction) {
        return sizes[leaders[junction]];
    }

    private int[] finishingOrder() {
        int[] finished = new int[leaders.length];
        int[] stack = new int[leaders.length];
        int[] nextExit =
                IntStream.range(0, leaders.length).map(network::firstExit).toArray();
        boolean[] met = new boolean[leaders.length];
        int count = 0;
        for (int root = 0; root < leaders.length; root++) {
            int depth = met[root] ? 0 : 1;
            stack[0] = root;
            met[root] = true;
            while (depth > 0) {
                int junction = stack[depth - 1];
                if (nextExit[junction] == network.firstExit(junction + 1)) {
                    finished[count++] = stack[--depth];
                    continue;
                }
                int arc = network.arcOf(nextExit[junction]++);
                if (isOpen(arc) && !met[network.head(arc)]) {
                    met[network.head(arc)] = true;
                    stack[depth++] = network.head(arc);
                }
            }
        }
        return finished;
    }

    private void gather(int leader, int[] stack) {
        leaders[leader] = leader;
        stack[0] = leader;
        for (int depth = 1; depth > 0; sizes[leader]++) {
            int junction = stack[--depth];
            for (int exit = network.firstExit(junction); exit < network.firstExit(junction + 1); exit++) {
                int arc = network.arcOf(exit);
                if (isOpen(arc ^ 1) && leaders[network.head(arc)] < 0) {
                    leaders[network.head(arc)] = leader;
                    stack[depth++] = network.head(arc);
                }
            }
        }
    }

    private boolean isOpen(int arc) {
        return network.cost(arc) != PackedCost.NEVER && !closed.get(arc / 2);
    }
}
