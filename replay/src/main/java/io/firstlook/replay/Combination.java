package io.firstlook.replay;

import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Policy;
import io.firstlook.replay.play.District;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One combination to play. A null leaves each AWC's own value. */
public record Combination(
        Policy policy, @Nullable Double beta, @Nullable Integer k, int crews) {
    List<District> apply(List<District> districts) {
        int[] counts = share(districts);
        return IntStream.range(0, districts.size())
                .mapToObj(i -> districts.get(i).withCrewCount(counts[i]).planned(this::apply))
                .toList();
    }

    private PlanSettings apply(PlanSettings own) {
        return own.withPolicy(policy)
                .withBeta(Objects.requireNonNullElse(beta, own.beta()))
                .withK(Objects.requireNonNullElse(k, own.k()));
    }

    /** Shares the crews out in proportion to the rosters, one at a time, each AWC's first before any AWC's second. */
    private int[] share(List<District> districts) {
        int[] counts = new int[districts.size()];
        for (int given = 0; given < crews; given++) {
            IntStream.range(0, counts.length)
                    .filter(i -> !districts.get(i).crews().isEmpty())
                    .boxed()
                    .min(Comparator.comparingDouble(
                            i -> (double) counts[i] / districts.get(i).crews().size()))
                    .ifPresent(neediest -> counts[neediest]++);
        }
        return counts;
    }
}
