package io.firstlook.commands.travel;

import io.firstlook.schemas.Topics;
import io.firstlook.schemas.admin.TopicAdmin;
import io.firstlook.schemas.client.KafkaSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** The log of claims: the key is a UTC day, and the value is the elements claimed and the claimant's cap. */
final class SpendingTopic implements AutoCloseable {
    private static final Duration RETENTION = Duration.ofDays(3);
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final TopicPartition partition;
    private final KafkaProducer<String, String> producer;
    private final KafkaConsumer<String, String> consumer;

    private SpendingTopic(KafkaSettings kafka, String name) {
        partition = new TopicPartition(name, 0);
        Map<String, Object> producing = kafka.producer();
        producing.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE.toMillis());
        producer = new KafkaProducer<>(producing, new StringSerializer(), new StringSerializer());
        consumer = new KafkaConsumer<>(kafka.consumer(), new StringDeserializer(), new StringDeserializer());
        consumer.assign(List.of(partition));
        consumer.seekToBeginning(List.of(partition));
    }

    /** Creates the topic if it is missing. */
    static SpendingTopic open(KafkaSettings kafka) {
        String name = kafka.prefix() + "travel-spending";
        try (var admin = new TopicAdmin(new Topics(kafka))) {
            admin.createLog(name, RETENTION);
        }
        return new SpendingTopic(kafka, name);
    }

    /** Returns the record's offset once the brokers have it. */
    long append(String key, String value) {
        try {
            return producer.send(new ProducerRecord<>(partition.topic(), partition.partition(), key, value))
                    .get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                    .offset();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException | TimeoutException e) {
            throw new KafkaException("Kafka does not take writes to " + partition.topic(), e);
        }
    }

    /** The records that have not been read yet, up to this offset and perhaps beyond. */
    List<ConsumerRecord<String, String>> readThrough(long offset) {
        List<ConsumerRecord<String, String>> records = new ArrayList<>();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (records.isEmpty() || records.get(records.size() - 1).offset() < offset) {
            if (System.nanoTime() - deadline > 0) {
                throw new KafkaException(partition.topic() + " cannot be read to its end");
            }
            consumer.poll(Duration.ofMillis(200)).forEach(records::add);
        }
        return records;
    }

    @Override
    public void close() {
        try {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        } finally {
            producer.close(Duration.ZERO);
        }
    }
}
