package io.firstlook.commands.travel;

import io.firstlook.schemas.client.KafkaSettings;
import io.firstlook.schemas.client.LogReader;
import io.firstlook.travel.google.SpendingLedger;
import java.io.IOException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A ledger that every allocator shares. Each claim is appended to a topic with one partition, and is granted if it fits under its
 * cap after the granted claims before it. Every instance reads the same order, so all agree with no lock and no leader.
 */
public final class KafkaLedger implements SpendingLedger {
    private static final Logger LOG = LoggerFactory.getLogger(KafkaLedger.class);

    private final KafkaSettings kafka;
    private final Map<String, Long> totalsByDay = new HashMap<>();
    private @Nullable SpendingTopic topic;

    /** Connects at the first claim, so a system that buys nothing has no such topic. */
    public KafkaLedger(KafkaSettings kafka) {
        this.kafka = kafka;
    }

    @Override
    public synchronized boolean claim(LocalDate day, int elements, long cap) throws IOException {
        if (totalsByDay.getOrDefault(day.toString(), 0L) + elements > cap) {
            return false;
        }
        try {
            if (topic == null) {
                topic = SpendingTopic.open(kafka);
            }
            long offset = topic.append(day.toString(), elements + " " + cap);
            Set<Long> granted = new HashSet<>();
            topic.readOn(entry -> {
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
        SpendingTopic open = topic;
        topic = null;
        if (open != null) {
            open.close();
        }
    }
}
