package io.firstlook.oms.checkup;

import io.firstlook.oms.connect.Change;
import io.firstlook.oms.connect.ChangeReader;
import io.firstlook.oms.connect.ConnectTopics;
import io.firstlook.oms.follow.Clients;
import io.firstlook.oms.mapping.Row;
import io.firstlook.oms.mapping.RowReader;
import io.firstlook.oms.mapping.Table;
import io.firstlook.oms.mapping.Unreadable;
import io.firstlook.schemas.KafkaSettings;
import io.firstlook.schemas.LogReader;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/** Reads the utility's Debezium topics once, from their beginning. */
final class TopicSample {
    private final KafkaSettings kafka;
    private final ConnectTopics topics;
    private final RowReader reader;
    private final ChangeReader changes;
    private final Map<Table, Map<String, Row>> rows = new EnumMap<>(Table.class);
    private final List<Finding> findings = new ArrayList<>();

    TopicSample(KafkaSettings ours, ConnectTopics topics, RowReader reader) {
        this.topics = topics;
        this.reader = reader;
        kafka = topics.on(ours);
        changes = new ChangeReader(reader, topics.scales());
    }

    List<Finding> read() {
        Set<String> present;
        try (var consumer = Clients.consumer(kafka, Map.of())) {
            present = consumer.listTopics().keySet();
        }
        for (Table table : reader.mapping().tables()) {
            rows.put(table, new HashMap<>());
            if (present.contains(topics.topicOf(table))) {
                readTable(table);
            } else {
                findings.add(new Finding(
                        table == Table.CREWS ? Finding.Level.FAULT : Finding.Level.WARNING,
                        "there is no topic " + topics.topicOf(table),
                        "Check oms.topics." + table.label() + ". Debezium creates it with the table's first row."));
            }
        }
        findings.add(
                present.contains(topics.heartbeats())
                        ? Finding.ok("heartbeats come on " + topics.heartbeats())
                        : Finding.fault(
                                "there is no topic " + topics.heartbeats(),
                                "Set heartbeat.interval.ms=2000 on the Debezium connector."));
        if (topics.transactions() == null || !present.contains(topics.transactions())) {
            findings.add(
                    Finding.warning(
                            "with no transactions topic, a line counts as whole after "
                                    + topics.settle().toMillis() + " ms of quiet",
                            "Set provide.transaction.metadata=true on the Debezium connector, and name its topic in oms.topics.transactions."));
        }
        return findings;
    }

    Map<Table, Map<String, Row>> rows() {
        return rows;
    }

    private void readTable(Table table) {
        Map<String, Row> latest = rows.getOrDefault(table, Map.of());
        Set<String> faults = new LinkedHashSet<>();
        Map<String, Long> changedAt = new HashMap<>();
        var truncatedAt = new AtomicLong();
        try (var log = new LogReader(kafka, topics.topicOf(table))) {
            log.readToEnd(record -> {
                try {
                    Change change = changes.read(table, record.key(), record.value());
                    Row row = change.row();
                    if (change.kind() == Change.Kind.TRUNCATE) {
                        truncatedAt.accumulateAndGet(change.at(), Math::max);
                    }
                    changedAt.put(change.key(), change.at());
                    latest.compute(change.key(), (key, old) -> row == null || old == null ? row : row.over(old));
                } catch (Unreadable e) {
                    faults.add(e.reason());
                }
            });
        }
        // A truncation is in one partition, and the others may be read before it or after.
        latest.keySet().removeIf(key -> changedAt.getOrDefault(key, 0L) < truncatedAt.get());
        findings.add(
                faults.isEmpty()
                        ? Finding.ok(topics.topicOf(table) + " holds " + latest.size() + " rows")
                        : new Finding(
                                latest.isEmpty() ? Finding.Level.FAULT : Finding.Level.WARNING,
                                topics.topicOf(table) + " has a record that cannot be read: "
                                        + faults.iterator().next(),
                                "Check the Debezium connector's converters and transforms."));
    }
}
