package io.firstlook.planner.model;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one crew is already bound to. Ids that are not among the snapshot's tickets are ignored.
 *
 * @param published its line in the OMS, in order. Duplicates that share a stop follow one another.
 * @param firstFrozen whether the first published stop must stay first, whatever else holds
 * @param locks tickets that this crew must do, each with its place in the pipeline, counted in stops from 1. A place
 *     that is taken gives the next free one, a gap that nothing fills closes, and a place beyond k lengthens the pipeline.
 * @param hold if set, why the crew takes no new work; its published line stays exactly as it is
 * @param declined tickets that this crew must not be offered
 */
public record Commitment(
        List<String> published,
        boolean firstFrozen,
        Map<String, Integer> locks,
        @Nullable String hold,
        Set<String> declined) {
    public static final Commitment NONE = new Commitment(List.of(), false, Map.of(), null, Set.of());

    public Commitment {
        published = List.copyOf(published);
        locks = Map.copyOf(locks);
        declined = Set.copyOf(declined);
    }

    /** A crew that is working through a published line. */
    public static Commitment to(List<String> published) {
        return new Commitment(published, !published.isEmpty(), Map.of(), null, Set.of());
    }
}
