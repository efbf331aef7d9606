package io.firstlook.allocator.placement;

import io.firstlook.schemas.records.PlacementClaim;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the claims so far add up to. Every reader of the log arrives at the same table. */
final class PlacementTable {
    private final Map<String, Integer> partitions = new ConcurrentHashMap<>();
    private long held;

    void apply(PlacementClaim claim) {
        if (claim.basis() == held) {
            partitions.put(claim.awc(), claim.partition());
            held++;
        }
    }

    Map<String, Integer> partitions() {
        return Collections.unmodifiableMap(partitions);
    }

    PlacementClaim claim(String awc, int partition) {
        return new PlacementClaim(awc, partition, held);
    }

    /** The first of the partitions that have the fewest AWCs. */
    int emptiest(int partitionCount) {
        Map<Integer, Long> load = partitions.values().stream()
                .collect(Collectors.groupingBy(partition -> partition, Collectors.counting()));
        return IntStream.range(0, partitionCount)
                .boxed()
                .min(Comparator.comparing(partition -> load.getOrDefault(partition, 0L)))
                .orElseThrow();
    }
}
