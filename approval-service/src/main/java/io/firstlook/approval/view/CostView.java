package io.firstlook.approval.view;

import io.firstlook.dispatch.output.Answer;
import java.time.Instant;
import java.util.List;

/** The plan with a change of controls, less the plan without it. */
public record CostView(double drivingMinutes, long customers, List<String> dropped, List<PipelineView> pipelines) {
    public static CostView of(String awc, Answer.Cost cost, Instant now) {
        return new CostView(
                Units.minutes(cost.driving()),
                cost.customers(),
                cost.dropped(),
                cost.pipelines().stream()
                        .map(pipeline -> PipelineView.of(awc, pipeline, now))
                        .toList());
    }
}
