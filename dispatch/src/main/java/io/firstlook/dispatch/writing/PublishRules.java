package io.firstlook.dispatch.writing;

import io.firstlook.dispatch.board.Authorship;
import io.firstlook.dispatch.constraints.Constraints;
import io.firstlook.dispatch.constraints.Controls;
import io.firstlook.dispatch.desk.Refusal;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.facts.CrewLine;
import io.firstlook.dispatch.facts.LineTimes;
import io.firstlook.dispatch.facts.Lines;
import io.firstlook.dispatch.facts.Tickets;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.planning.Snapshots;
import io.firstlook.planner.backlog.Eligibility;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.plan.Offer;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Whether a line, exactly as the operator saw it, can still be published. Each rule gives its objection, if it has one. */
public record PublishRules(Tickets tickets, Lines lines, LineTimes times, Controls controls, Snapshots snapshots) {
    /** @param plannedUnder the revision of the controls that the lines were made under */
    Judge under(Constraints constraints, long plannedUnder, Instant stormNow) {
        return new Judge(constraints, plannedUnder, stormNow);
    }

    /** A line that no proposal holds, in a proposal's terms. Refuses it if the crew's line is no longer the one shown. */
    LineChange changeOf(Action.Line shown) {
        CrewLine line = lines.of(shown.crew());
        if (!line.coming().equals(shown.from())) {
            throw Refusal.conflict(lines.whyChanged(line, shown.from()));
        }
        if (line.write() != null) {
            throw Refusal.conflict("a line for " + shown.crew() + " is on its way to the OMS");
        }
        return line.changeTo(shown.to());
    }

    /** Refuses a group that no run has made, unless every line of it could be published under these controls. */
    void requireSound(List<LineChange> group, Constraints constraints, Instant stormNow) {
        Set<String> crews = group.stream().map(LineChange::crew).collect(Collectors.toSet());
        List<String> named =
                group.stream().flatMap(change -> change.line().stream()).toList();
        if (crews.size() < group.size()
                || Set.copyOf(named).size() < named.size()
                || group.stream().anyMatch(change -> change.to().contains(List.of()))) {
            throw Refusal.invalid("the lines name a crew or a ticket twice, or have an empty stop");
        }
        Judge judge = under(constraints, controls.revision(), stormNow);
        for (LineChange change : group) {
            Refusal.ifAny(judge.objection(change, crews).or(() -> judge.movesPinnedStop(change)));
        }
    }

    /** As when the offer was made, it counts the stops up to the emergency and the locked ones after it. */
    Optional<String> tooMuchOvertime(Action.Line offered, String emergency, Constraints constraints, Instant stormNow) {
        List<String> line = tickets.openAmong(offered.line());
        List<String> way = line.stream()
                .filter(id -> line.indexOf(id) <= line.indexOf(emergency) || constraints.isPinned(id))
                .toList();
        return Optional.of(times.overtime(lines.of(offered.crew()), way, stormNow))
                .filter(late -> late.compareTo(Offer.MOST_OVERTIME) > 0)
                .map(late -> offered.crew() + " would now need " + Offer.overtimeInWords(late)
                        + " of overtime, and an offer may ask for " + Offer.MOST_OVERTIME.toMinutes());
    }

    /** From whom the OMS has taken this very line already. */
    Optional<String> publishedBy(LineChange change) {
        return lines.find(change.crew())
                .filter(line -> line.write() == null
                        && !line.isStill(change.from())
                        && line.coming().equals(tickets.openAmong(change.line())))
                .map(CrewLine::author)
                .map(Authorship::by);
    }

    /** The rules at one moment, under one set of controls. */
    final class Judge {
        private final Constraints constraints;
        private final long plannedUnder;
        private final Instant now;
        private final Lines released;
        private final Snapshot snapshot;
        private final Eligibility eligibility;

        private Judge(Constraints constraints, long plannedUnder, Instant now) {
            this.constraints = constraints;
            this.plannedUnder = plannedUnder;
            this.now = now;
            released = lines.releasing(constraints::releases);
            snapshot = snapshots.of(constraints, now);
            eligibility = new Eligibility(snapshot);
        }

