package io.firstlook.allocator.audit;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What came of computing one logged run again.
 *
 * @param detail in words, unless it matches
 */
public record RunFinding(
        long run,
        Instant at,
        @Nullable String proposal,
        Outcome outcome,
        @Nullable String detail) {
    /** Only {@link #DIFFERS} and {@link #BROKEN} speak against the audit. */
    public enum Outcome {
        MATCHES,
        DIFFERS,
        /** The provider's terms kept its times out of the audit. */
        NOT_RECOMPUTABLE,
        /** Its checkpoint has passed the topic's retention. */
        EXPIRED,
        /** Records between it and its checkpoint are missing. */
        BROKEN,
        /** It differs, but another release made it, and only that release can confirm it. */
        OTHER_RELEASE
    }
}
