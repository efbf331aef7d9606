package io.firstlook.demo.storm;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.firstlook.demo.storm.Happening.Reported;
import io.firstlook.files.Roster;
import io.firstlook.files.StormInput;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Ticket;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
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
public record Storm(Instant start, List<Reported> calls, List<Member> crews, List<Happening.Changed> changes) {

    /** A crew of an AWC. */
    record Member(String awc, Crew crew) {}

    /** A ticket with no report time is there from the start, and with no times at all the storm starts now. */
    static Storm of(StormInput files, Duration callOut, List<Ticket.Change> changes) {
        Instant onset = requireNonNullElse(files.now(), Instant.now().truncatedTo(ChronoUnit.SECONDS));
        Map<String, Reported> calls = new LinkedHashMap<>();
        var crews = new ArrayList<Member>();
        for (StormInput.Awc awc : files.awcs()) {
            for (Ticket ticket : awc.tickets()) {
                calls.put(ticket.id(), new Reported(awc.id(), requireNonNullElse(ticket.reportedAt(), onset), ticket));
            }
            awc.crews().forEach(crew -> crews.add(new Member(awc.id(), crew)));
        }
        List<Happening.Changed> later = changes.stream()
                .map(change -> {
                    Reported call = requireNonNull(calls.get(change.ticket()));
                    return new Happening.Changed(call.awc(), Collections.max(List.of(call.at(), change.at())), change);
                })
                .toList();
        return new Storm(onset.plus(callOut), List.copyOf(calls.values()), crews, later);
    }

    public Storm {
        calls = calls.stream().sorted(Comparator.comparing(Reported::at)).toList();
    }

    /** The names of its tickets' details. */
    public Set<String> details() {
        return calls.stream()
                .flatMap(call -> call.ticket().details().keySet().stream())
                .collect(Collectors.toSet());
    }

    /** By crew, the hours of those that have any. A row of the OMS holds only one shift. */
    public Map<String, Roster.Hours> rosters() {
        return crews.stream()
                .map(Member::crew)
                .filter(crew -> crew.calendar().hasHours())
                .collect(Collectors.toMap(Crew::id, crew -> Roster.Hours.of(crew.calendar())));
    }

    public Set<String> awcs() {
        return Stream.concat(calls.stream().map(Reported::awc), crews.stream().map(Member::awc))
                .collect(Collectors.toSet());
    }
}
