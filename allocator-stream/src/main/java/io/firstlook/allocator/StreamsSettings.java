package io.firstlook.allocator;

import io.firstlook.allocator.placement.AllocatorGroup;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.admin.TopicAdmin;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How Streams is tuned. {@code kafka.client} overrides any of it but the guarantee. */
public final class StreamsSettings {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsSettings.class);

    private StreamsSettings() {}

    public static Properties of(Topics topics, AllocatorSettings allocator) {
        var settings = new Properties();
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, topics.allocatorGroup());
        settings.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, topics.settings().servers());
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        settings.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, allocator.threads());
        settings.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, allocator.standbys());
        settings.put(StreamsConfig.ENABLE_METRICS_PUSH_CONFIG, false);
        if (allocator.instance() != null) {
            settings.put(StreamsConfig.CLIENT_ID_CONFIG, allocator.instance());
            settings.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, allocator.instance());
        }
        answerQuickly(settings);
        bearASlowKafka(settings);
        takeOverQuickly(settings);
        settings.putAll(topics.settings().client());
        if (!placesByRack(settings)) {
            settings.putIfAbsent(StreamsConfig.TASK_ASSIGNOR_CLASS_CONFIG, SteadyAssignor.class.getName());
        }
        settings.put(SteadyAssignor.LOADS, (Supplier<?>) () -> loads(topics));
        return settings;
    }

    /** One Streams client for each thread, because Streams deals a client's tasks to its threads by their number alone. */
    static List<Properties> ofEachClient(Topics topics, AllocatorSettings allocator) {
        Properties whole = of(topics, allocator);
        if (!SteadyAssignor.class.getName().equals(whole.get(StreamsConfig.TASK_ASSIGNOR_CLASS_CONFIG))) {
            return List.of(whole);
        }
        String process = Uuid.randomUuid().toString();
        whole.put(StreamsConfig.clientTagPrefix(SteadyAssignor.PROCESS), process);
        whole.putIfAbsent(StreamsConfig.CLIENT_ID_CONFIG, topics.allocatorGroup() + "-" + process);
        int threads = Integer.parseInt(String.valueOf(whole.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, 1)));
        List<Properties> clients = new ArrayList<>(List.of(whole));
        for (int thread = 2; thread <= threads; thread++) {
            var client = (Properties) whole.clone();
            String suffix = "-thread-" + thread;
            Stream.of(StreamsConfig.CLIENT_ID_CONFIG, ConsumerConfig.GROUP_INSTANCE_ID_CONFIG)
                    .forEach(id -> client.computeIfPresent(id, (key, name) -> name + suffix));
            clients.add(client);
        }
        return clients;
    }

    private static Optional<Map<Integer, Long>> loads(Topics topics) {
        try (var admin = new TopicAdmin(topics)) {
            return Optional.of(new AllocatorGroup(topics, admin).loads());
        } catch (KafkaException e) {
            LOG.warn("The AWCs stay where they are, since their loads cannot be read: {}", e.getMessage());
            return Optional.empty();
        }
    }

    /** Only Streams' own assignor can. */
    private static boolean placesByRack(Properties settings) {
        String none = StreamsConfig.RACK_AWARE_ASSIGNMENT_STRATEGY_NONE;
        return !none.equals(settings.getOrDefault(StreamsConfig.RACK_AWARE_ASSIGNMENT_STRATEGY_CONFIG, none));
    }

    private static void answerQuickly(Properties settings) {
        settings.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, Commits.AT_THE_LATEST.toMillis());
        settings.put(StreamsConfig.POLL_MS_CONFIG, 10);
        settings.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        settings.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        // A transaction that starts while the last one's markers are being written is told to try again.
        // For the producer alone: a consumer's heartbeat thread wakes at its own such interval, all day.
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG), 10);
    }

    private static void bearASlowKafka(Properties settings) {
        // When a transaction's first batch is told to try again, all those in flight behind it fail too.
        settings.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
        settings.put(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10);
    }

    private static void takeOverQuickly(Properties settings) {
        // The least that a broker allows by default.
        settings.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 6_000);
        settings.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1_000);
        // A dead instance's open transaction holds back its successor, and every reader, until the broker aborts it.
        settings.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 8_000);
        // New input partitions are found by this.
        settings.put(CommonClientConfigs.METADATA_MAX_AGE_CONFIG, 5_000);
        // Under Streams' own assignor, a new instance gets a large AWC at the first such rebalance after its copy is
        // warm.
        settings.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
    }
}
