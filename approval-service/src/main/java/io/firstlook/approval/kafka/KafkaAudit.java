package io.firstlook.approval.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.firstlook.approval.audit.AuditEntry;
import io.firstlook.approval.audit.AuditTrail;
import io.firstlook.schemas.Topic;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.client.LogReader;
import io.firstlook.schemas.client.LogReader.Span;
import io.firstlook.schemas.records.AuditRecord;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.producer.internals.BuiltInPartitioner;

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
    public Page page(String awc, Predicate<AuditEntry> wanted, long before, int limit) {
        try (var log = new LogReader(topics.settings(), audit.name(), PATIENCE)) {
            List<Span> all = log.spans();
            Span kept = all.get(BuiltInPartitioner.partitionForKey(awc.getBytes(UTF_8), all.size()));
            long first = kept.first();
            long end = Math.min(before, kept.end());
            long deadline = System.nanoTime() + SEARCH_TIME.toNanos();
            List<Found> found = new ArrayList<>();
            for (int span = FIRST_SPAN;
                    end > first && found.size() <= limit && System.nanoTime() < deadline;
                    span = Math.min(2 * span, WIDEST_SPAN)) {
                long start = Math.max(first, end - span);
                read(log, new Span(kept.partition(), start, end), awc, each -> {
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
    public void forEach(String awc, Consumer<AuditEntry> reader) {
        try (var log = new LogReader(topics.settings(), audit.name(), PATIENCE)) {
            log.spans().forEach(span -> read(log, span, awc, each -> reader.accept(each.entry())));
        }
    }

    private void read(LogReader log, Span span, String awc, Consumer<Found> reader) {
        log.read(span, record -> {
            if (awc.equals(LogReader.text(record.key()))) {
                audit.decodeOrSkip(record)
                        .flatMap(value -> AuditEntry.of(record.partition() + "-" + record.offset(), value))
                        .ifPresent(entry -> reader.accept(new Found(record.offset(), entry)));
            }
        });
    }
}
