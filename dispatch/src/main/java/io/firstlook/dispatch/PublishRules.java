package io.firstlook.dispatch;

import io.firstlook.dispatch.board.Authorship;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.state.Entry;
import io.firstlook.planner.backlog.Eligibility;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.travel.Leg;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Whether a line, exactly as the operator saw it, can still be published. Each rule gives its objection, if it has one. */
final class PublishRules {
    private final Awc awc;
    private final long plannedUnder;
    private final Constraints controls;
    private final Snapshot snapshot;
    private final Eligibility eligibility;

    /** @param plannedUnder the revision of the controls that the lines were made under */
    PublishRules(Awc awc, Constraints controls, long plannedUnder, Instant stormNow) {
        this.awc = awc;
        this.plannedUnder = plannedUnder;
        this.controls = controls;
        this.snapshot = awc.snapshots.of(controls, stormNow);
        this.eligibility = new Eligibility(snapshot);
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
                .or(() -> isHeld(change.crew()))
                .or(() -> movesFrozenStop(tickets, crew))
                .or(() -> first(tickets, id -> isWithAnotherCrew(id, crew, group)))
                .or(() -> first(tickets, id -> isForbidden(id, crew)))
                .or(() -> breaksNewControl(change))
                .or(() -> crossesClosure(tickets, crew));
    }

    /** For a line that no run has made: a stop that a control holds in place may only move up. */
    Optional<String> movesPinnedStop(LineChange change) {
        List<List<String>> before = awc.stopsOf(change.crew());
        List<List<String>> after = awc.lines.openStops(change.to());
        return controls.pinnedTo(change.crew()).entrySet().stream()
                .filter(pin -> {
                    int was = Lines.placeOf(pin.getKey(), before);
                    int is = Lines.placeOf(pin.getKey(), after);
                    return was > 0 && (is == 0 || is > Math.max(was, pin.getValue()));
                })
                .map(pin -> pin.getKey() + " is locked as stop " + pin.getValue() + " of " + change.crew())
                .min(Comparator.naturalOrder());
    }

    /** Who has sent this very line already. */
    Optional<String> publishedBy(LineChange change) {
        return Optional.ofNullable(awc.crews.get(change.crew()))
                .filter(crew -> !awc.lines.coming(crew).equals(change.from())
                        && awc.lines.open(awc.lines.coming(crew)).equals(awc.lines.open(change.line())))
                .flatMap(awc.lines::authorOf)
                .map(Authorship::by);
    }

    private static Optional<String> first(List<String> tickets, Function<String, Optional<String>> rule) {
        return tickets.stream().flatMap(id -> rule.apply(id).stream()).findFirst();
    }

    private Optional<String> lineHasChanged(LineChange change, CrewSeen crew) {
        Entry.WriteEntry write = awc.reservations.of(change.crew());
        if (write != null) {
            return Optional.of(write.assignment().by() + " is already writing a line for " + change.crew());
        }
        Optional<String> earlier = publishedBy(change);
        if (earlier.isPresent()) {
            return Optional.of(earlier.get() + " has already published this line for " + change.crew());
        }
        if (crew.line().equals(change.line())) {
            return Optional.of("the OMS already has this line for " + change.crew());
        }
        if (!crew.line().equals(change.from()) || crew.revision() != change.revision()) {
            return Optional.of(awc.lines.whyChanged(crew, change.from()));
        }
        return Optional.empty();
    }

    private Optional<String> hasEnded(String ticket) {
        return awc.tickets.isOpen(ticket) ? Optional.empty() : Optional.of(awc.tickets.whyNotOpen(ticket));
    }

    private Optional<String> isHeld(String crew) {
        return Optional.ofNullable(snapshot.commitmentOf(crew).hold())
                .map(why -> "the line of " + crew + " cannot change now. " + why);
    }

    private Optional<String> movesFrozenStop(List<String> tickets, CrewSeen crew) {
        return awc.lines
                .frozen(crew, controls)
                .filter(frozen -> tickets.indexOf(frozen) != 0)
                .map(frozen ->
                        frozen + " is now the current stop of " + crew.crew().id());
    }

    private Optional<String> isWithAnotherCrew(String ticket, CrewSeen crew, Set<String> group) {
        if (crew.line().contains(ticket)) {
            return Optional.empty();
        }
        return awc.lines
                .holders(ticket)
                .filter(other -> !group.contains(other))
                .findFirst()
                .map(other -> "ticket " + ticket + " is now with " + other);
    }

    private Optional<String> isForbidden(String ticket, CrewSeen crew) {
        if (awc.lines.frozen(crew, controls).filter(ticket::equals).isPresent()) {
            return Optional.empty();
        }
        String id = crew.crew().id();
        return controls.whyTakenFrom(id, ticket)
                .or(() -> crew.line().contains(ticket)
                        ? Optional.empty()
                        : eligibility.objection(
                                Eligibility.Asker.PLAN, id, Objects.requireNonNull(awc.tickets.open(ticket))));
    }

    /** The planner obeyed the controls of its day, so only those set since need a look. */
    private Optional<String> breaksNewControl(LineChange change) {
        List<List<String>> stops = awc.lines.openStops(change.to());
        return controls.rules()
                .filter(rule -> awc.controls
                        .changeSince(rule.control().key(), plannedUnder)
                        .isPresent())
                .flatMap(rule -> rule.objection(awc, change.crew(), stops).stream())
                .findFirst();
    }

    private Optional<String> crossesClosure(List<String> tickets, CrewSeen crew) {
        if (controls.closures.isEmpty()) {
            return Optional.empty();
        }
        if (awc.roads.closuresPending()) {
            return Optional.of("a road closure is still being worked out; publish again in a moment");
        }
        Optional<String> frozen = awc.lines.frozen(crew, controls);
        Place from = snapshot.crews().stream()
                .filter(each -> each.id().equals(crew.crew().id()))
                .findAny()
                .orElseThrow()
                .origin();
        for (String id : tickets) {
            Place to = Objects.requireNonNull(awc.tickets.open(id)).place();
            if (!frozen.equals(Optional.of(id)) && awc.roads.atHand().leg(from, to) instanceof Leg.Blocked blocked) {
                return Optional.of("ticket " + id + " cannot be reached now: " + blocked.why());
            }
            from = to;
        }
        return Optional.empty();
    }
}
