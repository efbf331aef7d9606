package io.firstlook.oms.connect;

import static java.util.Objects.requireNonNull;

import io.firstlook.oms.follow.KafkaClients;
import io.firstlook.oms.follow.OmsSession;
import io.firstlook.oms.follow.OmsSource;
import io.firstlook.oms.link.ConnectionPool;
import io.firstlook.oms.link.Database;
import io.firstlook.oms.mapping.RowReader;
import io.firstlook.schemas.Topics;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads every partition of the utility's topics. It joins no group: the offsets are saved with the mirror.
 *
 * @param database where to write the heartbeats that come back on a topic; null if they are not ours to write
 */
public record TopicFollower(
        Topics ours,
        ConnectTopics topics,
        RowReader reader,
        @Nullable Database database) implements OmsSource {
    /** Makes the row that the heartbeats update. */
    public static final String FIRST_HEARTBEAT = "INSERT INTO firstlook_heartbeat (slot, sent_at) VALUES ('topics', 0)";

    /** Takes the time in epoch milliseconds. */
    public static final String HEARTBEAT = "UPDATE firstlook_heartbeat SET sent_at = ? WHERE slot = 'topics'";

    /** Only the last heartbeat matters, but a few offsets may be taken by the markers of transactions. */
    public static final int LAST_BEATS = 10;

    private static final Duration BEAT = Duration.ofSeconds(2);
    private static final Logger LOG = LoggerFactory.getLogger(TopicFollower.class);
    private static final Duration WAIT = Duration.ofMillis(100);

    /** A table has no topic until it has a row, and partitions can be added. */
    private static final Duration LOOK_AGAIN = Duration.ofSeconds(1);

    @Override
    public void follow(OmsSession session) throws IOException, InterruptedException {
        var changes = new TopicChanges(session, topics, reader);
        try (var consumer = KafkaClients.consumer(topics.on(ours.settings()), Map.of());
                var oms = database != null && topics.echoes() ? database.pool() : null) {
            Instant lookAt = Instant.MIN;
            Instant beatAt = Instant.MIN;
            while (session.goesOnAfter(Duration.ZERO)) {
                if (session.now().isAfter(lookAt)) {
                    assign(consumer, changes);
                    lookAt = session.now().plus(LOOK_AGAIN);
                }
                if (oms != null && session.now().isAfter(beatAt)) {
                    beat(oms, session.now());
                    beatAt = session.now().plus(BEAT);
                }
                consumer.poll(WAIT).forEach(changes::take);
                changes.settle(consumer.assignment().stream()
                        .allMatch(partition -> consumer.currentLag(partition).orElse(1) == 0));
            }
        }
    }

    private static void beat(ConnectionPool oms, Instant now) throws IOException {
        try {
            if (oms.use(sql -> sql.update(HEARTBEAT, now.toEpochMilli())) == 0) {
                throw new IOException("the heartbeat has no row. Run: " + FIRST_HEARTBEAT);
            }
        } catch (SQLException e) {
            throw new IOException("the heartbeat cannot be written", e);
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
        Map<TopicPartition, Long> ends = consumer.endOffsets(added);
        consumer.beginningOffsets(added).forEach((partition, first) -> {
            long next = changes.offsetOf(partition);
            if (partition.topic().equals(topics.heartbeats())) {
                next = Math.max(next, requireNonNull(ends.get(partition)) - LAST_BEATS);
            } else if (next > 0 && next < first) {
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
