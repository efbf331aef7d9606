package io.firstlook.schemas.client;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads a topic's committed records with no consumer group, each call going on where the last one stopped. */
public final class LogReader implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final KafkaSettings kafka;
    private final String topic;
    private final KafkaConsumer<byte[], byte[]> consumer;

    public LogReader(KafkaSettings kafka, String topic) {
        Map<String, Object> settings = kafka.consumer();
        // Closing waits for the fetch in flight.
        settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "50");
        this.kafka = kafka;
        this.topic = topic;
        this.consumer = KafkaFaults.connecting(
                () -> new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
    }

    /** Leaves out the other partitions. */
    public void only(int partition) {
        consumer.assign(List.of(new TopicPartition(topic, partition)));
    }

    /**
     * Hands over at least every record that readers could see when the call began. A transaction's records come into sight
     * a moment after its commit has returned.
     */
    public void readToEnd(Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        if (consumer.assignment().isEmpty()) {
            consumer.assign(partitions());
        }
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment(), PATIENCE);
        long left = left(ends);
        long movedAt = System.nanoTime();
        while (left > 0) {
            consumer.poll(Duration.ofMillis(50)).forEach(reader);
            long before = left;
            left = left(ends);
            if (left < before) {
                movedAt = System.nanoTime();
            } else if (System.nanoTime() - movedAt > PATIENCE.toNanos()) {
                throw new KafkaException("Kafka has sent nothing of " + topic + " for " + PATIENCE.toSeconds() + " s");
            }
        }
    }

    private long left(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - consumer.position(end.getKey(), PATIENCE)))
                .sum();
    }

    private List<PartitionInfo> describe() {
        try {
            return consumer.partitionsFor(topic, PATIENCE);
        } catch (TimeoutException e) {
            throw KafkaFaults.silent(kafka, e);
        }
    }

    private List<TopicPartition> partitions() {
        List<TopicPartition> partitions = describe().stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        if (partitions.isEmpty()) {
            throw KafkaFaults.missing(topic);
        }
        return partitions;
    }

    @Override
    public void close() {
        consumer.close();
    }
}
