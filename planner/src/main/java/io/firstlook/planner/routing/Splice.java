package io.firstlook.planner.routing;

import java.util.Arrays;

/** Prices a route made of stretches of existing ones, in constant time for each stretch, and builds it if it is wanted. */
final class Splice {
    final RoutingProblem problem;
    private final int[] jobs;
    private boolean building;
    private int size;
    private int last;
    private double leavesAt;
    private int crew;
    private double cost;

    Splice(RoutingProblem problem) {
        this.problem = problem;
        jobs = new int[problem.jobs.length];
    }

    /** Whether the stretches that follow are copied as well as priced. */
    void building(boolean building) {
        this.building = building;
    }

    /** Starts with a route up to and including a place. */
    Splice head(Route route, int place) {
        last = route.nodes[place];
        leavesAt = route.leavesAt[place];
        crew = route.crew;
        cost = route.cost[place];
        size = 0;
        copy(route, 0, place);
        return this;
    }

    /** Goes on with the jobs after place {@code before}, up to and including place {@code end}. There may be none. */
    Splice then(Route route, int before, int end) {
        if (end > before) {
            int first = route.nodes[before + 1];
            int time = problem.from[last][first];
            double delay = leavesAt + time + problem.onSite[first] - route.leavesAt[before + 1];
            cost += route.cost[end]
                    - route.cost[before]
                    - route.legCost[before + 1]
                    + problem.legCost(last, first, time)
                    + route.delayCost(before, end, delay);
            if (problem.urgencyOf(first) > problem.urgencyOf(last)) {
                cost = Move.NEVER;
            }
            last = route.nodes[end];
            leavesAt = route.leavesAt[end] + delay;
            copy(route, before, end);
        }
        return this;
    }

    Splice thenReversed(Route route, int before, int end) {
        for (int place = end; place > before; place--) {
            then(route, place - 1, place);
        }
        return this;
    }

    Splice thenRest(Route route, int before) {
        return then(route, before, route.size);
    }

    /** The cost of a route that gives up a stretch for one of another's. Either stretch ends with its route at the latest. */
    double exchange(Route route, int before, int length, Route other, int otherBefore, int otherLength) {
        return head(route, before)
                .then(other, otherBefore, Math.min(other.size, otherBefore + otherLength))
                .thenRest(route, Math.min(route.size, before + length))
                .cost();
    }

    /** Infinite if the route would put an emergency behind a lesser job, overrun the shift or use a blocked leg. */
    double cost() {
        return last >= jobs.length || leavesAt <= problem.limitAt(crew, last) ? cost : Move.NEVER;
    }

    int[] jobs() {
        return Arrays.copyOf(jobs, size);
    }

    private void copy(Route route, int before, int end) {
        if (building) {
            System.arraycopy(route.nodes, before + 1, jobs, size, end - before);
            size += end - before;
        }
    }
}
