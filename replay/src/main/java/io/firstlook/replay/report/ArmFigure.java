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
 * @param lowest whether it is the lowest as printed, and some other is higher
 */
public record ArmFigure(String arm, @Nullable String text, double percentOfLargest, boolean lowest) {
    static List<ArmFigure> sideBySide(
            List<Findings.Arm> arms, ToDoubleFunction<Score> figure, DoubleFunction<String> unit) {
        DoubleSummaryStatistics all = arms.stream()
                .map(Findings.Arm::score)
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .summaryStatistics();
        List<ArmFigure> figures = new ArrayList<>();
        for (Findings.Arm arm : arms) {
            double value = figure.applyAsDouble(arm.score());
            String text = Double.isNaN(value) ? null : unit.apply(value);
            boolean lowest = unit.apply(all.getMin()).equals(text)
                    && !unit.apply(all.getMax()).equals(text);
            figures.add(new ArmFigure(arm.name(), text, value > 0 ? 100 * value / all.getMax() : 0, lowest));
        }
        return figures;
    }
}
