package io.firstlook.approval.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.firstlook.approval.audit.AuditEntry;
import io.firstlook.approval.audit.AuditTrail;
import io.firstlook.schemas.Topic;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.records.AuditRecord;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.internals.BuiltInPartitioner;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Reads the audit topic on demand, from the end backwards for a page, so that no instance need hold it. */
public final class KafkaAudit implements AuditTrail {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** A search that finds little gives a short page and a cursor, and does not read for minutes. */
    private static final Duration SEARCH_TIME = Duration.ofSeconds(3);

    private static final int FIRST_SPAN = 500;
    private static final int WIDEST_SPAN = 16_000;

    private final Topics topics;
    private final Topic<AuditRecord> audit;

    private record Found(long offset, AuditEntry entry) {}

    public KafkaAudit(Topics topics) {
        this.topics = topics;
        this.audit = topics.audit();
    }

    @Override
    public Page page(String awc, Predicate<AuditEntry> wanted, long before, int limit) throws InterruptedException {
        try (var consumer = open()) {
            List<TopicPartition> all = partitions(consumer);
            TopicPartition partition = all.get(BuiltInPartitioner.partitionForKey(awc.getBytes(UTF_8), all.size()));
            long first = offset(consumer.beginningOffsets(List.of(partition), PATIENCE));
            long end = Math.min(before, offset(consumer.endOffsets(List.of(partition), PATIENCE)));
            long deadline = System.nanoTime() + SEARCH_TIME.toNanos();
            List<Found> found = new ArrayList<>();
            for (int span = FIRST_SPAN;
                    end > first && found.size() <= limit && System.nanoTime() < deadline;
                    span = Math.min(2 * span, WIDEST_SPAN)) {
                long start = Math.max(first, end - span);
                read(consumer, partition, start, end, awc, each -> {
                    if (wanted.test(each.entry())) {
                        found.add(each);
                    }
                });
                end = start;
            }
            found.sort(Comparator.comparingLong(Found::offset).reversed());
            long older = found.size() > limit ? found.get(limit - 1).offset() : end;
            return new Page(
                    found.stream().limit(limit).map(Found::entry).toList(),
                    older > first ? Long.toString(older) : null);
        }
    }

    /** Every partition is read, as the topic may have had fewer of them once. */
    @Override
    public void forEach(String awc, Consumer<AuditEntry> reader) throws InterruptedException {
        try (var consumer = open()) {
            for (TopicPartition partition : partitions(consumer)) {
                long first = offset(consumer.beginningOffsets(List.of(partition), PATIENCE));
                long end = offset(consumer.endOffsets(List.of(partition), PATIENCE));
                read(consumer, partition, first, end, awc, each -> reader.accept(each.entry()));
            }
        }
    }

    private void read(
            KafkaConsumer<String, byte[]> consumer,
            TopicPartition partition,
            long start,
            long end,
            String awc,
            Consumer<Found> reader)
            throws InterruptedException {
        consumer.assign(List.of(partition));
        consumer.seek(partition, start);
        long movedAt = System.nanoTime();
        for (long position = start; position < end; ) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(50))) {
                if (record.offset() < end && awc.equals(record.key())) {
                    ConsumerThread.decode(audit, record)
                            .flatMap(value -> AuditEntry.of(record.partition() + "-" + record.offset(), value))
                            .ifPresent(entry -> reader.accept(new Found(record.offset(), entry)));
                }
            }
            long reached = consumer.position(partition, PATIENCE);
            if (reached > position) {
                position = reached;
                movedAt = System.nanoTime();
            } else if (System.nanoTime() - movedAt > PATIENCE.toNanos()) {
                throw new KafkaException("Kafka has stopped sending " + partition);
            }
        }
    }

    private KafkaConsumer<String, byte[]> open() {
        Map<String, Object> settings = topics.settings().consumer();
        // A seek, and closing, wait for the fetch in flight.
        settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
        return ConsumerThread.consumer(settings);
    }

    private List<TopicPartition> partitions(KafkaConsumer<?, ?> consumer) {
        int count = consumer.partitionsFor(audit.name(), PATIENCE).size();
        if (count == 0) {
            throw new KafkaException("there is no topic " + audit.name());
        }
        return IntStream.range(0, count)
                .mapToObj(number -> new TopicPartition(audit.name(), number))
                .toList();
    }

    private static long offset(Map<TopicPartition, Long> ofOnePartition) {
        return ofOnePartition.values().iterator().next();
    }
}
