package io.firstlook.travel.osm.network;

import java.util.Arrays;

/** A binary heap of vertices by cost, without boxing. A vertex may be in it more than once. */
public final class MinHeap {
    private long[] costs = new long[256];
    private int[] vertices = new int[256];
    private int size;

    public boolean isEmpty() {
        return size == 0;
    }

    public long leastCost() {
        return costs[0];
    }

    public void add(int vertex, long cost) {
        if (size == costs.length) {
            costs = Arrays.copyOf(costs, 2 * size);
            vertices = Arrays.copyOf(vertices, 2 * size);
        }
        int hole = size++;
        while (hole > 0 && costs[(hole - 1) / 2] > cost) {
            hole = pull((hole - 1) / 2, hole);
        }
        costs[hole] = cost;
        vertices[hole] = vertex;
    }

    public int removeLeast() {
        int least = vertices[0];
        long last = costs[--size];
        int hole = 0;
        for (int child = 1; child < size; child = 2 * hole + 1) {
            if (child + 1 < size && costs[child + 1] < costs[child]) {
                child++;
            }
            if (costs[child] >= last) {
                break;
            }
            hole = pull(child, hole);
        }
        pull(size, hole);
        return least;
    }

    /** Moves an entry into the hole, and returns the hole that this leaves. */
    private int pull(int entry, int hole) {
        costs[hole] = costs[entry];
        vertices[hole] = vertices[entry];
        return entry;
    }
}
