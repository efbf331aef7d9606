package io.firstlook.benchmarks.planning;

import ai.timefold.solver.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import ai.timefold.solver.core.api.score.calculator.IncrementalScoreCalculator;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Timefold's fastest kind of scoring: incremental Java, which prices only the tours that a move has touched. */
public class FleetScore implements IncrementalScoreCalculator<Fleet, HardSoftLongScore> {
    private @Nullable TourCosts costs;
    private long[] hard = new long[0];
    private long[] soft = new long[0];
    private final Set<Fleet.Tour> touched = new LinkedHashSet<>();
    private long hardTotal;
    private long softTotal;

    @Override
    public void resetWorkingSolution(Fleet fleet) {
        costs = new TourCosts(Objects.requireNonNull(fleet.problem));
        hard = new long[fleet.tours.size()];
        soft = new long[hard.length];
        hardTotal = 0;
        softTotal = 0;
        touched.clear();
        touched.addAll(fleet.tours);
    }

    @Override
    public void afterListVariableChanged(Object entity, String variableName, int fromIndex, int toIndex) {
        touched.add((Fleet.Tour) entity);
    }

    @Override
    public HardSoftLongScore calculateScore() {
        for (Fleet.Tour tour : touched) {
            hardTotal -= hard[tour.crew];
            softTotal -= soft[tour.crew];
            hard[tour.crew] = Objects.requireNonNull(costs).misordered(tour.jobs);
            soft[tour.crew] = costs.cost(tour.crew, tour.jobs);
            hardTotal += hard[tour.crew];
            softTotal += soft[tour.crew];
        }
        touched.clear();
        return HardSoftLongScore.of(-hardTotal, -softTotal);
    }

    // The model has no basic variables, and no tour is ever added or removed.

    @Override
    public void beforeEntityAdded(Object entity) {}

    @Override
    public void afterEntityAdded(Object entity) {}

    @Override
    public void beforeVariableChanged(Object entity, String variableName) {}

    @Override
    public void afterVariableChanged(Object entity, String variableName) {}

    @Override
    public void beforeEntityRemoved(Object entity) {}

    @Override
    public void afterEntityRemoved(Object entity) {}
}
