package io.firstlook.oms.follow;

import io.firstlook.dispatch.event.CrewEvent.Rostered;
import io.firstlook.dispatch.event.Version;
import io.firstlook.planner.model.Shift;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.UnreadableRecord;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The rosters topic: each crew's latest shifts and skills, keyed by its id. Which AWC they go to is the connector's to know. */
public final class Rosters {
    private static final Logger LOG = LoggerFactory.getLogger(Rosters.class);

    private final Topics topics;
    private final Map<String, Rostered> byCrew = new ConcurrentHashMap<>();
    private final AtomicLong changes = new AtomicLong();

    Rosters(Topics topics) {
        this.topics = topics;
    }

    public static ProducerRecord<String, byte[]> record(Topics topics, String crew, List<Shift> shifts) {
        return record(topics, crew, shifts, Set.of());
    }

    public static ProducerRecord<String, byte[]> record(
            Topics topics, String crew, List<Shift> shifts, Set<String> skills) {
        // Versioned by the clock, as the topic may be made anew; by offset within one millisecond.
        var roster = new Rostered(new Version(System.currentTimeMillis(), 0), crew, shifts, skills);
        return new ProducerRecord<>(topics.rosters(), 0, crew, topics.crews().encode(roster));
    }

    void take(ConsumerRecord<byte[], byte[]> record) {
        try {
            if (topics.crews().decode(record.headers(), record.value()) instanceof Rostered sent) {
                byCrew.put(
                        sent.crew(),
                        new Rostered(
                                new Version(sent.version().epoch(), record.offset()),
                                sent.crew(),
                                sent.shifts(),
                                sent.skills()));
                changes.incrementAndGet();
            }
        } catch (UnreadableRecord e) {
            LOG.error("Record {} of {} is no roster: {}", record.offset(), record.topic(), e.getMessage());
        }
    }

    /** Rises whenever {@link #all} changes. */
    long changes() {
        return changes.get();
    }

    Collection<Rostered> all() {
        return byCrew.values();
    }
}
