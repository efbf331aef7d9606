package io.firstlook.planner.draft;

import java.util.List;

/** Fills the pipelines one place at a time, for all crews together, and fits the locks in. */
public final class StepwiseFill {
    /** Gives each of these crews at most one more stop. */
    public interface Rule {
        void step(List<Itinerary> crews);
    }

    private StepwiseFill() {}

    /** Fills up to {@code depth} places, and further for a crew with a lock beyond them. */
    public static void fill(Draft draft, int depth, Rule rule) {
        List<Itinerary> working = draft.working();
        for (int step = 0; !working.isEmpty(); step++) {
            int place = step;
            working.forEach(crew -> serveLocksDue(draft, crew, place, place));
            List<Itinerary> choosing = working.stream()
                    .filter(crew -> crew.size() == place && (place < depth || !crew.duty.locks.isEmpty()))
                    .toList();
            if (!choosing.isEmpty()) {
                rule.step(choosing);
            }
            // A gap that nothing fills closes.
            choosing.forEach(crew -> serveLocksDue(draft, crew, place, Integer.MAX_VALUE));
            // A crew that got nothing stays where it is, and later steps have only less to offer.
            working = working.stream().filter(crew -> crew.size() > place).toList();
        }
    }

    private static void serveLocksDue(Draft draft, Itinerary crew, int place, int dueBy) {
        while (crew.size() == place && crew.duty.locks.floorKey(dueBy) != null) {
            draft.serveNextLock(crew);
        }
    }
}
