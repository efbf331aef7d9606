package io.firstlook.dispatch;

import io.firstlook.dispatch.board.Decision;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.output.Verdict;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.plan.Offer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Publishes the groups of a proposal that the standing approval covers, and words the others as decisions. */
final class StandingApproval {
    private final Awc awc;
    private final Publishing publishing;
    private Instant sentAt = Instant.MIN;

    StandingApproval(Awc awc, Publishing publishing) {
        this.awc = awc;
        this.publishing = publishing;
    }

    /** A run cannot use the crews that are being written to, and would send an emergency to a worse one for good. */
    boolean isWorthWaitingFor(Instant wall) {
        return !awc.reservations.all().isEmpty() && wall.isBefore(sentAt.plus(Withdrawals.PATIENCE));
    }

    /** Returns what is left for a person, in no order. */
    List<Decision> publish(
            String proposal, List<LineChange> changes, Gathering gathering, List<Offer> offers, Now now) {
        List<Decision> decisions = new ArrayList<>();
        List<String> covered = new ArrayList<>();
        for (List<LineChange> group : Differences.groups(changes)) {
            List<String> crews = group.stream().map(LineChange::crew).toList();
            List<Stake> stakes = gathering.stakes.of(crews.stream()
                    .map(crew -> Objects.requireNonNull(gathering.proposed().get(crew)))
                    .toList());
            Optional<String> resting =
                    crews.stream().filter(awc.setbacks::rests).findFirst();
            List<Ticket> offered = offers.stream()
                    .filter(offer -> crews.stream().anyMatch(offer::needs))
                    .map(offer -> Objects.requireNonNull(awc.tickets.open(offer.ticket())))
                    .toList();
            if (resting.isEmpty() && covers(stakes, offered)) {
                covered.addAll(crews);
            } else {
                decisions.add(decision(proposal, group, stakes, offered, resting));
            }
        }
        if (!covered.isEmpty()) {
            send(new Action.Publish(proposal, covered), now);
        }
        return decisions;
    }

    /** Lesser tickets may give way to the emergency that is sent, unless a graver one is offered one of these crews. */
    private boolean covers(List<Stake> stakes, List<Ticket> offered) {
        if (stakes.isEmpty()) {
            return offered.isEmpty();
        }
        TicketType gravest = stakes.get(0).ticket().type();
        return awc.controls.inForce().standing == Control.Standing.Level.EMERGENCIES
                && stakes.stream()
                        .allMatch(stake -> !stake.frozen()
                                && !stake.locked()
                                && (stake.sendsToEmergency()
                                        || (stake.from() != null
                                                && stake.ticket().type() != gravest)))
                && offered.stream().noneMatch(ticket -> ticket.type().compareTo(gravest) < 0);
    }

    private void send(Action.Publish publish, Now now) {
        sentAt = now.wall();
        String by = Control.Standing.signedBy(awc.controls.ownerOf(Control.Standing.KEY));
        for (Verdict verdict : publishing.publish(publish, null, by, now).verdicts()) {
            if (verdict.ruling() == Verdict.Ruling.REFUSED) {
                awc.setbacks.failed(verdict.crew(), now.wall());
            }
        }
    }

    private static Decision decision(
            String proposal,
            List<LineChange> group,
            List<Stake> stakes,
            List<Ticket> offered,
            Optional<String> resting) {
        List<String> crews = group.stream().map(LineChange::crew).toList();
        Stream<String> routine = stakes.isEmpty()
                ? group.stream()
                        .map(change -> change.crew() + " gets "
                                + (change.to().isEmpty() ? "no stops" : String.join(", ", change.line())) + ".")
                : Stream.empty();
        String waits = resting.map(crew -> "The last lines for " + crew
                        + " did not reach the OMS, so nothing goes to it by itself for a minute.")
                .orElse(String.join(", ", crews) + (crews.size() == 1 ? " gets" : " get") + " no new stops.");
        return new Decision(
                (stakes.isEmpty() ? offered.stream() : stakes.stream().map(Stake::ticket))
                        .map(Ticket::id)
                        .toList(),
                proposal,
                crews,
                Stream.concat(stakes.stream().map(Stake::effect), routine).toList(),
                stakes.isEmpty() ? waits : Stake.otherwise(stakes) + " " + waits);
    }
}
