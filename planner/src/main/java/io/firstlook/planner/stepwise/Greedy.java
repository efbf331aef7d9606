package io.firstlook.planner.stepwise;

import io.firstlook.planner.backlog.Task;
import io.firstlook.planner.draft.Draft;
import io.firstlook.planner.draft.Itinerary;
import io.firstlook.planner.draft.StepwiseFill;
import io.firstlook.planner.travel.TravelTimes;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Dispatch by rule of thumb: each idle crew in turn takes the task that it likes best, and looks no further. */
public final class Greedy implements StepwiseFill.Rule {
    private final Draft draft;
    private final Comparator<Task> beforeDistance;
    private final String why;

    private Greedy(Draft draft, Comparator<Task> beforeDistance, String why) {
        this.draft = draft;
        this.beforeDistance = beforeDistance;
        this.why = why;
    }

    /** The paper's business as usual (Eq. 2). */
    public static Greedy nearest(Draft draft) {
        return new Greedy(draft, Comparator.comparingInt(task -> 0), "the nearest ticket");
    }

    public static Greedy weightiest(Draft draft) {
        Comparator<Task> byWeight =
                Comparator.comparingInt(Task::urgency).thenComparingLong(task -> task.weight(draft.settings));
        return new Greedy(draft, byWeight.reversed(), "the weightiest ticket");
    }

    @Override
    public void step(List<Itinerary> crews) {
        // A crew that is busy with a job outside its line, or not on shift yet, gets what the idle ones leave.
        crews.stream()
                .filter(crew -> crew.size() == 0)
                .sorted(Comparator.comparingLong(crew -> crew.departure.notBefore))
                .forEach(this::choose);
    }

    private void choose(Itinerary crew) {
        int[] choices = draft.choicesOf(crew);
        int published = draft.backlog.indexOf(crew.publishedNext());
        IntStream.range(0, choices.length)
                .filter(task -> choices[task] != TravelTimes.BLOCKED)
                .boxed()
                .min(Comparator.<Integer, Task>comparing(draft.tasks::get, beforeDistance)
                        .thenComparingInt(task -> choices[task])
                        .thenComparing(task -> task != published)
                        .thenComparingInt(task -> task))
                .ifPresent(task -> draft.assign(crew, task, why));
    }
}
