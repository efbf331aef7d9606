package io.firstlook.replay;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Policy;
import io.firstlook.replay.play.District;
import java.util.ArrayList;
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
                .mapToObj(i -> apply(districts.get(i), counts[i]))
                .toList();
    }

    private District apply(District district, int crewCount) {
        PlanSettings own = district.settings().plan();
        PlanSettings plan = own.withPolicy(policy)
                .withBeta(Objects.requireNonNullElse(beta, own.beta()))
                .withK(Objects.requireNonNullElse(k, own.k()));
        return district.toBuilder()
                .settings(district.settings().withPlan(plan))
                .crews(resized(district.crews(), crewCount))
                .build();
    }

    /** Drops the last crews, or adds crews with the yards, shifts and skills of the first ones in turn. */
    private static List<Crew> resized(List<Crew> listed, int count) {
        List<Crew> roster = new ArrayList<>(listed.subList(0, Math.min(count, listed.size())));
        for (int extra = 0; roster.size() < count; extra++) {
            Crew model = listed.get(extra % listed.size());
            roster.add(model.toBuilder().id(model.id() + "+" + (extra + 1)).build());
        }
        return roster;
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
