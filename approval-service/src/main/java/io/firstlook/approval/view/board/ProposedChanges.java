package io.firstlook.approval.view.board;

import io.firstlook.approval.board.AwcBoard;
import io.firstlook.approval.view.ObjectiveView;
import io.firstlook.approval.view.StopView;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.output.Proposal;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.plan.Pipeline;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A proposal as a difference from the published plan. */
record ProposedChanges(
        String id,
        long snapshot,
        Instant raisedAt,
        Instant expiresAt,
        Policy policy,
        List<Trigger> triggers,
        ObjectiveView objective,
        List<Change> changes,
        List<CrewNote> notes) {

    /** One crew's new line. */
    record Change(
            String crew,
            int group,
            List<String> from,
            List<StopView> stops,
            @Nullable String note) {}

    /** Why a crew gets nothing new. */
    record CrewNote(String crew, String note) {}

    static ProposedChanges of(AwcBoard board, Proposal proposal) {
        Map<String, LineChange> changeByCrew =
                proposal.changes().stream().collect(Collectors.toMap(LineChange::crew, change -> change));
        List<Change> changes = new ArrayList<>();
        List<CrewNote> notes = new ArrayList<>();
        for (Pipeline pipeline : proposal.pipelines()) {
            LineChange change = changeByCrew.get(pipeline.crew());
            if (change != null) {
                changes.add(new Change(
                        change.crew(),
                        change.group(),
                        change.from(),
                        StopView.of(pipeline, proposal.plannedAt(), board),
                        pipeline.note()));
            } else if (pipeline.note() != null) {
                notes.add(new CrewNote(pipeline.crew(), pipeline.note()));
            }
        }
        return new ProposedChanges(
                proposal.id(),
                proposal.snapshot(),
                proposal.raisedAt(),
                proposal.expiresAt(),
                proposal.policy(),
                proposal.triggers(),
                ObjectiveView.of(proposal.objective()),
                changes,
                notes);
    }
}
