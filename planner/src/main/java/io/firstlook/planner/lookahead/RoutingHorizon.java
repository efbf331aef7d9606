package io.firstlook.planner.lookahead;

import io.firstlook.planner.backlog.Task;
import io.firstlook.planner.draft.Draft;
import io.firstlook.planner.draft.Itinerary;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.routing.RouteStart;
import io.firstlook.planner.routing.RoutingProblem;
import io.firstlook.planner.travel.TravelTimes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The open tasks or just their emergencies, numbered as jobs, and the problem of routing them from where crews will be. */
public final class RoutingHorizon {
    private final Draft draft;
    private final WaitingCosts weights;
    private final boolean emergencies;
    private final int[] taskOfJob;
    private final int[] jobOfTask;
    private final List<Itinerary> crews;
    private final List<Place> places;
    private final TravelTimes.Rows rows;

    /** By the times from each task to a base, which its crews share, those from each job. */
    private final IdentityHashMap<int[], int[]> waysBack = new IdentityHashMap<>();

    private @Nullable RoutingProblem problem;

    RoutingHorizon(Draft draft, WaitingCosts weights, boolean emergencies) {
        this(draft, weights, emergencies, task -> true);
    }

    RoutingHorizon(Draft draft, WaitingCosts weights, boolean emergencies, IntPredicate wanted) {
        this.draft = draft;
        this.weights = weights;
        this.emergencies = emergencies;
        this.crews = draft.routed();
        taskOfJob = Arrays.stream(weightiest(IntStream.range(0, draft.tasks.size())
                        .filter(task -> !draft.isPlaced(task)
                                && (!emergencies || draft.tasks.get(task).urgency() > 0))
                        .toArray()))
                .filter(wanted)
                .toArray();
        jobOfTask = new int[draft.tasks.size()];
        Arrays.fill(jobOfTask, -1);
        for (int job = 0; job < taskOfJob.length; job++) {
            jobOfTask[taskOfJob[job]] = job;
        }
        places = Arrays.stream(taskOfJob)
                .mapToObj(task -> draft.tasks.get(task).place())
                .toList();
        rows = draft.times.towards(places);
    }

    /** As it stood at the last {@link #catchUp}, or now if there was none. */
    public RoutingProblem problem() {
        if (problem == null) {
            problem = new RoutingProblem(
                    Arrays.stream(taskOfJob)
                            .mapToObj(draft.tasks::get)
                            .map(weights::jobOf)
                            .toList(),
                    starts(),
                    timesFrom(Stream.concat(places.stream(), crews.stream().map(Itinerary::anchor))),
                    draft.times.isSymmetric(),
                    Arrays.stream(taskOfJob).map(task -> draft.onSite[task]).toArray(),
                    weights.prices(emergencies));
        }
        return problem;
    }

    /** Takes in the stops that crews have been given since, without asking again for the times between jobs. */
    void catchUp() {
        problem = problem == null
                ? problem()
                : problem.restartedAt(starts(), timesFrom(crews.stream().map(Itinerary::anchor)));
    }

    int size() {
        return taskOfJob.length;
    }

    boolean hasOpenEmergency() {
        return Arrays.stream(taskOfJob)
                .anyMatch(task -> !draft.isPlaced(task) && draft.tasks.get(task).urgency() > 0);
    }

    /** The job's index among the draft's open tasks. */
    int taskOf(int job) {
        return taskOfJob[job];
    }

    /** The open jobs that serve these tickets, in order. Duplicates give the same job again. */
    public int[] jobsOf(List<String> tickets) {
        int[] jobs = new int[tickets.size()];
        for (int at = 0; at < jobs.length; at++) {
            int task = draft.backlog.indexOf(draft.backlog.taskOf(tickets.get(at)));
            jobs[at] = task < 0 ? -1 : jobOfTask[task];
        }
        return stillOpen(jobs);
    }

    int[] stillOpen(int[] jobs) {
        return jobs.length == 0
                ? jobs
                : Arrays.stream(jobs)
                        .filter(job -> job >= 0 && !draft.isPlaced(taskOfJob[job]))
                        .toArray();
    }

    private int[] weightiest(int[] open) {
        if (open.length <= RoutingProblem.MOST_JOBS) {
            return open;
        }

        return Arrays.stream(open)
                .boxed()
                .sorted(Comparator.comparing((Integer task) -> !draft.backlog.published.contains(draft.tasks.get(task)))
                        .thenComparingDouble(
                                task -> -weights.jobOf(draft.tasks.get(task)).weight()))
                .limit(RoutingProblem.MOST_JOBS)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
    }

    private List<RouteStart> starts() {
        boolean[] given = new boolean[size()];
        for (int job = 0; job < given.length; job++) {
            given[job] = draft.isPlaced(taskOfJob[job]);
        }
        return crews.stream()
                .map(crew -> new RouteStart(
                        crew.readyAt(),
                        crew.readyAt() + crew.spare(),
                        waysBack.computeIfAbsent(draft.waysBack(crew), this::byJob),
                        barredFrom(crew, given),
                        Arrays.stream(jobsOf(crew.duty.published.stream()
                                        .map(Task::id)
                                        .toList()))
                                .boxed()
                                .toList(),
                        crew.room()))
                .toList();
    }

    private boolean[] barredFrom(Itinerary crew, boolean[] given) {
        boolean[] barred = draft.barredFrom(crew).length == 0 ? given : given.clone();
        for (int task : draft.barredFrom(crew)) {
            if (jobOfTask[task] >= 0) {
                barred[jobOfTask[task]] = true;
            }
        }
        return barred;
    }

    private int[] byJob(int[] byTask) {
        return Arrays.stream(taskOfJob).map(task -> byTask[task]).toArray();
    }

    private int[][] timesFrom(Stream<Place> origins) {
        return origins.map(origin -> {
                    int[] times = new int[size()];
                    if (times.length > 0) {
                        rows.fill(origin, times);
                    }
                    return times;
                })
                .toArray(int[][]::new);
    }
}
