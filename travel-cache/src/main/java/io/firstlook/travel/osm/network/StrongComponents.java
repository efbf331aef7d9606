package io.firstlook.travel.osm.network;

import java.util.BitSet;

/** The sets of vertices within which a truck can go from any to any and back, by Gabow's path-based search. */
final class StrongComponents {
    private final RoadGraph graph;
    private final TurnGraph turns;
    private final BitSet closed;

    /** Zero before a vertex is met, its place in {@code unsettled} from 1 while there, then the complement of its leader. */
    private final int[] marks;

    private final int[] sizes;
    private int largest;

    StrongComponents(RoadGraph graph, TurnGraph turns, BitSet closed) {
        this.graph = graph;
        this.turns = turns;
        this.closed = closed;
        marks = new int[turns.vertices()];
        sizes = new int[marks.length];
        var search = new DepthFirst();
        for (int root = 0; root < marks.length; root++) {
            if (marks[root] == 0) {
                search.from(root);
            }
        }
    }

    /** The largest component among those of a junction's vertices. */
    int at(int junction) {
        int best = of(junction);
        for (int exit = graph.firstExit(junction); exit < graph.firstExit(junction + 1); exit++) {
            int component = of(turns.vertexOf(graph.arcOf(exit) ^ 1));
            best = sizes[component] > sizes[best] ? component : best;
        }
        return best;
    }

    int largest() {
        return largest;
    }

    int sizeOf(int component) {
        return sizes[component];
    }

    /** Whether a truck that keeps to the component can drive the arc. */
    boolean includes(int component, int arc) {
        return graph.cost(arc) != PackedCost.NEVER
                && of(turns.vertexOf(arc)) == component
                && at(graph.tail(arc)) == component;
    }

    private int of(int vertex) {
        return ~marks[vertex];
    }

    /** Keeps its own stacks, since a path may be millions of vertices long. */
    private final class DepthFirst {
        private final int[] path = new int[marks.length];
        private final int[] nextExits = new int[marks.length];
        private final int[] unsettled = new int[marks.length + 1];
        private final int[] boundaries = new int[marks.length];
        private int depth;
        private int top;
        private int open;

        void from(int root) {
            enter(root);
            while (depth > 0) {
                int vertex = path[depth - 1];
                if (nextExits[depth - 1] < graph.firstExit(turns.junctionOf(vertex) + 1)) {
                    follow(vertex, graph.arcOf(nextExits[depth - 1]++));
                } else {
                    leave(vertex);
                }
            }
        }

        private void enter(int vertex) {
            path[depth] = vertex;
            nextExits[depth++] = graph.firstExit(turns.junctionOf(vertex));
            unsettled[++top] = vertex;
            marks[vertex] = top;
            boundaries[open++] = top;
        }

        private void follow(int vertex, int arc) {
            if (graph.cost(arc) == PackedCost.NEVER
                    || closed.get(arc / 2)
                    || turns.turnCost(vertex, arc, SearchDirection.OUTBOUND) == PackedCost.NEVER) {
                return;
            }
            int next = turns.vertexOf(arc);
            if (marks[next] == 0) {
                enter(next);
            }
            while (marks[next] > 0 && boundaries[open - 1] > marks[next]) {
                open--;
            }
        }

        private void leave(int vertex) {
            depth--;
            if (boundaries[open - 1] == marks[vertex]) {
                for (int first = boundaries[--open]; top >= first; sizes[vertex]++) {
                    marks[unsettled[top--]] = ~vertex;
                }
                largest = sizes[vertex] > sizes[largest] ? vertex : largest;
            }
        }
    }
}
