package io.firstlook.dispatch.planning;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.board.Progress;
import io.firstlook.dispatch.constraints.Controls;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.facts.InFlightWrites;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.output.Proposal;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.dispatch.state.Entry.ProposalEntry;
import io.firstlook.dispatch.store.Outputs;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Raises a proposal from a run's changes, unless the one that waits would do the same. */
public final class Proposing {
    private final InFlightWrites inFlight;
    private final Controls controls;
    private final OpenProposals proposals;
    private final Outputs outputs;
    private List<TravelSource> shownSources = List.of();

    public Proposing(InFlightWrites inFlight, Controls controls, OpenProposals proposals, Outputs outputs) {
        this.inFlight = inFlight;
        this.controls = controls;
        this.proposals = proposals;
        this.outputs = outputs;
    }

    /** Returns the id of the proposal raised, if one was. */
    public @Nullable String propose(long run, List<Trigger> triggers, Plan plan, List<LineChange> changes, Now now) {
        List<LineChange> waiting = proposals.unpublished().stream()
                .filter(change -> !inFlight.has(change.crew()))
                .toList();
        boolean same = Differences.same(changes, waiting);
        if (changes.isEmpty()) {
            if (!same) {
                proposals.close(Progress.Stage.OVERTAKEN);
            }
            return null;
        }
        List<TravelSource> sources = plan.pipelines().stream()
                .flatMap(pipeline -> pipeline.stops().stream())
                .map(Stop::source)
                .toList();
        ProposalEntry entry = same
                ? Objects.requireNonNull(proposals.waiting())
                : proposals.raise(
                        changes,
                        controls.revision(),
                        now.wall(),
                        controls.settings().staleAfter());
        var proposal = new Proposal(
                OpenProposals.idOf(entry),
                run,
                now.storm(),
                entry.raisedAt(),
                entry.expiresAt(),
                controls.settings().plan().policy(),
                triggers,
                plan.pipelines(),
                entry.changes(),
                plan.objective());
        if (!same
                || (!sources.equals(shownSources)
                        && changes.size() == entry.changes().size())) {
            shownSources = sources;
            outputs.post(new Card.ProposalCard(proposal));
        }
        if (same) {
            return null;
        }
        outputs.propose(proposal);
        return proposal.id();
    }
}
