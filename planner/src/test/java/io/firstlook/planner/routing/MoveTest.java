package io.firstlook.planner.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each move starts from the routes 0 1 2 3 and 4 5 6 7. It must give the textbook's routes, at the price that they really cost. */
class MoveTest {
    private final RoutingProblem problem = problem();
    private final Route first = new Route(problem, 0, new int[] {0, 1, 2, 3});
    private final Route second = new Route(problem, 1, new int[] {4, 5, 6, 7});

    @Test
    void relocateMovesAStretchToAnotherRoute() {
        assertThat(oneAfterFour(new Move.Relocate(1))).isEqualTo("[0, 2, 3] [4, 1, 5, 6, 7]");
        assertThat(oneAfterFour(new Move.Relocate(2))).isEqualTo("[0, 3] [4, 1, 2, 5, 6, 7]");
        assertThat(oneAfterFour(new Move.Relocate(Move.Relocate.TAIL))).isEqualTo("[0] [4, 1, 2, 3, 5, 6, 7]");
    }

    @Test
    void swapTradesStretches() {
        assertThat(oneAfterFour(new Move.Swap(1))).isEqualTo("[0, 5, 2, 3] [4, 1, 6, 7]");
        assertThat(oneAfterFour(new Move.Swap(2))).isEqualTo("[0, 5, 6, 3] [4, 1, 2, 7]");
    }

    @Test
    void twoOptStarTradesTails() {
        assertThat(oneAfterFour(new Move.TwoOptStar())).isEqualTo("[0, 5, 6, 7] [4, 1, 2, 3]");
    }

    @Test
    void twoOptReversesAStretch() {
        assertThat(made(new Move.TwoOpt(), 3, first, 1)).isEqualTo("[0, 3, 2, 1]");
    }

    @Test
    void orOptMovesAStretchEitherWayAlongItsRoute() {
        assertThat(made(new Move.OrOpt(2), 2, first, 0)).isEqualTo("[2, 3, 0, 1]");
        assertThat(made(new Move.OrOpt(2), 0, first, 3)).isEqualTo("[2, 0, 1, 3]");
    }

    @Test
    void ruinAndRecreateMendsBadRoutesAndLosesNoJob() {
        var routes = new Routes(problem);
        routes.set(0, IntStream.range(0, 8).toArray());
        Route[] before = routes.save();

        new RuinAndRecreate(routes, new Neighbours(routes), new Insertion(routes), new Random(1)).once();

        assertThat(routes.costOver(before)).isNegative();
        assertThat(IntStream.range(0, 8).map(routes::crewOf)).containsOnly(0, 1);
    }

    private String oneAfterFour(Move move) {
        return made(move, 1, second, 1);
    }

    private String made(Move move, int before, Route taker, int after) {
        List<Splice> splices = List.of(new Splice(problem), new Splice(problem));
        splices.forEach(splice -> splice.building(true));

        double price = move.splice(first, before, splices.get(0), taker, after, splices.get(1));

        List<Route> built = IntStream.rangeClosed(0, taker.crew)
                .mapToObj(crew -> new Route(problem, crew, splices.get(crew).jobs()))
                .toList();
        assertThat(price).isCloseTo(built.stream().mapToDouble(Route::total).sum(), within(1e-3));
        return built.stream().map(route -> Arrays.toString(route.jobs())).collect(Collectors.joining(" "));
    }

    private static RoutingProblem problem() {
        var random = new Random(3);
        int[][] times = new int[10][];
        Arrays.setAll(times, node -> random.ints(8, 0, 30_000).toArray());
        var start = new RouteStart(0, Long.MAX_VALUE, new int[8], new boolean[8], List.of(), 3);
        return new RoutingProblem(
                IntStream.range(0, 8)
                        .mapToObj(job -> new Job(0, 1 + job, 0.001, 0, 0))
                        .toList(),
                List.of(start, start),
                times,
                false,
                IntStream.generate(() -> 9_000).limit(8).toArray(),
                new DrivingPrices(30, 10, 0));
    }
}