        Optional<String> objection(LineChange change, Set<String> group) {
            CrewLine line = released.find(change.crew()).orElse(null);
            if (line == null) {
                return Optional.of("crew " + change.crew() + " has left this AWC");
            }
            List<String> ours = change.line().stream()
                    .filter(id -> !line.untouchable().contains(id))
                    .toList();
            return lineHasChanged(change, line)
                    .or(() -> first(ours, this::hasEnded))
                    .or(() -> isHeld(change.crew()))
                    .or(() ->
                            line.abandonedBy(ours).map(frozen -> frozen + " is now the current stop of " + line.crew()))
                    .or(() -> first(ours, id -> isWithAnotherCrew(id, line, group)))
                    .or(() -> first(ours, id -> isForbidden(id, line)))
                    // The planner obeyed the controls of its day, so only those set since need a look.
                    .or(() -> controls.objectionSince(plannedUnder, tickets, change))
                    .or(() -> crossesClosure(ours, line));
        }

        /** For a line that no run has made: a stop that a control holds in place may only move up. */
        private Optional<String> movesPinnedStop(LineChange change) {
            CrewLine before = released.of(change.crew());
            List<List<String>> after = tickets.openStops(change.to());
            return constraints.pinnedTo(change.crew()).entrySet().stream()
                    .filter(pin -> {
                        int was = before.placeOf(pin.getKey());
                        int is = Lines.placeOf(pin.getKey(), after);
                        return was > 0 && (is == 0 || is > Math.max(was, pin.getValue()));
                    })
                    .map(pin -> pin.getKey() + " is locked as stop " + pin.getValue() + " of " + change.crew())
                    .min(Comparator.naturalOrder());
        }

        private static Optional<String> first(List<String> ids, Function<String, Optional<String>> rule) {
            return ids.stream().flatMap(id -> rule.apply(id).stream()).findFirst();
        }

        private Optional<String> lineHasChanged(LineChange change, CrewLine line) {
            if (line.write() != null) {
                return Optional.of(line.write().assignment().by() + " is already writing a line for " + change.crew());
            }
            Optional<String> earlier = publishedBy(change);
            if (earlier.isPresent()) {
                return Optional.of(earlier.get() + " has already published this line for " + change.crew());
            }
            if (line.inOms().equals(change.line())) {
                return Optional.of("the OMS already has this line for " + change.crew());
            }
            return line.isBasisOf(change) ? Optional.empty() : Optional.of(lines.whyChanged(line, change.from()));
        }

        private Optional<String> hasEnded(String ticket) {
            return tickets.isOpen(ticket) ? Optional.empty() : Optional.of(tickets.whyNotOpen(ticket));
        }

        private Optional<String> isHeld(String crew) {
            return Optional.ofNullable(snapshot.commitmentOf(crew).hold())
                    .map(why -> "the line of " + crew + " cannot change now. " + why);
        }

        private Optional<String> isWithAnotherCrew(String ticket, CrewLine line, Set<String> group) {
            if (line.inOms().contains(ticket)) {
                return Optional.empty();
            }
            return released.holders(ticket)
                    .filter(other -> !group.contains(other))
                    .findFirst()
                    .map(other -> "ticket " + ticket + " is now with " + other);
        }

        private Optional<String> isForbidden(String ticket, CrewLine line) {
            if (line.isFrozenOn(ticket)) {
                return Optional.empty();
            }
            return constraints
                    .whyTakenFrom(line.crew(), ticket)
                    .or(() -> line.inOms().contains(ticket)
                            ? Optional.empty()
                            : eligibility.objection(Eligibility.Asker.PLAN, line.crew(), tickets.get(ticket)));
        }

        private Optional<String> crossesClosure(List<String> ids, CrewLine line) {
            if (!constraints.hasClosures()) {
                return Optional.empty();
            }
            if (times.roads().closuresPending()) {
                return Optional.of("a road closure is still being worked out; publish again in a moment");
            }
            return times.follow(line, ids, now).stops().stream()
                    .filter(stop ->
                            stop.blocked() != null && stop.tickets().stream().noneMatch(line::isFrozenOn))
                    .map(stop -> "ticket " + stop.ticket() + " cannot be reached now: " + stop.blocked())
                    .findFirst();
        }
    }
}
