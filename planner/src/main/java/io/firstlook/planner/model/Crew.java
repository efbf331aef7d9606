package io.firstlook.planner.model;

import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A damage-assessment crew.
 *
 * @param anchor its last confirmed site, else its yard.
 * @param confirmedAt when it was last known to be at the anchor: for a crew en route when it set off, and for a crew on
 *     site when it arrived. Null counts as just now.
 * @param skills see {@link Skills}
 * @param fix where it starts from in place of the anchor, unless it is on site
 * @param fixLapsed whether it has sent a fix that is now too old to use
 */
@Built
public record Crew(
        String id,
        Place anchor,
        CrewStatus status,
        @Nullable Instant confirmedAt,
        Shift shift,
        Set<String> skills,
        @Nullable Fix fix,
        @Added(orElse = "false") boolean fixLapsed) {

    public Crew {
        skills = Skills.of(skills);
        fix = status == CrewStatus.ON_SITE ? null : fix;
    }

    /** An available crew at its yard, with no shift limits. */
    public static Crew at(String id, Position yard) {
        return new Crew(id, new Place(id, yard), CrewStatus.AVAILABLE, null, Shift.ALWAYS, Set.of(), null, false);
    }

    /** Starts from {@link #at}. */
    public static CrewBuilder builder(String id, Position yard) {
        return at(id, yard).toBuilder();
    }

    /** Where its first leg begins. */
    public Place origin() {
        return fix == null || fix.position().equals(anchor.position()) ? anchor : new Place("GPS", fix.position());
    }

    public CrewBuilder toBuilder() {
        return CrewBuilder.builder(this);
    }
}
