package io.firstlook.commands.travel;

import io.firstlook.schemas.Topics;
import io.firstlook.schemas.admin.TopicAdmin;
import io.firstlook.schemas.client.KafkaSettings;
import io.firstlook.schemas.client.LogReader;
import io.firstlook.travel.google.SpendingLedger;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A ledger that every allocator shares. Each claim is appended to a topic with one partition, and is granted if it fits under its
 * cap after the granted claims before it. Every instance reads the same order, so all agree with no lock and no leader.
 */
public final class KafkaLedger implements SpendingLedger, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(KafkaLedger.class);

    private static final Duration RETENTION = Duration.ofDays(3);
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final Topics topics;

    /** A key is a UTC day, and a value is the elements claimed and the claimant's cap. */
    private final String topic;

    private final Map<String, Long> totalsByDay = new HashMap<>();
    private @Nullable Clients clients;

    private record Clients(Producer<String, byte[]> producer, LogReader log) {}

    /** Connects at the first claim, so a system that buys nothing has no such topic. */
    public KafkaLedger(KafkaSettings kafka) {
        topics = new Topics(kafka);
        topic = kafka.prefix() + "travel-spending";
    }

    @Override
    public synchronized boolean claim(LocalDate day, int elements, long cap) throws IOException {
        if (totalsByDay.getOrDefault(day.toString(), 0L) + elements > cap) {
            return false;
        }
        try {
            if (clients == null) {
                clients = connect();
            }
            long offset = append(clients.producer(), day.toString(), elements + " " + cap);
            Set<Long> granted = new HashSet<>();
            clients.log().readToEnd(entry -> {
                if (enter(LogReader.text(entry.key()), LogReader.text(entry.value()))) {
                    granted.add(entry.offset());
                }
            });
            return granted.contains(offset);
        } catch (KafkaException e) {
            // What was read but not entered is read again, from the start.
            close();
            throw new IOException(e.getMessage(), e);
        }
    }

    private Clients connect() {
        try (var admin = new TopicAdmin(topics)) {
            admin.createLog(topic, RETENTION);
        }
        return new Clients(
                topics.producer(Map.of(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE.toMillis())),
                new LogReader(topics.settings(), topic, PATIENCE));
    }

    /** Returns the record's offset once the brokers have it. */
    private long append(Producer<String, byte[]> producer, String day, String claim) {
        try {
            return producer.send(new ProducerRecord<>(topic, 0, day, claim.getBytes(StandardCharsets.UTF_8)))
                    .get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                    .offset();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException | TimeoutException e) {
            throw new KafkaException("Kafka does not take writes to " + topic, e);
        }
    }

    private boolean enter(String day, String claim) {
        if (!claim.matches("\\d{1,9} \\d{1,18}")) {
            LOG.warn("The travel-spending topic has a record that is not a claim; it is passed over");
            return false;
        }
        int space = claim.indexOf(' ');
        long total = totalsByDay.getOrDefault(day, 0L) + Long.parseLong(claim.substring(0, space));
        if (total > Long.parseLong(claim.substring(space + 1))) {
            return false;
        }
        totalsByDay.put(day, total);
        return true;
    }

    @Override
    public synchronized void close() {
        totalsByDay.clear();
        Clients open = clients;
        clients = null;
        if (open != null) {
            try {
                open.log().close();
            } finally {
                open.producer().close(Duration.ZERO);
            }
        }
    }
}
