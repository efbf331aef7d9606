package io.firstlook.commands.travel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.firstlook.schemas.Topics;
import io.firstlook.schemas.admin.TopicAdmin;
import io.firstlook.schemas.client.KafkaSettings;
import io.firstlook.schemas.client.LogReader;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;

/** The log of claims: the key is a UTC day, and the value is the elements claimed and the claimant's cap. */
final class SpendingTopic implements AutoCloseable {
    private static final Duration RETENTION = Duration.ofDays(3);
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final String name;
    private final Producer<String, byte[]> producer;
    private final LogReader log;

    private SpendingTopic(KafkaSettings kafka, String name) {
        this.name = name;
        producer = new Topics(kafka).producer(Map.of(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE.toMillis()));
        log = new LogReader(kafka, name, PATIENCE);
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
            return producer.send(new ProducerRecord<>(name, 0, key, value.getBytes(UTF_8)))
                    .get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                    .offset();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException | TimeoutException e) {
            throw new KafkaException("Kafka does not take writes to " + name, e);
        }
    }

    /** Hands over the records that have not been read yet, with every one that {@link #append} has confirmed. */
    void readOn(Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        log.readToEnd(reader);
    }

    @Override
    public void close() {
        try {
            log.close();
        } finally {
            producer.close(Duration.ZERO);
        }
    }
}
