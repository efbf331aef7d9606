package io.firstlook.planner.lookahead;

import io.firstlook.planner.backlog.Task;
import io.firstlook.planner.draft.Draft;
import io.firstlook.planner.draft.Itinerary;
import io.firstlook.planner.draft.StepwiseFill;
import io.firstlook.planner.model.Effort;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.routing.Rerouting;
import io.firstlook.planner.stepwise.BacklogForecast;
import io.firstlook.planner.travel.Tenths;
import io.firstlook.planner.travel.TravelTimes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Routes the whole backlog, and proposes the first k stops of each route. Emergencies are routed first, from the snapshot
 * alone. Only the rest starts from the last run's routes, so a run with no news cannot move an emergency.
 */
public final class Lookahead {
    private final Draft draft;
    private final Effort effort;
    private final List<Itinerary> crews;
    private final WaitingCosts weights;

    public Lookahead(Draft draft, Effort effort) {
        this.draft = draft;
        this.crews = draft.routed();
        boolean someCrewLacksWork = draft.working().stream()
                .anyMatch(crew -> crew.size() == 0
                        && !crew.duty.inReserve
                        && !draft.snapshot.outlook().containsKey(crew.duty.id()));
        this.effort = someCrewLacksWork ? Effort.FULL : effort;
        this.weights = new WaitingCosts(draft.snapshot, draft.working().size());
    }

    public Plan plan() {
        // A search knows nothing of places in a pipeline, so it starts each crew after its last lock.
        StepwiseFill.fill(draft, 0, this::fillBeforeLocks);
        RoutingHorizon emergencies = new RoutingHorizon(draft, weights, true);
        var tails = new KeptRouteEnds(draft, effort);
        RoutingHorizon all = new RoutingHorizon(draft, weights, false, task -> !tails.holds(task));
        int[][] first;
        int[][] then = lastRoutes(all);
        Optional<IdleCrewStarts.Trip> spare;
        var idle = new IdleCrewStarts(draft);
        if (idle.haveProposedStarts()) {
            foreseeEmergencies(emergencies);
            draft.forgetForeseen();
            idle.keepProposedStarts();
        }
        // A frozen first stop changes what is best after it. Planning that now keeps a publish from changing the plan.
        do {
            first = foreseeEmergencies(emergencies);
            all.catchUp();
            then = reroute(all, then);
            follow(all, then, new int[then.length]);
            spare = idle.spareTrip();
            draft.forgetForeseen();
        } while (startIdleCrews(all, then) || (spare.isPresent() && idle.start(spare.get())));
        follow(emergencies, first, room());
        follow(all, then, room());
        tails.append();
        BacklogForecast.extend(
                draft,
                crews.stream()
                        .filter(crew -> crew.duty.later)
                        .flatMap(crew -> draft.next(crew).stream())
                        .toList());
        return draft.finish(crews.stream()
                .filter(crew -> !crew.route().isEmpty())
                .collect(Collectors.toMap(Lookahead::keyOf, Itinerary::route)));
    }

    /** A route's name in the outlook. */
    static String keyOf(Itinerary crew) {
        return crew.duty.later ? keyOfShift(crew) : crew.duty.id();
    }

    private static String keyOfShift(Itinerary crew) {
        return crew.duty.id() + "\n" + crew.duty.shift.startOrMin().getEpochSecond();
    }

    /** The last routes. A crew that has gone back to work starts from the route that was foreseen for its shift. */
    private int[][] lastRoutes(RoutingHorizon horizon) {
        Map<String, List<String>> outlook = draft.snapshot.outlook();
        List<String> keys = crews.stream().map(Lookahead::keyOf).toList();
        int[][] routes = new int[crews.size()][];
        for (int crew = 0; crew < routes.length; crew++) {
            List<String> tickets = outlook.get(keys.get(crew));
            if (tickets == null && !crews.get(crew).duty.later && !keys.contains(keyOfShift(crews.get(crew)))) {
                tickets = outlook.get(keyOfShift(crews.get(crew)));
            }
            routes[crew] = horizon.jobsOf(tickets == null ? List.of() : tickets);
        }
        return routes;
    }

    /** What is left to route once the emergencies are, so that another solver can be given exactly that. */
    public RoutingHorizon afterEmergencies() {
        foreseeEmergencies(new RoutingHorizon(draft, weights, true));
        return new RoutingHorizon(draft, weights, false);
    }

