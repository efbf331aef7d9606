package io.firstlook.planner;

import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.travel.TravelTimes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Routes the whole backlog, starting from the last run's routes, and proposes the first k stops of each. */
final class Lookahead {
    private final Draft draft;
    private final List<Itinerary> crews;
    private final Horizon horizon;
    private Map<String, List<String>> outlook;

    private Lookahead(Draft draft) {
        this.draft = draft;
        this.crews = draft.working();
        this.horizon = new Horizon(draft, crews);
        this.outlook = draft.snapshot.outlook();
    }

    static Plan plan(Draft draft) {
        var lookahead = new Lookahead(draft);
        // The search knows nothing of places in a pipeline, so it starts each crew after its last lock.
        Steps.fill(draft, 0, lookahead::fillBeforeLocks);
        lookahead.fillPipelines();
        return draft.finish(
                lookahead.outlook,
                crew -> "Held back: other crews reach the waiting tickets sooner, or with much less driving");
    }

    /** A stop that is published ahead of a lock stays there, unless a graver emergency has no crew. */
    private void fillBeforeLocks(List<Itinerary> waiting) {
        List<Itinerary> open = new ArrayList<>();
        for (Itinerary crew : waiting) {
            int task = draft.backlog.indexOf(crew.publishedNext());
            if (task >= 0
                    && draft.choicesOf(crew)[task] != TravelTimes.BLOCKED
                    && draft.tasks.get(task).urgency() >= gravestUnforeseen(crew)) {
                draft.assign(crew, task, "published ahead of a lock");
            } else {
                open.add(crew);
            }
        }
        if (!open.isEmpty()) {
            int[][] routes = route();
            open.forEach(crew -> propose(crew, routes[crews.indexOf(crew)], 1));
        }
    }

    private int gravestUnforeseen(Itinerary crew) {
        Set<String> foreseen = new HashSet<>();
        draft.snapshot.outlook().values().forEach(foreseen::addAll);
        crews.forEach(each -> foreseen.addAll(each.duty.commitment.published()));
        int[] choices = draft.choicesOf(crew);
        return IntStream.range(0, choices.length)
                .filter(task -> choices[task] != TravelTimes.BLOCKED
                        && !foreseen.contains(draft.tasks.get(task).id()))
                .map(task -> draft.tasks.get(task).urgency())
                .max()
                .orElse(0);
    }

    private void fillPipelines() {
        int[][] routes = route();
        // Once a first stop is frozen, the leg after it is the dear one. Planning that now keeps a publish from
        // changing the plan.
        while (startIdleCrews(routes)) {
            routes = route();
        }
        for (int crew = 0; crew < routes.length; crew++) {
            propose(crews.get(crew), routes[crew], roomOf(crews.get(crew)));
        }
    }

    private boolean startIdleCrews(int[][] routes) {
        boolean started = false;
        for (int crew = 0; crew < routes.length; crew++) {
            if (crews.get(crew).size() == 0) {
                propose(crews.get(crew), routes[crew], 1);
                started |= crews.get(crew).size() > 0;
            }
        }
        return started;
    }

    /** By crew, the open tasks of its route. */
    private int[][] route() {
        horizon.catchUp();
        List<List<Integer>> foreseen = crews.stream()
                .map(crew -> horizon.jobsOf(outlook.getOrDefault(crew.duty.id(), List.of()).stream()))
                .toList();
        int[][] routes = Rerouting.search(
                horizon, foreseen, crews.stream().mapToInt(this::roomOf).toArray());
        outlook = new HashMap<>();
        for (int crew = 0; crew < routes.length; crew++) {
            routes[crew] = Arrays.stream(routes[crew]).map(horizon::taskOf).toArray();
            Itinerary itinerary = crews.get(crew);
            List<String> tickets = Stream.concat(
                            itinerary.stops().stream()
                                    .skip(itinerary.duty.fixed.size())
                                    .map(Stop::ticket),
                            Arrays.stream(routes[crew])
                                    .mapToObj(task -> draft.tasks.get(task).id()))
                    .toList();
            if (!tickets.isEmpty()) {
                outlook.put(itinerary.duty.id(), tickets);
            }
        }
        return routes;
    }

    private void propose(Itinerary crew, int[] route, int stops) {
        for (int place = 0; place < Math.min(stops, route.length); place++) {
            draft.assign(crew, route[place], "best for the whole backlog");
        }
    }

    private int roomOf(Itinerary crew) {
        return crew.duty.locks.isEmpty() ? Math.max(0, draft.settings.k() - crew.size()) : 1;
    }
}
