package io.firstlook.replay.report;

import io.firstlook.replay.Findings;
import java.util.List;

/**
 * A figure under the verdict: the best arm's, and how it stands against present practice.
 *
 * @param standing such as "worse than 20 km under nearest"
 */
public record Headline(Measure measure, String figure, String standing, boolean worse) {
    private static final List<Measure> MEASURES = List.of(
            Measure.WITHIN_TARGET,
            Measure.EMERGENCY_WAIT,
            Measure.WORST_EMERGENCY_WAIT,
            Measure.CUSTOMER_WAIT,
            Measure.LONGEST_WAIT,
            Measure.DRIVING,
            Measure.DECISIONS_AN_HOUR,
            Measure.IDLE);

    /** A figure that is 0 for every arm says nothing, unless it is the share of emergencies within target. */
    static List<Headline> all(List<Findings.Arm> arms, Comparison comparison) {
        return MEASURES.stream()
                .filter(measure -> arms.stream()
                        .map(arm -> measure.cost(arm.score()))
                        .anyMatch(cost -> measure == Measure.WITHIN_TARGET ? !cost.isNaN() : cost > 0))
                .map(measure -> of(measure, comparison))
                .toList();
    }

    private static Headline of(Measure measure, Comparison comparison) {
        Findings.Arm best = comparison.best();
        Findings.Arm rival = comparison.rivalOn(measure::cost);
        String figure = measure.text(best);
        // Crews that drive less for the same work stand idle for longer, so idle time is neither better nor worse.
        if (comparison.isAlone() || measure == Measure.IDLE || Double.isNaN(measure.cost(rival.score()))) {
            return new Headline(measure, figure, Comparison.under(best), false);
        }
        if (figure.equals(measure.text(rival))) {
            return new Headline(
                    measure, figure, "the same as " + Comparison.under(rival).replaceFirst("^as ", ""), false);
        }
        boolean worse = measure.cost(best.score()) > measure.cost(rival.score());
        if (!worse && best.score().unassessed() > 0) {
            return new Headline(measure, figure, Comparison.under(best) + ", with work left undone", false);
        }
        String standing = (worse ? "worse" : "better") + " than " + measure.text(rival) + " " + Comparison.under(rival);
        return new Headline(measure, figure, standing, worse);
    }
}
