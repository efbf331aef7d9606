package io.firstlook.benchmarks.planning;

import io.firstlook.planner.routing.Job;
import io.firstlook.planner.routing.RouteStart;
import io.firstlook.planner.routing.RoutingProblem;
import java.util.List;
import java.util.stream.IntStream;

/** The objective of {@code lookahead}, written apart from its search. It scores both solvers' answers. */
final class TourCosts {
    private final RoutingProblem problem;
    private final Job[] jobs;
    private final RouteStart[] starts;

    /** Kept, since asking for it at each stop would slow Timefold many times over. */
    private final int onSite;

    TourCosts(RoutingProblem problem) {
        this.problem = problem;
        onSite = problem.onSite();
        jobs = problem.jobs().toArray(Job[]::new);
        starts = problem.starts().toArray(RouteStart[]::new);
    }

    /** The cost of all tours, which must hold every job once and put emergencies first. */
    long total(List<List<Integer>> tours) {
        List<Integer> served = tours.stream().flatMap(List::stream).sorted().toList();
        if (!served.equals(IntStream.range(0, jobs.length).boxed().toList())
                || tours.stream().anyMatch(tour -> misordered(tour) > 0)) {
            throw new IllegalStateException(
                    "these tours miss a job, or put an emergency behind a lesser one: " + tours);
        }
        return IntStream.range(0, tours.size())
                .mapToLong(crew -> cost(crew, tours.get(crew)))
                .sum();
    }

    long cost(int crew, List<Integer> tour) {
        int node = problem.nodeOf(crew);
        double clock = (double) starts[crew].freeAt();
        double price = problem.prices().nextLeg();
        double cost = 0;
        for (int job : tour) {
            int time = problem.time(node, job);
            cost += price * time + jobs[job].costAt(clock + time);
            clock += time + onSite;
            price = problem.prices().laterLeg();
            node = job;
        }
        return Math.round(cost);
    }

    int misordered(List<Integer> tour) {
        int count = 0;
        for (int i = 1; i < tour.size(); i++) {
            count += jobs[tour.get(i)].urgency() > jobs[tour.get(i - 1)].urgency() ? 1 : 0;
        }
        return count;
    }
}
