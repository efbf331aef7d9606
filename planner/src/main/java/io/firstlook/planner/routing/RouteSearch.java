package io.firstlook.planner.routing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Improves routes for a given count of work, so that the same problem gives the same routes on any machine. */
final class RouteSearch {
    /** The greatest loss that exploring accepts, in tenths of a second's driving. */
    private static final double HEAT = 1_200;

    private final RoutingProblem problem;
    private final Routes routes;
    private final Insertion insertion;
    private final Neighbours neighbours;
    private final LocalSearch localSearch;

    /** Starts from the cheapest of these drafts, once each is completed. A draft lists, by crew, any of the jobs in order. */
    RouteSearch(RoutingProblem problem, List<int[][]> drafts) {
        this.problem = problem;
        routes = new Routes(problem);
        insertion = new Insertion(routes);
        neighbours = new Neighbours(routes);
        localSearch = new LocalSearch(routes, neighbours);
        complete(drafts.get(0));
        for (int[][] draft : drafts.subList(1, drafts.size())) {
            Route[] best = routes.save();
            complete(draft);
            if (routes.costOver(best) >= 0) {
                routes.restore(best);
            }
        }
    }

    /** By crew, its jobs in order. A job that fits no shift, or that no crew can reach, is on none. */
    int[][] routes() {
        return Arrays.stream(routes.save()).map(Route::jobs).toArray(int[][]::new);
    }

    /** Makes every move that gains and routes every job that fits, until none is left or the work is spent. Chance has no part in it. */
    void descend(long work) {
        long end = routes.work() + work;
        int jobs = problem.jobs.length;
        for (int job = 0, unimproved = 0; unimproved < jobs && routes.work() < end; job = (job + 1) % jobs) {
            boolean improved = routes.crewOf(job) == Routes.UNROUTED ? insertion.insert(job) : localSearch.improve(job);
            unimproved = improved ? 0 : unimproved + 1;
        }
    }

    /** Makes the first move for this job that gains, if there is one. */
    void improve(int job) {
        localSearch.improve(job);
    }

    /** Rebuilds one neighbourhood after another. At first it accepts small losses, to get out of a rut. */
    void explore(long work) {
        if (problem.jobs.length == 0 || routes.crews() == 0) {
            return;
        }
        long end = routes.work() + work;
        // The work so far differs from run to run, so successive runs try different things.
        var random = new Random(routes.work());
        var ruin = new RuinAndRecreate(routes, neighbours, insertion, random);
        Route[] best = routes.save();
        double heat = HEAT * problem.prices.laterLeg();
        while (routes.work() < end) {
            Route[] before = routes.save();
            ruin.once();
            double allowed = heat * random.nextDouble() * (double) (end - routes.work()) / (double) work;
            if (routes.costOver(before) > allowed) {
                routes.restore(before);
            }
            localSearch.improve(random.nextInt(problem.jobs.length));
            if (routes.costOver(best) < 0) {
                best = routes.save();
            }
        }
        routes.restore(best);
    }

    private void complete(int[][] draft) {
        for (int crew = 0; crew < draft.length; crew++) {
            routes.set(crew, draft[crew]);
        }
        List<Integer> missing = IntStream.range(0, problem.jobs.length)
                .filter(job -> routes.crewOf(job) == Routes.UNROUTED)
                .boxed()
                .sorted(Comparator.comparingDouble(job -> -problem.jobs[job].weight()))
                .toList();
        missing.forEach(insertion::insert);
    }
}
