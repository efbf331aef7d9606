package io.firstlook.allocator;

import static java.util.Objects.requireNonNull;

import io.firstlook.dispatch.event.Event;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.schemas.Topic;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.UnreadableRecord;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Reads each input as the topic that it came from does. */
record InputTopics(Map<String, Topic<? extends Event>> byName) {
    static InputTopics of(Topics topics) {
        return new InputTopics(topics.inputs().stream().collect(Collectors.toMap(Topic::name, topic -> topic)));
    }

    boolean awaitsSchema(ConsumerRecord<byte[], byte[]> input) {
        return requireNonNull(byName.get(input.topic())).awaitsRegistry(input.headers(), input.value());
    }

    Event decode(ConsumerRecord<byte[], byte[]> input) {
        return requireNonNull(byName.get(input.topic())).decode(input.headers(), input.value());
    }

    boolean isHeartbeat(ConsumerRecord<byte[], byte[]> input) {
        try {
            return !awaitsSchema(input) && decode(input) instanceof Heartbeat;
        } catch (UnreadableRecord unreadable) {
            return false;
        }
    }
}
