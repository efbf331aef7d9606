package io.firstlook.planner.assignment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class AssignmentTest {
    @Property(tries = 3_000, seed = "1")
    void everyTermIsAsGoodAsBruteForce(
            @ForAll @IntRange(max = 6) int crews, @ForAll @IntRange(max = 7) int tickets, @ForAll long seed) {
        var random = new Random(seed);
        int spread = random.nextBoolean() ? 2 : 1_000;
        double forbidden = random.nextInt(3) * 0.35;
        long[][][] scores = new long[crews][tickets][];
        int[] ranks = random.ints(tickets, 0, 3).toArray();
        var assignment = new AssignmentSolver(crews, ranks);
        for (int crew = 0; crew < crews; crew++) {
            long[][] row = scores[crew];
            Arrays.setAll(
                    row,
                    ticket -> random.nextDouble() < forbidden
                            ? null
                            : new long[] {ranks[ticket], random.nextInt(-spread, spread), random.nextInt(-3, 4)});
            assignment.offer(
                    crew,
                    ticket -> row[ticket] == null ? AssignmentSolver.FORBIDDEN : row[ticket][1],
                    ticket -> row[ticket][2]);
        }

        int[] chosen = assignment.solve();

        long[] total = new long[3];
        for (int crew = 0; crew < crews; crew++) {
            total = chosen[crew] == AssignmentSolver.IDLE ? total : sum(total, scores[crew][chosen[crew]]);
        }
        assertThat(Arrays.stream(chosen).filter(ticket -> ticket != AssignmentSolver.IDLE))
                .doesNotHaveDuplicates();
        assertThat(total).isEqualTo(best(scores, 0, 0));
    }

    private static long[] best(long[][][] scores, int crew, int taken) {
        if (crew == scores.length) {
            return new long[3];
        }
        long[] best = best(scores, crew + 1, taken);
        for (int ticket = 0; ticket < scores[crew].length; ticket++) {
            if (scores[crew][ticket] != null && (taken & (1 << ticket)) == 0) {
                long[] with = sum(scores[crew][ticket], best(scores, crew + 1, taken | (1 << ticket)));
                best = Arrays.compare(with, best) > 0 ? with : best;
            }
        }
        return best;
    }

    private static long[] sum(long[] one, long[] other) {
        return new long[] {one[0] + other[0], one[1] + other[1], one[2] + other[2]};
    }
}
