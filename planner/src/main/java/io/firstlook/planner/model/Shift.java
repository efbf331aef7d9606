package io.firstlook.planner.model;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** When a crew works. A missing end is open. */
public record Shift(@Nullable Instant start, @Nullable Instant end) {
    public static final Shift ALWAYS = new Shift(null, null);

    /** A crew is planned for this long before its shift starts. */
    public static final Duration NOTICE = Duration.ofMinutes(30);

    public Shift {
        if (start != null && end != null && !end.isAfter(start)) {
            throw new IllegalArgumentException("a shift that starts at " + start + " cannot end at " + end);
        }
    }

    public boolean covers(Instant time) {
        return (start == null || !time.isBefore(start)) && (end == null || time.isBefore(end));
    }

    public boolean startsSoonAfter(Instant time) {
        return start != null && start.isAfter(time) && !start.isAfter(time.plus(NOTICE));
    }
}
