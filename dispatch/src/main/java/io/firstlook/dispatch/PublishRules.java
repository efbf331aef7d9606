package io.firstlook.dispatch;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.state.Entry;
import io.firstlook.dispatch.state.Entry.OfferEntry;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.travel.Leg;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Whether a line, exactly as the operator saw it, can still be published. Each rule gives its objection, if it has one. */
final class PublishRules {
    private final Awc awc;
    private final OfferEntry offer;
    private final ControlSet controls;
    private final Instant now;

    PublishRules(Awc awc, OfferEntry offer, Instant stormNow) {
        this.awc = awc;
        this.offer = offer;
        this.controls = awc.controls.inForce();
        this.now = stormNow;
    }

    Optional<String> objection(LineChange change, Set<String> group) {
        CrewSeen crew = awc.crews.get(change.crew());
        if (crew == null) {
            return Optional.of("crew " + change.crew() + " has left this AWC");
        }
        List<String> untouchable = awc.lines.untouchable(crew);
        List<String> tickets =
                change.line().stream().filter(id -> !untouchable.contains(id)).toList();
        return lineHasChanged(change, crew)
                .or(() -> first(tickets, this::hasEnded))
                .or(() -> crewTakesNoWork(change, crew))
                .or(() -> movesFrozenStop(tickets, crew))
                .or(() -> first(tickets, id -> isWithAnotherCrew(id, crew, group)))
                .or(() -> first(tickets, id -> isForbidden(id, crew)))
                .or(() -> breaksLock(change))
                .or(() -> crossesClosure(tickets, crew));
    }

    private static Optional<String> first(List<String> tickets, Function<String, Optional<String>> rule) {
        return tickets.stream().flatMap(id -> rule.apply(id).stream()).findFirst();
    }

    private Optional<String> lineHasChanged(LineChange change, CrewSeen crew) {
        Entry.WriteEntry write = awc.reservations.of(change.crew());
        if (write != null) {
            return Optional.of(write.assignment().by() + " is already writing a line for " + change.crew());
        }
        if (crew.line().equals(change.line())) {
            return Optional.of("the OMS already has this line for " + change.crew());
        }
        if (!crew.line().equals(change.from()) || crew.revision() != change.revision()) {
            return Optional.of("the line of " + change.crew() + " has changed in the OMS since this proposal");
        }
        return Optional.empty();
    }

    private Optional<String> hasEnded(String ticket) {
        return awc.tickets.isOpen(ticket) ? Optional.empty() : Optional.of(awc.tickets.whyNotOpen(ticket));
    }

    private Optional<String> crewTakesNoWork(LineChange change, CrewSeen crew) {
        if (!awc.crews.isOnShift(crew, now) && !change.from().containsAll(change.line())) {
            return Optional.of("crew " + change.crew() + " is off shift");
        }
        if (controls.freezes(change.crew()) && crew.crew().status() != CrewStatus.OFF_SHIFT) {
            return Optional.of("crew " + change.crew() + " is now frozen");
        }
        return Optional.empty();
    }

    private Optional<String> movesFrozenStop(List<String> tickets, CrewSeen crew) {
        return awc.lines
                .frozen(crew, controls)
                .filter(frozen -> tickets.indexOf(frozen) != 0)
                .map(frozen ->
                        frozen + " is now the frozen stop of " + crew.crew().id());
    }

    private Optional<String> isWithAnotherCrew(String ticket, CrewSeen crew, Set<String> group) {
        if (crew.line().contains(ticket)) {
            return Optional.empty();
        }
        return Stream.concat(awc.crews.holding(ticket).stream(), awc.reservations.crewAwaiting(ticket).stream())
                .filter(other -> !group.contains(other))
                .findFirst()
                .map(other -> "ticket " + ticket + " is now with " + other);
    }

    private Optional<String> isForbidden(String ticket, CrewSeen crew) {
        if (awc.lines.frozen(crew, controls).filter(ticket::equals).isPresent()) {
            return Optional.empty();
        }
        Control.Lock lock = controls.lockOn(ticket);
        if (lock != null) {
            return Optional.of("ticket " + ticket + " is now locked to " + lock.crew())
                    .filter(why -> !lock.crew().equals(crew.crew().id()));
        }
        if (controls.withholds(ticket)) {
            return Optional.of("ticket " + ticket + " is now withheld");
        }
        if (crew.line().contains(ticket)) {
            return Optional.empty();
        }
        if (controls.isOutOfFocus(Objects.requireNonNull(awc.tickets.open(ticket)))) {
            return Optional.of("ticket " + ticket + " is now outside the focus");
        }
        return Optional.of(crew.crew().id() + " has declined " + ticket)
                .filter(why -> crew.declined().contains(ticket));
    }

    /** The planner obeyed the locks of its day, so only those set since need a look. */
    private Optional<String> breaksLock(LineChange change) {
        List<List<String>> stops = change.to().stream()
                .filter(stop -> stop.stream().anyMatch(awc.tickets::isOpen))
                .toList();
        Control.FreezeNext next = controls.frozenNextOf(change.crew());
        if (next != null && isNew(next) && Lines.placeOf(next.ticket(), stops) != 2) {
            return Optional.of(next.ticket() + " is now frozen as the next stop of " + change.crew());
        }
        return controls.locksOf(change.crew()).stream()
                .filter(lock -> isNew(lock) && awc.tickets.isOpen(lock.ticket()))
                .filter(lock ->
                        stops.isEmpty() || Lines.placeOf(lock.ticket(), stops) != Math.min(lock.place(), stops.size()))
                .findFirst()
                .map(lock -> lock.ticket() + " is now locked as stop " + lock.place() + " of " + change.crew());
    }

    private Optional<String> crossesClosure(List<String> tickets, CrewSeen crew) {
        if (controls.closures().isEmpty()) {
            return Optional.empty();
        }
        Optional<String> frozen = awc.lines.frozen(crew, controls);
        Place from = crew.crew().anchor();
        for (String id : tickets) {
            Place to = Objects.requireNonNull(awc.tickets.open(id)).place();
            if (!frozen.equals(Optional.of(id)) && awc.roads.atHand().leg(from, to) instanceof Leg.Blocked blocked) {
                return Optional.of("ticket " + id + " cannot be reached now: " + blocked.why());
            }
            from = to;
        }
        return Optional.empty();
    }

    private boolean isNew(Control control) {
        return awc.controls.changeSince(control.key(), offer.controlsRevision()).isPresent();
    }
}
