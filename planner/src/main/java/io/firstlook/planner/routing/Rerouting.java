package io.firstlook.planner.routing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** One search for routes: where it starts, and how much work it gets. A unit of work is about one place tried for one job. */
public final class Rerouting {
    private static final long WORK = 95_000;
    private static final long WORK_PER_NEW_JOB = 20_000;

    /** What each gets besides if all are new, and there are no settled routes for them to join. */
    private static final long WORK_FROM_COLD = 32_000;

    /** The least that the last descent gets, so that it seldom stops short and leaves a move for the next run. */
    private static final long SETTLING_WORK = 400_000;

    /** So many jobs beyond those that are proposed are improved in every run, and two more for each new one. The rest will change anyway. */
    private static final int BEYOND_PROPOSED = 40;

    /** Over the number of jobs, this is the most that a run gets: a unit of work takes longer among more jobs. */
    private static final long BUDGET = 3_500_000_000L;

    /** The most that any run gets, besides a first move for each new job. */
    private static final long MOST_WORK = 8_000_000;

    /** Times the square of the number of jobs, this is more than a small problem can use. */
    private static final long AMPLE = 1_000;

    /** The most that emergencies get. Every run routes them from nothing, and their routes are short. */
    private static final long EMERGENCY_WORK = 1_000_000;

    private Rerouting() {}

    /** Searches from nothing, and takes the result unless it breaks the {@link EmergencyCommitments} of the published lines. */
    public static int[][] keepingPromises(RoutingProblem problem) {
        int[][] none = new int[problem.starts.length][0];
        int[][] routes = search(problem, none, none, EMERGENCY_WORK);
        var promises = new EmergencyCommitments(problem);
        return promises.allow(routes)
                ? routes
                : search(promises.binding(), problem.published(), promises.routes(), EMERGENCY_WORK);
    }

    /**
     * Returns each crew's jobs in order.
     *
     * @param foreseen by crew, its jobs on the last routes
     */
    public static int[][] search(RoutingProblem problem, int[][] foreseen) {
        return search(
                problem,
                problem.published(),
                foreseen,
                Math.min(MOST_WORK, BUDGET / Math.max(1, problem.jobs().size())));
    }

    /** Completes the last routes, and moves only the jobs that are new to them. */
    public static int[][] mend(RoutingProblem problem, int[][] foreseen) {
        RouteSearch search = start(problem, problem.published(), foreseen);
        newJobs(search.routes(), foreseen).forEach(search::improve);
        return search.routes();
    }

    private static RouteSearch start(RoutingProblem problem, int[][] published, int[][] foreseen) {
        int[][] publishedFirst = joined(published, foreseen);
        int[][] foreseenFirst = joined(foreseen, published);
        return new RouteSearch(
                problem,
                Arrays.deepEquals(publishedFirst, foreseenFirst)
                        ? List.<int[][]>of(publishedFirst)
                        : List.of(publishedFirst, foreseenFirst));
    }

    private static int[][] search(RoutingProblem problem, int[][] published, int[][] foreseen, long most) {
        RouteSearch search = start(problem, published, foreseen);
        int[] fresh = newJobs(search.routes(), foreseen).toArray();
        int jobs = Math.max(1, problem.jobs().size());
        long perJob = WORK_PER_NEW_JOB + WORK_FROM_COLD * fresh.length / jobs;
        long work = Math.min(Math.min(most, WORK + perJob * fresh.length), AMPLE * jobs * jobs);
        int depth = (BEYOND_PROPOSED + 2 * fresh.length) / Math.max(1, problem.starts.length);
        Arrays.stream(fresh).forEach(search::improve);
        search.descend(work / 4, depth);
        // Chance can always find a little more. With no news it is not asked to, so a published plan stands.
        if (fresh.length > 0 || !startWith(search.routes(), problem, published)) {
            search.explore(work);
            search.descend(Math.max(SETTLING_WORK, work / 4), depth);
        }
        return search.routes();
    }

    private static IntStream newJobs(int[][] routes, int[][] foreseen) {
        var known = new BitSet();
        Arrays.stream(foreseen).flatMapToInt(Arrays::stream).forEach(known::set);
        return Arrays.stream(routes).flatMapToInt(Arrays::stream).filter(job -> !known.get(job));
    }

    private static boolean startWith(int[][] routes, RoutingProblem problem, int[][] published) {
        return IntStream.range(0, routes.length)
                .allMatch(crew -> Arrays.equals(
                        published[crew],
                        Arrays.copyOf(routes[crew], Math.min(routes[crew].length, problem.starts[crew].room()))));
    }

    /** Each crew's first list and then its second, with a job that stands in two kept where a first list has it. */
    private static int[][] joined(int[][] first, int[][] second) {
        var seen = new BitSet();
        int[][] routes = new int[first.length][0];
        for (int[][] lists : List.of(first, second)) {
            Arrays.setAll(routes, crew -> extended(routes[crew], lists[crew], seen));
        }
        return routes;
    }

    private static int[] extended(int[] route, int[] jobs, BitSet seen) {
        int[] longer = Arrays.copyOf(route, route.length + jobs.length);
        int size = route.length;
        for (int job : jobs) {
            if (!seen.get(job)) {
                seen.set(job);
                longer[size++] = job;
            }
        }
        return Arrays.copyOf(longer, size);
    }
}
