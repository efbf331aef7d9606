package io.firstlook.planner.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RouteSearchTest {
    private static final int ON_SITE = 9_000;
    private static final double DRIVE_PRICE = 100;

    @Test
    void nineteenSmallProblemsInTwentyAreSolvedAsWellAsByBruteForce() {
        var random = new Random(8);
        int optimal = 0;
        for (int i = 0; i < 200; i++) {
            int crews = 1 + random.nextInt(3);
            RoutingProblem problem = problem(random, crews, 3 + random.nextInt(4));
            var search = new RouteSearch(problem, List.<int[][]>of(new int[crews][0]));
            search.explore(50_000);
            List<List<Integer>> empty =
                    Stream.<List<Integer>>generate(ArrayList::new).limit(crews).toList();
            optimal += Math.abs(cost(problem, search) / bruteForce(problem, empty, 0) - 1) < 1e-9 ? 1 : 0;
        }

        assertThat(optimal).isGreaterThanOrEqualTo(190);
    }

    @Property(tries = 50, seed = "9")
    void exchangesOnlyGainAndLoseNoJob(@ForAll long seed) {
        RoutingProblem problem = problem(new Random(seed), 4, 40);
        int[] inNumberOrder = IntStream.range(0, 40).toArray();
        var search = new RouteSearch(problem, List.<int[][]>of(new int[][] {inNumberOrder, {}, {}, {}}));
        double before = cost(problem, search);

        search.descend(1_000_000, 40);

        assertThat(cost(problem, search)).isLessThan(before);
        assertThat(Arrays.stream(search.routes())
                        .flatMapToInt(Arrays::stream)
                        .sorted()
                        .toArray())
                .isEqualTo(inNumberOrder);
    }

    private static RoutingProblem problem(Random random, int crews, int jobs) {
        int[][] times = new int[jobs + crews][];
        Arrays.setAll(times, node -> random.ints(jobs, 0, 30_000).toArray());
        return new RoutingProblem(
                Stream.generate(() -> new Job(
                                random.nextInt(6) / 5, 1 + random.nextInt(300), random.nextDouble() / 1_000, 0, 0))
                        .limit(jobs)
                        .toList(),
                Stream.generate(() -> new RouteStart(
                                random.nextInt(20_000), Long.MAX_VALUE, new int[jobs], new boolean[jobs], List.of(), 3))
                        .limit(crews)
                        .toList(),
                times,
                false,
                IntStream.generate(() -> ON_SITE).limit(jobs).toArray(),
                new DrivingPrices(3 * DRIVE_PRICE, DRIVE_PRICE, 0));
    }

    private static double bruteForce(RoutingProblem problem, List<List<Integer>> routes, int job) {
        if (job == problem.jobs().size()) {
            return cost(problem, routes);
        }
        double best = Double.POSITIVE_INFINITY;
        for (List<Integer> route : routes) {
            for (int place = 0; place <= route.size(); place++) {
                route.add(place, job);
                best = Math.min(best, bruteForce(problem, routes, job + 1));
                route.remove(place);
            }
        }
        return best;
    }

    private static double cost(RoutingProblem problem, RouteSearch search) {
        return cost(
                problem,
                Arrays.stream(search.routes())
                        .map(route -> Arrays.stream(route).boxed().toList())
                        .toList());
    }

    private static double cost(RoutingProblem problem, List<List<Integer>> routes) {
        double cost = 0;
        for (int crew = 0; crew < routes.size(); crew++) {
            int node = problem.nodeOf(crew);
            long clock = problem.starts().get(crew).freeAt();
            for (int job : routes.get(crew)) {
                if (problem.urgencyOf(job) > problem.urgencyOf(node)) {
                    return Double.POSITIVE_INFINITY;
                }
                clock += problem.time(node, job);
                cost += problem.jobs().get(job).costAt((double) clock)
                        + (node == problem.nodeOf(crew) ? 3 : 1) * DRIVE_PRICE * problem.time(node, job);
                clock += ON_SITE;
                node = job;
            }
        }
        return cost;
    }
}
