package io.firstlook.oms.connect;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.oms.mapping.Unreadable;
import java.time.Instant;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Works out the moment up to which the topics hold all that the OMS did. */
final class TopicHeartbeats {
    private final boolean echoed;
    private @Nullable Instant completeAt;
    private long newestChange;

    TopicHeartbeats(ConnectTopics topics) {
        echoed = topics.echoes();
    }

    void change(Change change) {
        if (change.snapshot().isEmpty()) {
            newestChange = Math.max(newestChange, change.at());
        }
    }

    void beat(ConsumerRecord<byte[], byte[]> record, Instant now) {
        long millis = echoed ? sentAt(ConnectJson.parse(record.value())) : record.timestamp();
        if (millis != 0) {
            completeAt = Instant.ofEpochMilli(Math.min(millis, now.toEpochMilli()));
        }
    }

    /** Null if no heartbeat has come since the last call. Ask only when every topic has been read to its end. */
    @Nullable
    Instant take() {
        Instant at = completeAt;
        if (at == null) {
            return null;
        }
        // Debezium sends its own heartbeats during a backlog too, which shows only in the age of the changes between
        // them.
        if (!echoed && newestChange > 0 && newestChange < at.toEpochMilli()) {
            at = Instant.ofEpochMilli(newestChange);
        }
        completeAt = null;
        newestChange = 0;
        return at;
    }

    /** 0 for a row that has no time, or that a snapshot read ahead of the log. */
    private static long sentAt(ConnectJson value) {
        String op = value.payload().path("op").asText();
        JsonNode time =
                (op.isEmpty() ? value : value.field("after")).field("sent_at").payload();
        if (op.equals("r") || time.isMissingNode() || time.isNull()) {
            return 0;
        }
        // Oracle's NUMBER comes as a decimal's bytes.
        JsonNode number = time.has("value") ? time.get("value") : time;
        String text = number.asText();
        try {
            return (long) Double.parseDouble(text.matches("\\d[\\d.E+]*") ? text : ChangeReader.decimal(number, 0));
        } catch (NumberFormatException e) {
            throw new Unreadable("its sent_at is no whole number. Make that column a 64-bit integer.");
        }
    }
}
