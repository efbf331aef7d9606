package io.firstlook.allocator.placement;

import io.firstlook.schemas.Topic;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.admin.TopicAdmin;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Where one AWC is served.
 *
 * @param instance null while no allocator has its partition
 * @param lag events of its partition that have yet to be handled
 */
public record AwcPlacementStatus(
        String awc, int partition, @Nullable String instance, long lag) {
    /** Every placed AWC, in the order of their ids. */
    public static List<AwcPlacementStatus> of(Topics topics, TopicAdmin admin) {
        var group = new AllocatorGroup(topics, admin);
        Map<TopicPartition, String> owners = group.owners();
        Map<TopicPartition, Long> lags = group.lags(List.of(topics.events()));
        return new TreeMap<>(PlacementLog.read(topics).partitions())
                .entrySet().stream()
                        .map(placed -> {
                            var partition = new TopicPartition(topics.events(), placed.getValue());
                            return new AwcPlacementStatus(
                                    placed.getKey(),
                                    placed.getValue(),
                                    owners.get(partition),
                                    lags.getOrDefault(partition, 0L));
                        })
                        .toList();
    }

    /** Inputs that have yet to be sent to their AWCs' partitions. */
    public static long unrouted(Topics topics, TopicAdmin admin) {
        List<String> inputs = topics.inputs().stream().map(Topic::name).toList();
        return new AllocatorGroup(topics, admin)
                .lags(inputs).values().stream().mapToLong(Long::longValue).sum();
    }
}
