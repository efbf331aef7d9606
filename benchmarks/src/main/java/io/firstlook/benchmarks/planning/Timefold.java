package io.firstlook.benchmarks.planning;

import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.constructionheuristic.ConstructionHeuristicPhaseConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.composite.UnionMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.list.ListChangeMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.list.ListSwapMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.list.SubListChangeMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.list.SubListSwapMoveSelectorConfig;
import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import ai.timefold.solver.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
import ai.timefold.solver.core.config.score.director.ScoreDirectorFactoryConfig;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import io.firstlook.planner.routing.RoutingProblem;
import java.time.Duration;
import java.util.List;

/** The ways in which Timefold is configured. The comparison runs each. */
enum Timefold {
    DEFAULTS,
    LATE_ACCEPTANCE,
    SIMULATED_ANNEALING;

    List<List<Integer>> solve(RoutingProblem problem, Duration limit) {
        var config = new SolverConfig()
                .withEnvironmentMode(EnvironmentMode.NO_ASSERT)
                .withSolutionClass(Fleet.class)
                .withEntityClasses(Fleet.Tour.class)
                .withScoreDirectorFactory(
                        new ScoreDirectorFactoryConfig().withIncrementalScoreCalculatorClass(FleetScore.class))
                .withPhases(new ConstructionHeuristicPhaseConfig(), localSearch(problem))
                .withTerminationSpentLimit(limit);
        return SolverFactory.<Fleet>create(config).buildSolver().solve(Fleet.of(problem)).tours.stream()
                .map(tour -> tour.jobs)
                .toList();
    }

    private LocalSearchPhaseConfig localSearch(RoutingProblem problem) {
        long fiveMinutesDriving = Math.round(3_000 * problem.prices().laterLeg());
        return switch (this) {
            case DEFAULTS -> new LocalSearchPhaseConfig();
            case LATE_ACCEPTANCE -> withStretchMoves(new LocalSearchAcceptorConfig().withLateAcceptanceSize(50));
            case SIMULATED_ANNEALING ->
                withStretchMoves(new LocalSearchAcceptorConfig()
                        .withSimulatedAnnealingStartingTemperature("0hard/" + fiveMinutesDriving + "soft"));
        };
    }

    private static LocalSearchPhaseConfig withStretchMoves(LocalSearchAcceptorConfig acceptor) {
        return new LocalSearchPhaseConfig()
                .withAcceptorConfig(acceptor)
                .withForagerConfig(new LocalSearchForagerConfig().withAcceptedCountLimit(1))
                .withMoveSelectorConfig(new UnionMoveSelectorConfig()
                        .withMoveSelectors(
                                new ListChangeMoveSelectorConfig(),
                                new ListSwapMoveSelectorConfig(),
                                new SubListChangeMoveSelectorConfig().withSelectReversingMoveToo(true),
                                new SubListSwapMoveSelectorConfig().withSelectReversingMoveToo(true)));
    }
}
