package io.firstlook.oms;

import io.firstlook.oms.follow.Clients;
import io.firstlook.oms.follow.Journal;
import io.firstlook.oms.follow.Rosters;
import io.firstlook.oms.mapping.RowReader;
import io.firstlook.oms.mirror.Mirror;
import io.firstlook.oms.push.Push;
import io.firstlook.planner.model.Shift;
import io.firstlook.schemas.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;

/** Takes pushed rows and rosters in any process, and leaves them in Kafka for the active connector. Thread-safe. */
public final class Intake implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final Topics topics;
    private final OmsSettings settings;
    private final RowReader reader;
    private final KafkaProducer<String, byte[]> producer;

    public Intake(Topics topics, OmsSettings settings) {
        this.topics = topics;
        this.settings = settings;
        reader = new RowReader(settings.mapping());
        producer = Clients.producer(topics.settings(), Map.of());
    }

    /**
     * Returns the number of rows taken, once they are safe in Kafka.
     *
     * @throws IllegalArgumentException if the push cannot be used; then none of it is
     * @throws KafkaException if Kafka did not confirm it
     */
    public int push(byte[] json) {
        if (settings.in() != OmsSettings.In.PUSH) {
            throw new IllegalArgumentException(
                    "this installation takes no pushes. To change that, set oms.in to push.");
        }
        Push push = Push.parse(json, reader);
        confirm(List.of(producer.send(new ProducerRecord<>(topics.omsPushes(), 0, "", Push.pack(json)))));
        return push.size();
    }

    /** A roster that names no skills. */
    public Set<String> roster(Map<String, List<Shift>> shiftsByCrew) {
        return roster(shiftsByCrew, Map.of());
    }

    /**
     * Gives crews their shifts and skills, in whichever AWC they are or will be. None give a crew the OMS's own back.
     *
     * @return the crews that the OMS does not show at present
     * @throws KafkaException if Kafka did not confirm it
     */
    public Set<String> roster(Map<String, List<Shift>> shiftsByCrew, Map<String, Set<String>> skillsByCrew) {
        confirm(shiftsByCrew.entrySet().stream()
                .map(crew -> producer.send(Rosters.record(
                        topics, crew.getKey(), crew.getValue(), skillsByCrew.getOrDefault(crew.getKey(), Set.of()))))
                .toList());
        Set<String> unknown = new TreeSet<>(shiftsByCrew.keySet());
        unknown.removeAll(Mirror.crewsIn(Journal.read(topics)));
        return unknown;
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(2));
    }

    private void confirm(List<Future<RecordMetadata>> sent) {
        try {
            for (Future<RecordMetadata> record : sent) {
                record.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
            }
        } catch (ExecutionException | TimeoutException e) {
            throw new KafkaException("Kafka at " + topics.settings().servers() + " did not take it. Send it again.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new KafkaException("interrupted while waiting for Kafka", e);
        }
    }
}
