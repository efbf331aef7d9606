package io.firstlook.dispatch;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Verdict;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Ticket;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Takes an offer and publishes its lines in one step. Everything is checked before anything changes. */
final class OfferSending {
    private final Awc awc;
    private final ControlChanges controlChanges;
    private final Publishing publishing;

    OfferSending(Awc awc, ControlChanges controlChanges, Publishing publishing) {
        this.awc = awc;
        this.controlChanges = controlChanges;
        this.publishing = publishing;
    }

    Answer send(Command.Request request, Action.SendOffer offer, Now now) {
        awc.requireProposing(now);
        Action.Line own = ownLine(offer);
        Ticket ticket = awc.tickets.open(offer.ticket());
        if (ticket == null) {
            throw Refusal.conflict(awc.tickets.whyNotOpen(offer.ticket()));
        }
        if (!ticket.type().isEmergency()) {
            throw Refusal.conflict(ticket.id() + " is not an emergency");
        }
        List<LineChange> group = offer.lines().stream()
                .map(publishing::changeOf)
                .filter(change -> !awc.lines.open(change.line()).equals(awc.lines.open(change.from())))
                .toList();
        List<Control> controls = new ArrayList<>();
        offer.lines().forEach(line -> release(line, ticket).ifPresent(controls::add));
        controls.add(new Control.Lock(offer.crew(), offer.ticket(), Lines.placeOf(offer.ticket(), own.to())));
        publishing.requireSound(group, new ControlCheck(awc, controls, List.of(), now.storm()).after, now);
        awc.guard.catchUp(now.storm());
        awc.guard.objection(offer.crew(), ticket, own.to().get(0)).ifPresent(why -> {
            throw Refusal.conflict(why);
        });

        controlChanges.change(
                new Action.ChangeControls(awc.controls.revision(), controls, List.of(), List.of()), request.by(), now);
        // An offer may only keep the plan from moving an emergency that is well placed already.
        List<Verdict> verdicts = group.isEmpty()
                ? List.of(new Verdict(
                        offer.crew(), Verdict.Ruling.UNCHANGED, 0, offer.ticket() + " is locked where it is", null))
                : publishing.send(group, offer.source(), request.id(), request.by(), now);
        awc.colleagues.did(request.by(), "sent " + offer.crew() + " to " + offer.ticket(), now.wall());
        awc.outputs.log(new Logged(
                now.wall(),
                request.by(),
                "Took the offer to send " + offer.crew() + " to " + offer.ticket(),
                new Logged.PublishJudged(offer.source(), verdicts)));
        return new Answer.Verdicts(verdicts, List.of());
    }

    private static Action.Line ownLine(Action.SendOffer offer) {
        return offer.lines().stream()
                .filter(line -> line.crew().equals(offer.crew()) && line.line().contains(offer.ticket()))
                .findAny()
                .orElseThrow(() -> Refusal.invalid("no line gives " + offer.ticket() + " to " + offer.crew()
                        + "; send the lines as the offer gave them"));
    }

    private Optional<Control> release(Action.Line line, Ticket emergency) {
        CrewEvent.CrewSeen crew = Objects.requireNonNull(awc.crews.get(line.crew()));
        Optional<String> left = awc.lines
                .frozen(crew, awc.controls.inForce())
                .filter(frozen -> line.line().indexOf(frozen) != 0);
        if (left.isEmpty()) {
            return Optional.empty();
        }
        if (crew.crew().status() == CrewStatus.ON_SITE) {
            throw Refusal.conflict(line.crew() + " is now on site at " + left.get());
        }
        for (String id : awc.stopsOf(line.crew()).stream().findFirst().orElse(List.of())) {
            Ticket stop = awc.tickets.open(id);
            if (stop != null
                    && line.line().contains(emergency.id())
                    && stop.type().compareTo(emergency.type()) <= 0) {
                throw Refusal.conflict(line.crew() + " would leave " + id + ", which is now "
                        + stop.type().label());
            }
        }
        return Optional.of(new Control.Release(line.crew(), left.get()));
    }
}
