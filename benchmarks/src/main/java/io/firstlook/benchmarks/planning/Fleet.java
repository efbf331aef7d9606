package io.firstlook.benchmarks.planning;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.solution.ProblemFactCollectionProperty;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningListVariable;
import ai.timefold.solver.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import io.firstlook.planner.routing.Job;
import io.firstlook.planner.routing.RoutingProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The routing problem as Timefold wants it: one list variable for each crew, as in its vehicle-routing guide. */
@PlanningSolution
public class Fleet {
    @PlanningEntityCollectionProperty
    List<Tour> tours = List.of();

    @ProblemFactCollectionProperty
    @ValueRangeProvider
    List<Integer> jobs = List.of();

    @PlanningScore
    @Nullable
    HardSoftLongScore score;

    @Nullable
    RoutingProblem problem;

    /** The weightiest jobs come first, since the construction heuristic takes them in this order. */
    static Fleet of(RoutingProblem problem) {
        var fleet = new Fleet();
        List<Job> jobs = problem.jobs();
        fleet.problem = problem;
        fleet.jobs = IntStream.range(0, jobs.size())
                .boxed()
                .sorted(Comparator.comparingDouble(job -> -jobs.get(job).weight()))
                .toList();
        fleet.tours =
                IntStream.range(0, problem.starts().size()).mapToObj(Tour::of).toList();
        return fleet;
    }

    /** One crew's jobs in order. */
    @PlanningEntity
    public static class Tour {
        int crew;

        @PlanningListVariable
        List<Integer> jobs = new ArrayList<>();

        static Tour of(int crew) {
            var tour = new Tour();
            tour.crew = crew;
            return tour;
        }
    }
}
