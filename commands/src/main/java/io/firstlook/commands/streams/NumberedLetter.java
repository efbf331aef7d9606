package io.firstlook.commands.streams;

import io.firstlook.schemas.Topic;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.UnreadableRecord;
import io.firstlook.schemas.client.LogReader;
import io.firstlook.schemas.records.DeadLetter;
import java.time.Instant;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** A dead letter, numbered by its offset. */
record NumberedLetter(long number, String awc, DeadLetter letter) {
    static void scan(Topics topics, Consumer<NumberedLetter> reader) {
        Topic<DeadLetter> topic = topics.deadLetters();
        topic.scan(record ->
                reader.accept(new NumberedLetter(record.offset(), LogReader.text(record.key()), read(topic, record))));
    }

    /** A stranger on the topic must not hide the letters behind it. */
    private static DeadLetter read(Topic<DeadLetter> topic, ConsumerRecord<byte[], byte[]> record) {
        try {
            return topic.decode(record.headers(), record.value());
        } catch (UnreadableRecord e) {
            return DeadLetter.of(
                    record, "not a dead letter: " + e.getMessage(), Instant.ofEpochMilli(record.timestamp()));
        }
    }

    String source() {
        return letter.offset() < 0 ? letter.topic() : letter.topic() + "-" + letter.partition() + "@" + letter.offset();
    }
}
