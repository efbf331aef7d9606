package io.firstlook.planner.routing;

import java.util.Arrays;
import java.util.Random;

/** Ruin and recreate: takes out a few jobs around one place, and puts each back where it is now cheapest. */
final class RuinAndRecreate {
    private static final int MOST_WANTED = 11;
    private static final int LONGEST_STRING = 6;

    private final Routes routes;
    private final RoutingProblem problem;
    private final Neighbours neighbours;
    private final Insertion insertion;
    private final Random random;
    private final int[] removed = new int[MOST_WANTED + LONGEST_STRING];
    private final boolean[] isRemoved;
    private int count;

    RuinAndRecreate(Routes routes, Neighbours neighbours, Insertion insertion, Random random) {
        this.routes = routes;
        this.problem = routes.problem;
        this.neighbours = neighbours;
        this.insertion = insertion;
        this.random = random;
        isRemoved = new boolean[problem.jobs.length];
    }

    void once() {
        count = 0;
        choose(centre());
        for (int i = 0; i < count; i++) {
            int crew = routes.crewOf(removed[i]);
            if (crew != Routes.UNROUTED) {
                routes.set(crew, withoutRemoved(routes.of(crew)));
            }
        }
        order();
        for (int i = 0; i < count; i++) {
            isRemoved[removed[i]] = false;
            insertion.insert(removed[i]);
        }
        routes.spend(50 + routes.crews());
    }

    /** Half the time near the head of a route: those stops will be driven, and the rest will be planned again. */
    private int centre() {
        Route route = routes.of(random.nextInt(routes.crews()));
        if (route.size > 0 && random.nextBoolean()) {
            return route.nodes[1 + random.nextInt(Math.min(3, route.size))];
        }
        return random.nextInt(problem.jobs.length);
    }

    private void choose(int centre) {
        int wanted = 2 + random.nextInt(MOST_WANTED - 1);
        int longestString = random.nextBoolean() ? 1 : 1 + random.nextInt(LONGEST_STRING);
        takeString(centre, longestString);
        for (int node : neighbours.of(centre)) {
            if (count >= wanted) {
                break;
            }
            takeString(node, longestString);
        }
    }

    private void takeString(int node, int longest) {
        if (routes.crewOf(node) == Routes.UNROUTED) {
            take(node);
            return;
        }
        Route route = routes.of(routes.crewOf(node));
        int length = 1 + random.nextInt(longest);
        int first = Math.max(1, routes.placeOf(node) - random.nextInt(length));
        for (int place = first; place < first + length && place <= route.size; place++) {
            take(route.nodes[place]);
        }
    }

    private void take(int job) {
        if (!isRemoved[job]) {
            isRemoved[job] = true;
            removed[count++] = job;
        }
    }

    private int[] withoutRemoved(Route route) {
        int[] jobs = new int[route.size];
        int size = 0;
        for (int place = 1; place <= route.size; place++) {
            if (!isRemoved[route.nodes[place]]) {
                jobs[size++] = route.nodes[place];
            }
        }
        return Arrays.copyOf(jobs, size);
    }

    /** At random, or the weightiest first. */
    private void order() {
        boolean byWeight = random.nextBoolean();
        for (int i = 1; i < count; i++) {
            swap(i, random.nextInt(i + 1));
        }
        for (int i = 1; byWeight && i < count; i++) {
            for (int at = i; at > 0 && weight(at) > weight(at - 1); at--) {
                swap(at, at - 1);
            }
        }
    }

    private double weight(int at) {
        return problem.jobs[removed[at]].weight();
    }

    private void swap(int at, int other) {
        int job = removed[at];
        removed[at] = removed[other];
        removed[other] = job;
    }
}
