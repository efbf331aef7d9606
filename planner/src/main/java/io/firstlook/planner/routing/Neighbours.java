package io.firstlook.planner.routing;

import java.util.Arrays;

/** The nodes from which each job is soonest reached, nearest first. They are found when first asked for. */
final class Neighbours {
    private static final int MOST = 16;

    private final Routes routes;
    private final int[][] lists;

    Neighbours(Routes routes) {
        this.routes = routes;
        lists = new int[routes.problem.jobs.length][];
    }

    int[] of(int job) {
        if (lists[job] == null) {
            lists[job] = nearest(job);
        }
        return lists[job];
    }

    private int[] nearest(int job) {
        int[] times = routes.problem.into[job];
        int[] nearest = new int[MOST];
        int[] soonest = new int[MOST];
        Arrays.fill(soonest, RoutingProblem.LATEST);
        int size = 0;
        for (int node = 0; node < times.length; node++) {
            int time = times[node];
            if (time < soonest[MOST - 1] && node != job) {
                int at = size < MOST ? size++ : MOST - 1;
                for (; at > 0 && soonest[at - 1] > time; at--) {
                    nearest[at] = nearest[at - 1];
                    soonest[at] = soonest[at - 1];
                }
                nearest[at] = node;
                soonest[at] = time;
            }
        }
        routes.spend(200 + times.length / 8);
        return Arrays.copyOf(nearest, size);
    }
}
