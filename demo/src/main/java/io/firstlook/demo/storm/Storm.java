package io.firstlook.demo.storm;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.firstlook.files.StormInput;
import io.firstlook.files.TicketChange;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Ticket;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the demo plays.
 *
 * @param start when the crews take up work. The calls up to then are waiting for them.
 * @param calls in the order in which they come in
 * @param changes likewise
 */
public record Storm(String name, Instant start, List<Call> calls, List<Member> crews, List<Happening.Changed> changes) {
    /** An outage, and when it is called in. */
    record Call(String awc, Instant at, Ticket ticket) {}

    /** A crew of an AWC. */
    record Member(String awc, Crew crew) {}

    /** A ticket with no report time is there from the start, and with no times at all the storm starts now. */
    public static Storm of(String name, StormInput files, List<TicketChange> changes) {
        Instant onset = requireNonNullElse(files.now(), Instant.now().truncatedTo(ChronoUnit.SECONDS));
        var calls = new ArrayList<Call>();
        var crews = new ArrayList<Member>();
        for (StormInput.Awc awc : files.awcs()) {
            awc.tickets()
                    .forEach(ticket ->
                            calls.add(new Call(awc.id(), requireNonNullElse(ticket.reportedAt(), onset), ticket)));
            awc.crews().forEach(crew -> crews.add(new Member(awc.id(), crew)));
        }
        Map<String, Call> callOf =
                calls.stream().collect(Collectors.toMap(call -> call.ticket().id(), call -> call));
        List<Happening.Changed> later = changes.stream()
                .map(change -> {
                    Call call = requireNonNull(callOf.get(change.ticket()));
                    return new Happening.Changed(
                            call.awc(),
                            Collections.max(List.of(call.at(), change.at())),
                            change.ticket(),
                            change.customers());
                })
                .toList();
        return new Storm(
                name,
                name.equals(GeneratedStorm.NAME) ? onset.plus(GeneratedStorm.CALL_OUT) : onset,
                calls,
                crews,
                later);
    }

    public Storm {
        calls = calls.stream().sorted(Comparator.comparing(Call::at)).toList();
    }

    /** The names of its tickets' details. */
    public Set<String> details() {
        return calls.stream()
                .flatMap(call -> call.ticket().details().keySet().stream())
                .collect(Collectors.toSet());
    }

    public Set<String> awcs() {
        return Stream.concat(calls.stream().map(Call::awc), crews.stream().map(Member::awc))
                .collect(Collectors.toSet());
    }
}
