package io.firstlook.replay.report;

import io.firstlook.planner.model.Policy;
import io.firstlook.replay.Findings;
import io.firstlook.replay.measure.Score;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The arm that did best, beside the one that stands for present practice. With one arm, they are the same.
 *
 * @param baseline the history, else {@code nearest}, else {@code priority}, else {@code matching}
 * @param best of the others, the one that reached the most tickets, and its customers soonest
 */
public record Comparison(Findings.Arm baseline, Findings.Arm best) {
    private static final List<String> PRESENT_PRACTICE_FIRST = List.of(
            Findings.Arm.HISTORY,
            Policy.NEAREST.label(),
            Policy.PRIORITY.label(),
            Policy.MATCHING.label(),
            Policy.LOOKAHEAD.label());

    public static Comparison of(Findings findings) {
        Findings.Arm baseline = Collections.min(
                findings.arms(), Comparator.comparing(arm -> PRESENT_PRACTICE_FIRST.indexOf(arm.name())));
        Findings.Arm best = findings.arms().stream()
                .filter(arm -> !arm.name().equals(baseline.name()))
                .min(Comparator.comparingInt((Findings.Arm arm) -> arm.score().unassessed())
                        .thenComparingDouble(arm -> arm.score().waits().customerWait())
                        .thenComparingDouble(arm -> arm.score().km()))
                .orElse(baseline);
        return new Comparison(baseline, best);
    }

    boolean isAlone() {
        return best.name().equals(baseline.name());
    }

    /** Each arm once, the baseline first. */
    List<Findings.Arm> arms() {
        return isAlone() ? List.of(best) : List.of(baseline, best);
    }

    /** The verdict. */
    public String sentence() {
        Score score = best.score();
        if (score.waits().assessed() == 0) {
            return "Under " + best.name() + ", no crew reached any ticket.";
        }
        String wait = "Under " + best.name() + ", the average customer waited "
                + Figures.minutes(score.waits().customerWait()) + " for a first look";
        if (isAlone()) {
            return wait + ", and the crews drove " + Figures.km(score.km()) + ".";
        }
        String other =
                baseline.name().equals(Findings.Arm.HISTORY) ? "as really dispatched" : "under " + baseline.name();
        return wait + ", against " + Figures.minutes(baseline.score().waits().customerWait()) + " " + other
                + ", and the crews drove "
                + Figures.change(baseline.score().km(), score.km(), "less", "more", "about as far") + ".";
    }
}
