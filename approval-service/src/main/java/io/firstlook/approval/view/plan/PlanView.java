package io.firstlook.approval.view.plan;

import io.firstlook.approval.board.AwcBoard;
import io.firstlook.dispatch.board.Card.CrewCard;
import java.util.List;

/** What the OMS holds. */
public record PlanView(List<PipelineView> pipelines) {
    public static PlanView of(AwcBoard board) {
        return new PlanView(board.all(CrewCard.class)
                .map(card -> PipelineView.of(card.published(), card.asOf(), board))
                .toList());
    }
}
