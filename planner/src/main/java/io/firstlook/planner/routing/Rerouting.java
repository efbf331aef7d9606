package io.firstlook.planner.routing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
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
        List<List<Integer>> none = Collections.nCopies(problem.starts.length, List.of());
        int[][] routes = search(problem, none, none, EMERGENCY_WORK);
        var promises = new EmergencyCommitments(problem);
        return promises.allow(routes)
                ? routes
                : search(promises.binding(), published(problem), lists(promises.routes()), EMERGENCY_WORK);
    }

    /**
     * Returns each crew's jobs in order.
     *
     * @param foreseen by crew, its jobs on the last routes
     */
    public static int[][] search(RoutingProblem problem, List<List<Integer>> foreseen) {
        return search(
                problem,
                published(problem),
                foreseen,
                Math.min(MOST_WORK, BUDGET / Math.max(1, problem.jobs().size())));
    }

    /** Completes the last routes, and moves only the jobs that are new to them. */
    public static int[][] mend(RoutingProblem problem, List<List<Integer>> foreseen) {
        RouteSearch search = start(problem, published(problem), foreseen);
        newJobs(search.routes(), foreseen).forEach(search::improve);
        return search.routes();
    }

    private static RouteSearch start(
            RoutingProblem problem, List<List<Integer>> published, List<List<Integer>> foreseen) {
        int[][] publishedFirst = joined(published, foreseen);
        int[][] foreseenFirst = joined(foreseen, published);
        return new RouteSearch(
                problem,
                Arrays.deepEquals(publishedFirst, foreseenFirst)
                        ? List.<int[][]>of(publishedFirst)
                        : List.of(publishedFirst, foreseenFirst));
    }

    private static List<List<Integer>> published(RoutingProblem problem) {
        return problem.starts().stream().map(RouteStart::published).toList();
    }

    private static int[][] search(
            RoutingProblem problem, List<List<Integer>> published, List<List<Integer>> foreseen, long most) {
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

    private static IntStream newJobs(int[][] routes, List<List<Integer>> foreseen) {
        var known = new BitSet();
        foreseen.forEach(route -> route.forEach(known::set));
        return Arrays.stream(routes).flatMapToInt(Arrays::stream).filter(job -> !known.get(job));
    }

    private static boolean startWith(int[][] routes, RoutingProblem problem, List<List<Integer>> published) {
        return IntStream.range(0, routes.length)
                .allMatch(crew -> Arrays.stream(routes[crew])
                        .limit(problem.starts[crew].room())
                        .boxed()
                        .toList()
                        .equals(published.get(crew)));
    }

    /** Each crew's first list and then its second, with a job that stands in two kept where a first list has it. */
    private static int[][] joined(List<List<Integer>> first, List<List<Integer>> second) {
        var seen = new BitSet();
        int[][] routes = new int[first.size()][0];
        for (List<List<Integer>> lists : List.of(first, second)) {
            Arrays.setAll(routes, crew -> extended(routes[crew], lists.get(crew), seen));
        }
        return routes;
    }

    private static int[] extended(int[] route, List<Integer> jobs, BitSet seen) {
        int[] longer = Arrays.copyOf(route, route.length + jobs.size());
        int size = route.length;
        for (int job : jobs) {
            if (!seen.get(job)) {
                seen.set(job);
                longer[size++] = job;
            }
        }
        return Arrays.copyOf(longer, size);
    }

    private static List<List<Integer>> lists(int[][] routes) {
        return Arrays.stream(routes)
                .map(route -> Arrays.stream(route).boxed().toList())
                .toList();
    }
}
