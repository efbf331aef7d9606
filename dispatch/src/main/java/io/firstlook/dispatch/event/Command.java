package io.firstlook.dispatch.event;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What the approval service tells an AWC. */
public sealed interface Command extends Event {
    /**
     * An operator's request. A repeat has no second effect, and one that arrives more than ten minutes late is refused.
     *
     * @param id unique; the replies carry it
     * @param by the person or token, for the audit
     * @param sentAt wall time
     */
    record Request(String id, String by, Instant sentAt, Action action) implements Command {}

    /** What became of an {@code Assignment}. */
    record WriteResult(
            long sequence, WriteOutcome outcome, @Nullable String reason) implements Command {}

    /**
     * The result of a probe of the write-back.
     *
     * @param trouble null if the OMS can be written to
     */
    record WriteBackHealth(Instant probedAt, @Nullable String trouble) implements Command {}
}
