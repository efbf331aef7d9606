package io.firstlook.planner.model;

import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A damage-assessment crew.
 *
 * @param anchor its last confirmed site, else its yard. There is no GPS.
 * @param confirmedAt when it was last known to be at the anchor: for a crew en route when it set off, and for a crew on
 *     site when it arrived. Null counts as just now.
 * @param skills see {@link Skills}
 */
@Built
public record Crew(
        String id,
        Place anchor,
        CrewStatus status,
        @Nullable Instant confirmedAt,
        Shift shift,
        Set<String> skills) {
    public Crew {
        skills = Skills.of(skills);
    }

    /** A crew with no special skills. */
    public Crew(String id, Place anchor, CrewStatus status, @Nullable Instant confirmedAt, Shift shift) {
        this(id, anchor, status, confirmedAt, shift, Set.of());
    }

    /** An available crew at its yard, with no shift limits. */
    public static Crew at(String id, Position yard) {
        return new Crew(id, new Place(id, yard), CrewStatus.AVAILABLE, null, Shift.ALWAYS, Set.of());
    }

    /** Starts from {@link #at}. */
    public static CrewBuilder builder(String id, Position yard) {
        return at(id, yard).toBuilder();
    }

    public CrewBuilder toBuilder() {
        return CrewBuilder.builder(this);
    }
}
