package io.firstlook.planner;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.plan.Unassigned;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.TravelTimes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Says why a task got no crew, or a crew no task. A reason holds no figure that would change from run to run. */
final class Explanations {
    /** What stands between a task and a crew, from the gravest to the slightest. */
    private enum Obstacle {
        NO_CREW,
        NO_ROAD,
        INELIGIBLE,
        SHIFT_END,
        NOT_WORTH_IT,
        OTHER_WORK
    }

    private final Draft draft;
    private final Eligibility eligibility;
    private final Prices prices;
    private final Map<Task, Eligibility.Rule> slightestRules = new HashMap<>();
    private final int[] left;

    Explanations(Draft draft) {
        this.draft = draft;
        eligibility = draft.backlog.eligibility;
        prices = Prices.of(draft.settings);

        left = IntStream.range(0, draft.tasks.size())
                .filter(task -> !draft.isTaken(task))
                .toArray();
    }

    List<Unassigned> explain() {
        Obstacle[] slightest = new Obstacle[draft.tasks.size()];
        Arrays.fill(slightest, Obstacle.NO_CREW);
        int[] unsettled = left;
        for (Itinerary itinerary : draft.itineraries) {
            for (int stops = itinerary.size(); stops >= 0 && unsettled.length > 0 && itinerary.duty.onShift; stops--) {
                lookFrom(itinerary, stops, unsettled, slightest);
                unsettled = Arrays.stream(unsettled)
                        .filter(task -> slightest[task] != Obstacle.OTHER_WORK)
                        .toArray();
            }
        }
        List<Unassigned> explained = new ArrayList<>(left.length);
        for (int index : left) {
            Task task = draft.tasks.get(index);
            String why = inWords(slightest[index], task);
            for (Ticket ticket : task.tickets()) {
                String reason = ticket.id().equals(task.id()) ? why : why + " (with " + task.id() + ")";
                explained.add(new Unassigned(ticket.id(), reason, slightest[index] != Obstacle.NO_ROAD));
            }
        }
        return explained;
    }

    /** Empty if the crew could serve one of the tasks that are left. */
    Optional<String> whyNothingFor(Itinerary itinerary) {
        if (left.length == 0) {
            return Optional.of(
                    draft.tasks.isEmpty() ? "No ticket is waiting" : "Other crews have every waiting ticket");
        }
        Obstacle[] obstacles = new Obstacle[draft.tasks.size()];
        Arrays.fill(obstacles, Obstacle.NO_CREW);
        lookFrom(itinerary, 0, left, obstacles);
        return switch (Arrays.stream(obstacles).max(Obstacle::compareTo).orElseThrow()) {
            case NO_CREW, NO_ROAD -> Optional.of("Cannot drive to any waiting ticket");
            case INELIGIBLE ->
                Arrays.stream(left)
                        .filter(task -> obstacles[task] == Obstacle.INELIGIBLE)
                        .mapToObj(task -> eligibility.obstacle(itinerary.duty, draft.tasks.get(task)))
                        .max(Comparator.naturalOrder())
                        .map(rule -> rule.whyIdle);
            case SHIFT_END -> Optional.of("Cannot finish any waiting ticket before its shift ends");
            case NOT_WORTH_IT -> Optional.of("No waiting ticket is worth the drive");
            case OTHER_WORK -> Optional.empty();
        };
    }

    /** Weighs the tasks as the crew's next stop after its first {@code stops}. */
    private void lookFrom(Itinerary itinerary, int stops, int[] tasks, Obstacle[] slightest) {
        Stop last = stops == 0 ? null : itinerary.stops().get(stops - 1);
        Place origin = last == null ? itinerary.duty.crew.anchor() : last.place();
        long longest = itinerary.longestLegAfter(stops);
        int[] times = draft.timesFrom(origin);
        for (int task : tasks) {
            Obstacle obstacle = obstacle(itinerary.duty, draft.tasks.get(task), times[task], longest);
            if (obstacle.compareTo(slightest[task]) > 0) {
                slightest[task] = obstacle;
            }
        }
    }

    private Obstacle obstacle(CrewDuty duty, Task task, int tenths, long longest) {
        if (tenths == TravelTimes.BLOCKED) {
            return Obstacle.NO_ROAD;
        }
        Eligibility.Rule rule = eligibility.obstacle(duty, task);
        if (rule != null) {
            slightestRules.merge(task, rule, (one, other) -> one.compareTo(other) > 0 ? one : other);
            return Obstacle.INELIGIBLE;
        }
        if (tenths > longest) {
            return Obstacle.SHIFT_END;
        }
        boolean mayIdle = draft.settings.allowIdle() && draft.settings.policy() == Policy.MATCHING;
        return mayIdle && task.urgency() == 0 && prices.profit(task.weight(draft.settings), tenths) < 0
                ? Obstacle.NOT_WORTH_IT
                : Obstacle.OTHER_WORK;
    }

    private String inWords(Obstacle obstacle, Task task) {
        return switch (obstacle) {
            case NO_CREW -> eligibility.whyWaiting(Eligibility.Rule.OFF_SHIFT, task);
            case NO_ROAD -> "No crew can drive there" + whyBlocked(task);
            case INELIGIBLE -> eligibility.whyWaiting(Objects.requireNonNull(slightestRules.get(task)), task);
            case SHIFT_END -> "No crew can finish it before its shift ends";
            case NOT_WORTH_IT -> "Not worth the drive for any crew";
            case OTHER_WORK ->
                switch (draft.settings.policy()) {
                    case MATCHING -> "Waiting: the crews' next stops are more urgent, larger or nearer";
                    case LOOKAHEAD -> "Waiting: it comes after the crews' next stops";
                    case NEAREST, PRIORITY -> "Waiting for an idle crew";
                };
        };
    }

    private String whyBlocked(Task task) {
        return draft.backlog.duties.stream()
                .filter(duty -> duty.onShift)
                .findFirst()
                .map(duty -> draft.times.leg(duty.crew.anchor(), task.place()))
                .map(leg -> leg instanceof Leg.Blocked blocked ? ": " + blocked.why() : "")
                .orElse("");
    }
}
