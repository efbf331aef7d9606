package io.firstlook.planner;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.routing.Job;
import io.firstlook.planner.routing.Problem;
import io.firstlook.planner.routing.Start;
import io.firstlook.planner.routing.Tariff;
import io.firstlook.planner.travel.TravelTimes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The open tasks that {@code lookahead} routes, numbered as jobs, and the problem of routing them from where crews will be. */
final class Horizon {
    /** Times between every two jobs take memory by the square. Tasks beyond this many are days away in any case. */
    static final int MOST_JOBS = 2_000;

    final Problem problem;
    private final Draft draft;
    private final int[] taskOfJob;
    private final int[] jobOfTask;

    Horizon(Draft draft, List<Itinerary> crews) {
        this.draft = draft;
        var weighing = new Weighing(draft.snapshot, crews.size());
        List<Job> weighed = draft.tasks.stream().map(weighing::jobOf).toList();
        taskOfJob = weightiest(weighed, crews);
        jobOfTask = new int[draft.tasks.size()];
        Arrays.fill(jobOfTask, -1);
        for (int job = 0; job < taskOfJob.length; job++) {
            jobOfTask[taskOfJob[job]] = job;
        }
        problem = new Problem(
                Arrays.stream(taskOfJob).mapToObj(weighed::get).toList(),
                crews.stream().map(this::startOf).toList(),
                times(crews),
                (int) Tenths.of(draft.settings.onSite()),
                new Tariff(weighing.nextLegPrice(), weighing.drivePrice(), (int)
                        Tenths.of(draft.settings.moveThreshold())));
    }

    int size() {
        return taskOfJob.length;
    }

    /** The job's index among the draft's open tasks. */
    int taskOf(int job) {
        return taskOfJob[job];
    }

    /** The jobs that serve these tickets, in order and each once. */
    List<Integer> jobsOf(Stream<String> tickets) {
        return tickets.map(ticket -> draft.backlog.indexOf(draft.backlog.taskOf(ticket)))
                .filter(task -> task >= 0 && jobOfTask[task] >= 0)
                .map(task -> jobOfTask[task])
                .distinct()
                .toList();
    }

    private int[] weightiest(List<Job> weighed, List<Itinerary> crews) {
        IntStream open = IntStream.range(0, weighed.size()).filter(task -> !draft.isTaken(task));
        if (weighed.size() <= MOST_JOBS) {
            return open.toArray();
        }
        Set<Task> published = new HashSet<>();
        crews.forEach(crew -> published.addAll(crew.duty.published));
        return open.boxed()
                .sorted(Comparator.comparing((Integer task) -> !published.contains(draft.tasks.get(task)))
                        .thenComparingDouble(task -> -weighed.get(task).weight()))
                .limit(MOST_JOBS)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
    }

    private Start startOf(Itinerary crew) {
        return new Start(
                crew.freeAt() + crew.allowance(),
                crew.shiftEnd,
                Set.copyOf(jobsOf(crew.duty.commitment.declined().stream())),
                jobsOf(crew.duty.published.stream().map(Task::id)));
    }

    private int[][] times(List<Itinerary> crews) {
        List<Place> places = Arrays.stream(taskOfJob)
                .mapToObj(task -> draft.tasks.get(task).place())
                .toList();
        int[][] times = new int[places.size() + crews.size()][places.size()];
        if (!places.isEmpty()) {
            TravelTimes.Rows rows = draft.times.towards(places);
            for (int node = 0; node < times.length; node++) {
                rows.fill(
                        node < places.size()
                                ? places.get(node)
                                : crews.get(node - places.size()).anchor(),
                        times[node]);
            }
        }
        return times;
    }
}
