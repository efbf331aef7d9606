package io.firstlook.planner.stepwise;

import io.firstlook.planner.assignment.AssignmentSolver;
import io.firstlook.planner.backlog.Task;
import io.firstlook.planner.draft.Draft;
import io.firstlook.planner.draft.Itinerary;
import io.firstlook.planner.draft.ProfitScale;
import io.firstlook.planner.draft.StepwiseFill;
import io.firstlook.planner.travel.Tenths;
import io.firstlook.planner.travel.TravelTimes;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** One step of the paper's method: an exact maximum-profit matching of crews to tasks (Eq. 6, 7 and 11). */
public final class Matching implements StepwiseFill.Rule {
    private final Draft draft;
    private final ProfitScale prices;
    private final long moveThreshold;
    private final int[] ranks;
    private final long[] weights;

    public Matching(Draft draft) {
        this.draft = draft;
        prices = ProfitScale.of(draft.settings);
        moveThreshold = Tenths.of(draft.settings.moveThreshold());
        // A rank on every pair outweighs any loss, so that nobody idles beside open work.
        int forWorking = draft.settings.allowIdle() ? 0 : 1;
        ranks = draft.tasks.stream()
                .mapToInt(task -> task.urgency() + forWorking)
                .toArray();
        weights = draft.tasks.stream()
                .mapToLong(task -> task.weight(draft.settings))
                .toArray();
    }

    @Override
    public void step(List<Itinerary> crews) {
        int[][] choices = crews.stream().map(draft::choicesOf).toArray(int[][]::new);
        long[] allowances = crews.stream().mapToLong(Itinerary::handicap).toArray();
        Itinerary[] publishedElsewhere = publishedAtOtherPlaces(crews.get(0).size());
        var assignment = new AssignmentSolver(crews.size(), ranks);
        for (int crew = 0; crew < choices.length; crew++) {
            offer(assignment, crews, crew, choices[crew], publishedElsewhere);
        }
        int[] chosen = assignment.solve();
        for (int crew = 0; crew < chosen.length; crew++) {
            if (chosen[crew] != AssignmentSolver.IDLE) {
                draft.assign(crews.get(crew), chosen[crew], rival(crew, chosen[crew], choices, allowances));
            }
        }
    }

    /**
     * A crew's published stop for this place counts as nearer by the move threshold. A crew with none pays the threshold
     * for taking from another's line. No crew has both, so its choices never differ by more than one threshold, and that is
     * why a plan still wins once it is published.
     */
    private void offer(
            AssignmentSolver assignment,
            List<Itinerary> crews,
            int crew,
            int[] choices,
            Itinerary[] publishedElsewhere) {
        Itinerary itinerary = crews.get(crew);
        int published = draft.backlog.indexOf(itinerary.publishedNext());
        long allowance = itinerary.handicap();
        long outweighsAges = (long) crews.size() * choices.length + 1;
        IntUnaryOperator favour = task -> {
            if (published >= 0) {
                return task == published ? 1 : 0;
            }
            return publishedElsewhere[task] == null || itinerary.equals(publishedElsewhere[task]) ? 0 : -1;
        };
        assignment.offer(
                crew,
                task -> choices[task] == TravelTimes.BLOCKED
                        ? AssignmentSolver.FORBIDDEN
                        : prices.profit(
                                weights[task], choices[task] + allowance - favour.applyAsInt(task) * moveThreshold),
                task -> favour.applyAsInt(task) * outweighsAges + choices.length - task);
    }

    /** By task, the crew that has it published at a place other than this one. */
    private Itinerary[] publishedAtOtherPlaces(int place) {
        Itinerary[] holders = new Itinerary[ranks.length];
        for (Itinerary itinerary : draft.itineraries) {
            List<Task> published = itinerary.duty.published;
            for (int at = 0; at < published.size(); at++) {
                int task = draft.backlog.indexOf(published.get(at));
                if (task >= 0 && at != place) {
                    holders[task] = itinerary;
                }
            }
        }
        return holders;
    }

    private static String rival(int chosen, int task, int[][] choices, long[] allowances) {
        long nearest = Long.MAX_VALUE;
        for (int crew = 0; crew < choices.length; crew++) {
            if (crew != chosen && choices[crew][task] != TravelTimes.BLOCKED) {
                nearest = Math.min(nearest, choices[crew][task] + allowances[crew]);
            }
        }
        if (nearest == Long.MAX_VALUE) {
            return choices.length == 1 ? "" : "no other crew can take it";
        }
        return nearest + Tenths.MINUTE <= choices[chosen][task] + allowances[chosen]
                ? "a crew " + Tenths.inWords(nearest) + " away is better used elsewhere"
                : "next best crew " + Tenths.inWords(nearest);
    }
}
