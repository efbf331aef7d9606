package io.firstlook.planner;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.travel.Leg;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jgrapht.Graphs;
import org.jgrapht.alg.matching.MaximumWeightBipartiteMatching;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/** Each step of a plan is set against the best that an independent method finds from the same anchors. */
class MatchingOptimumTest {
    /** Above any outage and any drive here, and small enough for JGraphT's doubles to stay exact. */
    private static final long BIG_M = 10_000_000_000_000L;

    @Property(tries = 1_500, seed = "5")
    void eachStepIsAsGoodAsBruteForce(
            @ForAll @IntRange(min = 1, max = 5) int crews,
            @ForAll @IntRange(max = 8) int tickets,
            @ForAll boolean allowIdle,
            @ForAll @IntRange(max = 3) int beta,
            @ForAll long seed) {
        for (Step step : steps(seed, crews, tickets, allowIdle, beta)) {
            assertThat(step.achieved).isEqualTo(bruteForce(step.scores, 0, 0));
        }
    }

    @Property(tries = 150, seed = "6")
    void eachStepIsAsGoodAsJGraphT(
            @ForAll @IntRange(min = 1, max = 30) int crews,
            @ForAll @IntRange(max = 90) int tickets,
            @ForAll boolean allowIdle,
            @ForAll @IntRange(max = 3) int beta,
            @ForAll long seed) {
        for (Step step : steps(seed, crews, tickets, allowIdle, beta)) {
            assertThat(inOneNumber(step.achieved)).isEqualTo(jgrapht(step.scores));
        }
    }

    /** A score counts stops (unless crews may idle), FPS1, FPS2 and FPS3 tickets, and then profit. A forbidden pair has none. */
    private static final class Step {
        long[][][] scores;
        long[] achieved = new long[5];
    }

    private static List<Step> steps(long seed, int crews, int tickets, boolean allowIdle, int beta) {
        PlanSettings settings =
                Road.tuned(PlanSettings.DEFAULTS.withMerge(false).withBeta(beta), 500, allowIdle);
        var awc = RandomAwc.open(new Random(seed), crews, tickets, settings);
        var plan = new Planned(awc.plan());
        List<Ticket> open = new ArrayList<>(awc.snapshot().tickets());
        List<Place> anchors = new ArrayList<>(
                awc.snapshot().crews().stream().map(Crew::anchor).toList());
        List<Step> steps = new ArrayList<>();
        for (int place = 0; place < settings.k(); place++) {
            var step = new Step();
            step.scores = anchors.stream()
                    .map(anchor -> open.stream()
                            .map(ticket -> score(awc, anchor, ticket))
                            .toArray(long[][]::new))
                    .toArray(long[][][]::new);
            for (int crew = 0; crew < crews; crew++) {
                List<String> line = plan.lineOf("C" + crew);
                if (place < line.size()) {
                    Ticket ticket =
                            open.remove(open.stream().map(Ticket::id).toList().indexOf(line.get(place)));
                    step.achieved = sum(step.achieved, score(awc, anchors.get(crew), ticket));
                    anchors.set(crew, ticket.place());
                }
            }
            steps.add(step);
        }
        return steps;
    }

    private static long[] score(RandomAwc awc, Place anchor, Ticket ticket) {
        if (!(awc.times().leg(anchor, ticket.place()) instanceof Leg.Drivable drive)) {
            return null;
        }
        PlanSettings settings = awc.snapshot().settings();
        long[] score = {settings.allowIdle() ? 0 : 1, 0, 0, 0, -(long) settings.beta() * drive.tenths()};
        switch (ticket.type()) {
            case FPS1 -> score[1] = 1;
            case FPS2 -> score[2] = 1;
            case FPS3 -> score[3] = 1;
            case CRITICAL -> score[4] += 600 * (ticket.customers() + 500L);
            case SINGLE, NON_OUTAGE -> score[4] += 600L * ticket.customers();
        }
        return score;
    }

    private static long[] bruteForce(long[][][] scores, int crew, int taken) {
        if (crew == scores.length) {
            return new long[5];
        }
        long[] best = bruteForce(scores, crew + 1, taken);
        for (int ticket = 0; ticket < scores[crew].length; ticket++) {
            if (scores[crew][ticket] != null && (taken & (1 << ticket)) == 0) {
                long[] with = sum(scores[crew][ticket], bruteForce(scores, crew + 1, taken | (1 << ticket)));
                best = Arrays.compare(with, best) > 0 ? with : best;
            }
        }
        return best;
    }

    private static long jgrapht(long[][][] scores) {
        var graph = new SimpleWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
        Set<Integer> crews = new HashSet<>();
        Set<Integer> tickets = new HashSet<>();
        for (int crew = 0; crew < scores.length; crew++) {
            for (int ticket = 0; ticket < scores[crew].length; ticket++) {
                if (scores[crew][ticket] != null && inOneNumber(scores[crew][ticket]) > 0) {
                    crews.add(-1 - crew);
                    tickets.add(ticket);
                    Graphs.addEdgeWithVertices(graph, -1 - crew, ticket, (double) inOneNumber(scores[crew][ticket]));
                }
            }
        }
        return new MaximumWeightBipartiteMatching<>(graph, crews, tickets)
                .getMatching().getEdges().stream()
                        .mapToLong(edge -> (long) graph.getEdgeWeight(edge))
                        .sum();
    }

    private static long inOneNumber(long[] score) {
        return BIG_M * (score[0] + 3 * score[1] + 2 * score[2] + score[3]) + score[4];
    }

    private static long[] sum(long[] one, long[] other) {
        return IntStream.range(0, one.length).mapToLong(i -> one[i] + other[i]).toArray();
    }
}
