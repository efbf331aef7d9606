package io.firstlook.dispatch.standing;

import io.firstlook.dispatch.board.Decision;
import io.firstlook.dispatch.board.ReadyOffer;
import io.firstlook.dispatch.constraints.Controls;
import io.firstlook.dispatch.facts.InFlightWrites;
import io.firstlook.dispatch.facts.Tickets;
import io.firstlook.dispatch.planning.OpenProposals;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Offer;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a standing approval has left to a person. A decision is shown for as long as it can be acted on. */
public final class PendingDecisions {
    private final Tickets tickets;
    private final InFlightWrites inFlight;
    private final Controls controls;
    private final OpenProposals proposals;
    private List<Decision> decisions = List.of();

    public PendingDecisions(Tickets tickets, InFlightWrites inFlight, Controls controls, OpenProposals proposals) {
        this.tickets = tickets;
        this.inFlight = inFlight;
        this.controls = controls;
        this.proposals = proposals;
    }

    public void replace(List<Decision> left) {
        decisions = left;
    }

    /** Gravest first. An offer is a decision of its own, unless its emergency is the subject of another. */
    public List<Decision> with(List<ReadyOffer> offers) {
        if (controls.inForce().standing() == null) {
            return List.of();
        }
        List<Decision> open = decisions.stream().filter(this::stillWaits).toList();
        Stream<Decision> offered = offers.stream()
                .map(ReadyOffer::offer)
                .filter(offer ->
                        open.stream().noneMatch(decision -> decision.tickets().indexOf(offer.ticket()) == 0))
                .map(offer -> new Decision(List.of(offer.ticket()), null, List.of(), List.of(), without(offer)));
        return Stream.concat(open.stream(), offered)
                .sorted(Comparator.comparing(this::subjectOf, Comparator.nullsLast(TicketImpact.GRAVEST_FIRST)))
                .toList();
    }

    /** Whether someone is publishing one of the decisions. */
    public boolean isBeingDecided() {
        return decisions.stream().flatMap(decision -> decision.crews().stream()).anyMatch(inFlight::has);
    }

    private @Nullable Ticket subjectOf(Decision decision) {
        return decision.tickets().isEmpty()
                ? null
                : tickets.open(decision.tickets().get(0));
    }

    private static String without(Offer offer) {
        return (offer.instead() == null
                        ? "No crew goes to " + offer.ticket()
                        : offer.ticket() + " waits for " + offer.instead() + " as planned")
                + ". " + offer.crew() + " gets no new stops while the offer stands.";
    }

    private boolean stillWaits(Decision decision) {
        return proposals.unpublished().stream()
                .anyMatch(change -> decision.crews().contains(change.crew()) && !inFlight.has(change.crew()));
    }
}
