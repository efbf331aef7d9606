package io.firstlook.dispatch.history;

import io.firstlook.planner.model.TicketType;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A ticket's time as an emergency.
 *
 * @param type the class whose target applies
 * @param start when the ticket became an emergency
 * @param downgradedAt when it ceased to be one, if no crew had come by then
 */
public record EmergencyClock(
        TicketType type,
        Instant start,
        Instant dueAt,
        @Nullable Instant downgradedAt) {
    /** Another class of emergency changes the target and not the start. No change undoes a miss. */
    EmergencyClock as(TicketType next, Duration target, Instant at) {
        Instant due = start.plus(target);
        return at.isAfter(dueAt) && due.isAfter(dueAt)
                ? new EmergencyClock(type, start, dueAt, null)
                : new EmergencyClock(next, start, due, null);
    }

    EmergencyClock downgraded(Instant at) {
        return downgradedAt == null ? new EmergencyClock(type, start, dueAt, at) : this;
    }

    /** Whether it was called off in time, and so long ago that another upgrade is another call. */
    boolean isOver(Instant at) {
        return downgradedAt != null
                && !downgradedAt.isAfter(dueAt)
                && at.isAfter(downgradedAt.plus(TicketHistory.QUICK));
    }

    /** A clock that ran from the report follows that to an earlier time. */
    EmergencyClock backdated(Instant report, Instant earlier) {
        return start.equals(report)
                ? new EmergencyClock(type, earlier, dueAt.minus(Duration.between(earlier, report)), downgradedAt)
                : this;
    }
}
