package io.firstlook.planner.plan;

import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How an emergency that no crew has reached stands against its response target. */
public enum Timeliness {
    ON_TIME,
    /** There is time left, but no crew is expected within it. */
    AT_RISK,
    OVERDUE;

    /** With no crew expected, it is at risk from the start. */
    public static Timeliness of(Instant due, @Nullable Instant expected, Instant now) {
        if (now.isAfter(due)) {
            return OVERDUE;
        }
        return expected == null || expected.isAfter(due) ? AT_RISK : ON_TIME;
    }

    /** The spelling that files and the API use. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