    /** Starts idle crews on their emergencies, and foresees the rest of each route. */
    private int[][] foreseeEmergencies(RoutingHorizon emergencies) {
        int[][] routes;
        do {
            emergencies.catchUp();
            routes = Rerouting.keepingPromises(emergencies.problem());
        } while (startIdleCrews(emergencies, routes));
        follow(emergencies, routes, new int[routes.length]);
        return routes;
    }

    /** The place before a lock stays with its published stop, unless this is the crew for a graver one. */
    private void fillBeforeLocks(List<Itinerary> waiting) {
        var emergencies = new RoutingHorizon(draft, weights, true);
        int[][] routes = Rerouting.keepingPromises(emergencies.problem());
        List<@Nullable Task> held =
                waiting.stream().map(Itinerary::publishedNext).toList();
        for (Itinerary crew : waiting) {
            int published = draft.backlog.indexOf(crew.publishedNext());
            int[] route = routes[crews.indexOf(crew)];
            int emergency = route.length == 0 || held.contains(draft.tasks.get(emergencies.taskOf(route[0])))
                    ? -1
                    : emergencies.taskOf(route[0]);
            int[] choices = draft.choicesOf(crew);
            Stream.of(published, emergency)
                    .filter(task -> task >= 0 && choices[task] != TravelTimes.BLOCKED)
                    .max(Comparator.comparingInt(task -> draft.tasks.get(task).urgency()))
                    .or(() -> bestOnTheWay(crew, choices))
                    .ifPresent(task -> draft.assign(crew, task, "ahead of a lock"));
        }
    }

    /** The ordinary task with the most weight for the time that it puts between the crew and its next lock. */
    private Optional<Integer> bestOnTheWay(Itinerary crew, int[] choices) {
        int[] fromLock = draft.timesFrom(crew.duty.locks.firstEntry().getValue().place());
        long onSite = Tenths.of(draft.settings.onSite());
        return IntStream.range(0, choices.length)
                .filter(task -> choices[task] != TravelTimes.BLOCKED
                        && draft.tasks.get(task).urgency() == 0)
                .boxed()
                .max(Comparator.comparingDouble(
                        task -> weights.jobOf(draft.tasks.get(task)).weight()
                                / (1.0 + choices[task] + onSite + Math.max(0, fromLock[task]))));
    }

    private int[][] reroute(RoutingHorizon horizon, int[][] last) {
        int[][] foreseen = Arrays.stream(last).map(horizon::stillOpen).toArray(int[][]::new);
        // An emergency that is still open may be reached only by way of another stop, which takes a search to find.
        return effort == Effort.FULL || horizon.hasOpenEmergency()
                ? Rerouting.search(horizon.problem(), foreseen)
                : Rerouting.mend(horizon.problem(), foreseen);
    }

    private boolean startIdleCrews(RoutingHorizon horizon, int[][] routes) {
        boolean started = false;
        for (int crew = 0; crew < routes.length; crew++) {
            if (!crews.get(crew).duty.later && crews.get(crew).size() == 0 && routes[crew].length > 0) {
                propose(crews.get(crew), horizon.taskOf(routes[crew][0]));
                started |= crews.get(crew).size() > 0;
            }
        }
        return started;
    }

    /** Proposes the stops of each route that there is room for, and foresees the others. */
    private void follow(RoutingHorizon horizon, int[][] routes, int[] room) {
        for (int crew = 0; crew < routes.length; crew++) {
            Itinerary itinerary = crews.get(crew);
            int node = horizon.problem().nodeOf(crew);
            for (int place = 0; place < routes[crew].length; node = routes[crew][place++]) {
                int job = routes[crew][place];
                if (place < room[crew]) {
                    propose(itinerary, horizon.taskOf(job));
                } else {
                    draft.foresee(
                            itinerary, horizon.taskOf(job), horizon.problem().time(node, job));
                }
            }
        }
    }

    private void propose(Itinerary crew, int task) {
        draft.assign(crew, task, draft.tasks.get(task).urgency() > 0 ? "emergencies come first" : "");
    }

    /** By crew, how many more stops can be proposed. */
    private int[] room() {
        return crews.stream().mapToInt(Itinerary::room).toArray();
    }
}
