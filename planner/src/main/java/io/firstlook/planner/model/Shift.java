package io.firstlook.planner.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** When a crew works. A missing end is open. */
public record Shift(@Nullable Instant start, @Nullable Instant end) {
    public static final Shift ALWAYS = new Shift(null, null);

    public Shift {
        if (start != null && end != null && !end.isAfter(start)) {
            throw new IllegalArgumentException("a shift that starts at " + start + " cannot end at " + end);
        }
    }

    public boolean covers(Instant time) {
        return (start == null || !time.isBefore(start)) && (end == null || time.isBefore(end));
    }
}
