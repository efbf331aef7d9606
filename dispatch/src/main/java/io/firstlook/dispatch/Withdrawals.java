package io.firstlook.dispatch;

import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.travel.Leg;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Takes back the published later stops that a control rules out. A crew would otherwise drive on to them unasked. */
final class Withdrawals {
    /** How long a run waits for a withdrawal to come back, so that the operator gets one proposal and not two. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private record Attempt(List<String> from, List<List<String>> to, Instant at) {}

    private final Awc awc;
    private final WriteTracker writes;
    private final Map<String, Attempt> attempts = new HashMap<>();

    Withdrawals(Awc awc, WriteTracker writes) {
        this.awc = awc;
        this.writes = writes;
    }

    void withdraw(String by, Instant now) {
        Constraints controls = awc.controls.inForce();
        if (awc.health.mode() != Mode.PROPOSING || controls.rules().findAny().isEmpty()) {
            return;
        }
        // A write that the OMS refuses is tried again when the line changes or after a while, not in a loop.
        attempts.values()
                .removeIf(attempt ->
                        attempt.at().plus(awc.configured.writeTimeout()).isBefore(now));
        for (CrewSeen crew : awc.crews.all()) {
            String id = crew.crew().id();
            if (awc.reservations.of(id) != null) {
                continue;
            }
            Set<String> ruledOut = ruledOut(crew, controls);
            if (ruledOut.isEmpty()) {
                continue;
            }
            List<List<String>> stops = stopsWithout(crew, ruledOut);
            Attempt last = attempts.get(id);
            if (last == null || !last.from().equals(crew.line()) || !last.to().equals(stops)) {
                attempts.put(id, new Attempt(crew.line(), stops, now));
                var line = new Assignment.LineWrite(
                        id, crew.line(), crew.revision(), crew.crew().status(), stops);
                writes.send(List.of(line), null, null, by, now);
            }
        }
    }

    /** The stop may be published again once the control is lifted, and a new control must then take effect at once. */
    void forgetAttempts() {
        attempts.clear();
    }

    boolean isWorthWaitingFor(Instant now) {
        return attempts.entrySet().stream()
                .anyMatch(attempt -> awc.reservations.of(attempt.getKey()) != null
                        && now.isBefore(attempt.getValue().at().plus(PATIENCE)));
    }

    private Set<String> ruledOut(CrewSeen crew, Constraints controls) {
        boolean closures = !controls.closures.isEmpty();
        Set<String> ruledOut = new HashSet<>();
        Place last = null;
        for (String id : crew.line()) {
            Ticket ticket = awc.tickets.open(id);
            if (ticket == null) {
                continue;
            }
            if (last != null
                    && (controls.whyTakenFrom(crew.crew().id(), id).isPresent()
                            || (closures && awc.roads.atHand().leg(last, ticket.place()) instanceof Leg.Blocked))) {
                ruledOut.add(id);
            } else {
                last = ticket.place();
            }
        }
        return ruledOut;
    }

    private List<List<String>> stopsWithout(CrewSeen crew, Set<String> ruledOut) {
        List<String> finishing = awc.lines.untouchable(crew).stream()
                .filter(id -> awc.tickets.endingOf(id) != null)
                .toList();
        List<String> rest =
                crew.line().stream().filter(id -> !ruledOut.contains(id)).toList();
        return Stream.concat(
                        finishing.stream().map(List::of),
                        awc.lines.stops(rest, awc.configured.plan().merge()).stream())
                .toList();
    }
}
