package io.firstlook.oms.connect;

import io.firstlook.oms.follow.Clients;
import io.firstlook.oms.follow.Session;
import io.firstlook.oms.follow.Source;
import io.firstlook.oms.mapping.RowReader;
import io.firstlook.schemas.Topics;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads every partition of the utility's topics. It joins no group: the offsets are saved with the mirror. */
public record TopicFollower(Topics ours, ConnectTopics topics, RowReader reader) implements Source {
    private static final Logger LOG = LoggerFactory.getLogger(TopicFollower.class);
    private static final Duration WAIT = Duration.ofMillis(100);

    /** A table has no topic until it has a row, and partitions can be added. */
    private static final Duration LOOK_AGAIN = Duration.ofSeconds(1);

    @Override
    public void follow(Session session) throws IOException, InterruptedException {
        var changes = new TopicChanges(session, topics, reader);
        try (var consumer = Clients.consumer(topics.on(ours.settings()), Map.of())) {
            Instant lookAt = Instant.MIN;
            while (session.goesOnAfter(Duration.ZERO)) {
                if (session.now().isAfter(lookAt)) {
                    assign(consumer, changes);
                    lookAt = session.now().plus(LOOK_AGAIN);
                }
                consumer.poll(WAIT).forEach(changes::take);
                changes.settle(consumer.assignment().stream()
                        .allMatch(partition -> consumer.currentLag(partition).orElse(1) == 0));
            }
        }
    }

    private void assign(KafkaConsumer<byte[], byte[]> consumer, TopicChanges changes) throws IOException {
        Set<TopicPartition> all = topics.all().stream()
                .flatMap(topic -> consumer.partitionsFor(topic).stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .collect(Collectors.toSet());
        if (all.stream().noneMatch(partition -> partition.topic().equals(topics.crews()))) {
            throw new IOException("topic " + topics.crews() + " does not exist. Check oms.topics.crews.");
        }
        Set<TopicPartition> added = new HashSet<>(all);
        added.removeAll(consumer.assignment());
        if (added.isEmpty()) {
            return;
        }
        consumer.assign(all);
        consumer.beginningOffsets(added).forEach((partition, first) -> {
            long next = changes.offsetOf(partition);
            if (next > 0 && next < first) {
                LOG.error(
                        "Records {} to {} of {} expired unread. Have Debezium take a new snapshot.",
                        next,
                        first - 1,
                        partition);
            }
            consumer.seek(partition, Math.max(next, first));
        });
    }
}
