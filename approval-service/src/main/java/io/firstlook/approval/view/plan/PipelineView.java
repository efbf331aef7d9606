package io.firstlook.approval.view.plan;

import io.firstlook.approval.view.Briefing;
import io.firstlook.approval.view.StopView;
import io.firstlook.planner.plan.Pipeline;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One crew's stops. */
record PipelineView(
        String crew,
        String awc,
        List<StopView> stops,
        @Nullable String note) {
    static PipelineView of(String awc, Pipeline pipeline, Instant asOf, Function<List<String>, Briefing> briefings) {
        return new PipelineView(pipeline.crew(), awc, StopView.of(pipeline, asOf, briefings), pipeline.note());
    }
}
