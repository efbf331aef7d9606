package io.firstlook.dispatch;

import io.firstlook.dispatch.board.Decision;
import io.firstlook.dispatch.board.ReadyOffer;
import io.firstlook.dispatch.board.StoppedLine;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Offer;
import io.firstlook.planner.plan.Plan;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the last run had to tell the operator. An offer or a decision is shown for as long as it can be acted on. */
final class Advice {
    private final Awc awc;
    private List<OfferLines> offers = List.of();
    private List<StoppedLine> stopped = List.of();
    private List<Decision> decisions = List.of();

    Advice(Awc awc) {
        this.awc = awc;
    }

    /** Call this once the run's proposal is raised. */
    void renew(Snapshot snapshot, Plan plan, List<Offer> offered) {
        offers = offered.stream()
                .map(offer -> new OfferLines(awc, offer, snapshot, plan))
                .toList();
        awc.guard.remember(plan, offered);
        stopped = awc.guard.stopped(awc.offers.all());
        decisions = List.of();
    }

    void leave(List<Decision> left) {
        decisions = left;
    }

    List<StoppedLine> stopped() {
        return stopped;
    }

    List<ReadyOffer> offers() {
        return offers.stream().flatMap(offer -> offer.now().stream()).toList();
    }

    /** Gravest first. An offer is a decision of its own, unless its emergency is the subject of another. */
    List<Decision> decisions(List<ReadyOffer> ready) {
        if (awc.controls.inForce().standing == null) {
            return List.of();
        }
        List<Decision> open = decisions.stream().filter(this::stillWaits).toList();
        Stream<Decision> offered = ready.stream()
                .map(ReadyOffer::offer)
                .filter(offer ->
                        open.stream().noneMatch(decision -> decision.tickets().indexOf(offer.ticket()) == 0))
                .map(offer -> new Decision(List.of(offer.ticket()), null, List.of(), List.of(), without(offer)));
        return Stream.concat(open.stream(), offered)
                .sorted(Comparator.comparing(this::subjectOf, Comparator.nullsLast(Stake.GRAVEST_FIRST)))
                .toList();
    }

    /** Whether someone is publishing one of the decisions. */
    boolean isBeingDecided() {
        return decisions.stream()
                .flatMap(decision -> decision.crews().stream())
                .anyMatch(crew -> awc.reservations.of(crew) != null);
    }

    private @Nullable Ticket subjectOf(Decision decision) {
        return decision.tickets().isEmpty()
                ? null
                : awc.tickets.open(decision.tickets().get(0));
    }

    private static String without(Offer offer) {
        return (offer.instead() == null
                        ? "No crew goes to " + offer.ticket()
                        : offer.ticket() + " waits for " + offer.instead() + " as planned")
                + ". " + offer.crew() + " gets no new stops while the offer stands.";
    }

    private boolean stillWaits(Decision decision) {
        return awc.offers.unpublished().stream()
                .anyMatch(change ->
                        decision.crews().contains(change.crew()) && awc.reservations.of(change.crew()) == null);
    }
}
