package io.firstlook.dispatch.output;

import org.jspecify.annotations.Nullable;

/**
 * The judgement on one crew's line in a publish.
 *
 * @param sequence of the {@link Assignment} that carries an accepted line; else 0
 * @param reason why it was refused or needed no write
 * @param publishedBy for a line that was refused because this very line has gone out already, who sent it
 */
public record Verdict(
        String crew,
        Ruling ruling,
        long sequence,
        @Nullable String reason,
        @Nullable String publishedBy) {

    /** An accepted line is reserved, but not published until the OMS has it. */
    public enum Ruling {
        ACCEPTED,
        REFUSED,
        UNCHANGED
    }
}
