package io.firstlook.replay.actual;

import io.firstlook.dispatch.event.Ending;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.replay.play.TicketUpdate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What became of one ticket, in storm time. A ticket that was reopened has a course for each time.
 *
 * @param id the ticket's, with "#2" and so on after a reopening
 * @param ticket with its first count and its gravest class; null if it was only ever set aside
 * @param type null if it could never be read
 * @param sentBy who published it to the crew that arrived; null if that was done in the OMS
 * @param ending null while it is open
 * @param merge if there was one, the crew, arrival and ending are those of the ticket that took it in
 */
public record TicketCourse(
        String id,
        String awc,
        @Nullable Ticket ticket,
        @Nullable TicketType type,
        Instant reportedAt,
        @Nullable Instant dueAt,
        @Nullable String crew,
        @Nullable Instant arrivedAt,
        @Nullable String sentBy,
        @Nullable Ending ending,
        @Nullable Instant endedAt,
        @Nullable Merge merge,
        List<TicketUpdate> revisions) {

    public record Merge(String into, Instant at) {}

    /** Until a crew arrived, or else until it ended, or else so far. */
    public Duration waitBy(Instant until) {
        Instant end = arrivedAt != null ? arrivedAt : Objects.requireNonNullElse(endedAt, until);
        return end.isBefore(reportedAt) ? Duration.ZERO : Duration.between(reportedAt, end);
    }

    /** Empty unless it is an emergency whose wait has ended or has passed its target. */
    public Optional<Boolean> metTargetBy(Instant until) {
        if (dueAt == null) {
            return Optional.empty();
        }
        boolean inTime = !reportedAt.plus(waitBy(until)).isAfter(dueAt);
        return inTime && arrivedAt == null && endedAt == null ? Optional.empty() : Optional.of(inTime);
    }

    /** Its address and town, or nothing. */
    public String address() {
        Map<String, String> details = ticket == null ? Map.of() : ticket.details();
        return Stream.of("address", "town")
                .filter(details::containsKey)
                .map(details::get)
                .collect(Collectors.joining(", "));
    }

    public String outcome() {
        return merge == null ? state() : "merged into " + merge.into + ": " + state();
    }

    private String state() {
        if (ending == null) {
            return arrivedAt != null ? "crew on site" : ticket == null ? "set aside" : "waiting";
        }
        return switch (ending) {
            case ASSESSED -> arrivedAt == null ? "assessed, arrival not recorded" : "assessed";
            case CLOSED -> arrivedAt == null ? "closed before a crew came" : "closed after a crew came";
            case MOVED -> "moved to another AWC";
            case DELETED -> "deleted from the OMS";
        };
    }
}
