package io.firstlook.approval.view.plan;

import io.firstlook.approval.board.AwcBoard;
import io.firstlook.approval.view.Briefing;
import io.firstlook.approval.view.Units;
import io.firstlook.dispatch.output.Answer;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;

/** The plan with a change of controls, less the plan without it. */
public record CostView(
        double drivingMinutes,
        long customers,
        List<String> dropped,
        List<PipelineView> pipelines,
        List<Answer.LineEffect> lines) {
    /** With nothing on the lines in the OMS. */
    public CostView(double drivingMinutes, long customers, List<String> dropped, List<PipelineView> pipelines) {
        this(drivingMinutes, customers, dropped, pipelines, List.of());
    }

    public static CostView of(AwcBoard board, Answer.Cost cost, Instant now) {
        return of(board.id(), cost, now, Briefing.on(board));
    }

    /** With no needs or details on its stops. */
    public static CostView of(String awc, Answer.Cost cost, Instant now) {
        return of(awc, cost, now, tickets -> Briefing.NONE);
    }

    private static CostView of(String awc, Answer.Cost cost, Instant now, Function<List<String>, Briefing> briefings) {
        return new CostView(
                Units.minutes(cost.driving()),
                cost.customers(),
                cost.dropped(),
                cost.pipelines().stream()
                        .map(pipeline -> PipelineView.of(awc, pipeline, now, briefings))
                        .toList(),
                cost.lines());
    }
}
