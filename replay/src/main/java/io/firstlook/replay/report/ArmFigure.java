package io.firstlook.replay.report;

import io.firstlook.replay.Findings;
import io.firstlook.replay.measure.Score;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One arm's figure, beside those of the others.
 *
 * @param text null if the arm has no such figure
 * @param lowest whether it is the lowest as printed, and some other is higher. It never is for an arm that left work undone.
 */
public record ArmFigure(String arm, @Nullable String text, double percentOfLargest, boolean lowest) {
    static List<ArmFigure> sideBySide(
            List<Findings.Arm> arms, String key, ToDoubleFunction<Score> figure, DoubleFunction<String> unit) {
        DoubleSummaryStatistics all = arms.stream()
                .map(Findings.Arm::score)
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .summaryStatistics();
        List<ArmFigure> figures = new ArrayList<>();
        for (Findings.Arm arm : arms) {
            double value = figure.applyAsDouble(arm.score());
            String text = text(arm.score(), key, figure, unit);
            boolean lowest = arm.score().unassessed() == 0
                    && unit.apply(all.getMin()).equals(text)
                    && !unit.apply(all.getMax()).equals(text);
            figures.add(new ArmFigure(arm.name(), text, value > 0 ? 100 * value / all.getMax() : 0, lowest));
        }
        return figures;
    }

    /** @param key the figure's name, if it is a wait that may be only the least that it would have been */
    static @Nullable String text(Score score, String key, ToDoubleFunction<Score> figure, DoubleFunction<String> unit) {
        double value = figure.applyAsDouble(score);
        return Double.isNaN(value)
                ? null
                : (score.waits().atLeast().contains(key) ? "at least " : "") + unit.apply(value);
    }
}
