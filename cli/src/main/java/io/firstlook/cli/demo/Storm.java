package io.firstlook.cli.demo;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Ticket;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/**
 * What the demo plays.
 *
 * @param start when the crews take up work. The calls up to then are waiting for them.
 * @param calls in the order in which they come in
 */
record Storm(String name, Instant start, List<Call> calls, List<Member> crews) {
    /** An outage, and when it is called in. */
    record Call(String awc, Instant at, Ticket ticket) {}

    /** A crew of an AWC. */
    record Member(String awc, Crew crew) {}

    Storm {
        calls = calls.stream().sorted(Comparator.comparing(Call::at)).toList();
    }
}
