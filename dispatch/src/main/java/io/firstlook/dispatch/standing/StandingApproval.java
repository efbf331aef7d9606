package io.firstlook.dispatch.standing;

import io.firstlook.dispatch.board.Decision;
import io.firstlook.dispatch.constraints.Controls;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.facts.Crews;
import io.firstlook.dispatch.facts.InFlightWrites;
import io.firstlook.dispatch.facts.Lines;
import io.firstlook.dispatch.facts.Tickets;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.output.Verdict;
import io.firstlook.dispatch.planning.Claim;
import io.firstlook.dispatch.planning.Differences;
import io.firstlook.dispatch.planning.RunResult;
import io.firstlook.dispatch.writing.Publishing;
import io.firstlook.dispatch.writing.Withdrawals;
import io.firstlook.dispatch.writing.WriteFailureBackoff;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Offer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Publishes the groups of a proposal that the standing approval covers, and words the others as decisions. */
public final class StandingApproval {
    private final Tickets tickets;
    private final Crews crews;
    private final Lines lines;
    private final InFlightWrites inFlight;
    private final Controls controls;
    private final Publishing publishing;
    private final WriteFailureBackoff backoff;
    private Instant sentAt = Instant.MIN;

    public StandingApproval(
            Tickets tickets,
            Crews crews,
            Lines lines,
            InFlightWrites inFlight,
            Controls controls,
            Publishing publishing,
            WriteFailureBackoff backoff) {
        this.tickets = tickets;
        this.crews = crews;
        this.lines = lines;
        this.inFlight = inFlight;
        this.controls = controls;
        this.publishing = publishing;
        this.backoff = backoff;
    }

    /** A run cannot use the crews that are being written to, and would send an emergency to a worse one for good. */
    public boolean isWorthWaitingFor(Instant wall) {
        return !inFlight.isEmpty() && wall.isBefore(sentAt.plus(Withdrawals.PATIENCE));
    }

    /** The part of a run's plan to propose; empty unless an approval stands. */
    public Optional<AutoPublishSelection> select(RunResult run) {
        return Optional.ofNullable(controls.inForce().standing())
                .map(level -> new AutoPublishSelection(tickets, crews, lines, controls.inForce(), run));
    }

    /** Returns what is left for a person, in no order. */
    public List<Decision> publish(
            String proposal, List<LineChange> changes, AutoPublishSelection selection, List<Offer> offers, Now now) {
        List<Decision> decisions = new ArrayList<>();
        List<String> covered = new ArrayList<>();
        for (List<LineChange> group : Differences.groups(changes)) {
            List<String> ids = group.stream().map(LineChange::crew).toList();
            List<TicketImpact> impacts = selection.impacts.of(ids.stream()
                    .map(crew -> Objects.requireNonNull(selection.proposed().get(crew)))
                    .toList());
            Optional<String> resting = ids.stream().filter(backoff::rests).findFirst();
            List<Ticket> offered = offers.stream()
                    .filter(offer -> ids.stream().anyMatch(offer::needs))
                    .map(offer -> tickets.get(offer.ticket()))
                    .toList();
            if (resting.isEmpty() && covers(impacts, offered)) {
                covered.addAll(ids);
            } else {
                decisions.add(decision(proposal, group, impacts, offered, resting, selection.keptIdleBy(ids)));
            }
        }
        if (!covered.isEmpty()) {
            send(new Action.Publish(proposal, covered), now);
        }
        return decisions;
    }

    /** Lesser tickets may give way to the emergency that is sent, unless a graver one is offered one of these crews. */
    private boolean covers(List<TicketImpact> impacts, List<Ticket> offered) {
        if (impacts.isEmpty()) {
            return offered.isEmpty();
        }
        Ticket gravest = impacts.get(0).ticket();
        return controls.inForce().standing() == Control.Standing.Level.EMERGENCIES
                && impacts.stream()
                        .allMatch(impact -> !impact.frozen()
                                && !impact.locked()
                                && (impact.sendsToEmergency()
                                        || (impact.from() != null
                                                && !Claim.published(impact.ticket())
                                                        .isHarmedFor(gravest))))
                && offered.stream().noneMatch(ticket -> Claim.planned(ticket).isHarmedFor(gravest));
    }

    private void send(Action.Publish publish, Now now) {
        sentAt = now.wall();
        String by = Control.Standing.signedBy(controls.ownerOf(Control.Standing.KEY));
        for (Verdict verdict : publishing.publish(publish, null, by, now).verdicts()) {
            if (verdict.ruling() == Verdict.Ruling.REFUSED) {
                backoff.failed(verdict.crew(), now.wall());
            }
        }
    }

    private static Decision decision(
            String proposal,
            List<LineChange> group,
            List<TicketImpact> impacts,
            List<Ticket> offered,
            Optional<String> resting,
            List<String> idle) {
        List<String> ids = group.stream().map(LineChange::crew).toList();
        Stream<String> routine = impacts.isEmpty()
                ? group.stream()
                        .map(change -> change.crew() + " gets "
                                + (change.to().isEmpty() ? "no stops" : String.join(", ", change.line())) + ".")
                : Stream.empty();
        String waits = resting.map(crew -> "The last lines for " + crew
                                + " did not reach the OMS, so nothing goes to it by itself for a minute.")
                        .orElse(String.join(", ", ids) + (ids.size() == 1 ? " gets" : " get") + " no new stops.")
                + (idle.isEmpty()
                        ? ""
                        : " " + String.join(", ", idle) + (idle.size() == 1 ? " stays" : " stay") + " idle.");
        return new Decision(
                (impacts.isEmpty() ? offered.stream() : impacts.stream().map(TicketImpact::ticket))
                        .map(Ticket::id)
                        .toList(),
                proposal,
                ids,
                Stream.concat(impacts.stream().map(TicketImpact::effect), routine)
                        .toList(),
                impacts.isEmpty() ? waits : TicketImpact.otherwise(impacts) + " " + waits);
    }
}
