package io.firstlook.demo;

import io.firstlook.dispatch.board.Card;
import io.firstlook.schemas.BoardKey;
import io.firstlook.schemas.Topic;
import io.firstlook.schemas.Topics;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Follows the board's topic, as the approval service does. */
final class BoardFollower implements AutoCloseable {
    private final Topic<Card> board;
    private final KafkaConsumer<String, byte[]> consumer;

    BoardFollower(Topics topics) {
        board = topics.board();
        consumer = new KafkaConsumer<>(
                topics.settings().consumer(), new StringDeserializer(), new ByteArrayDeserializer());
        consumer.assign(List.of(new TopicPartition(board.name(), 0)));
    }

    /** Posts what has arrived, and waits for nothing. */
    void postTo(PostedCards boards) {
        for (var records = consumer.poll(Duration.ZERO); !records.isEmpty(); records = consumer.poll(Duration.ZERO)) {
            records.forEach(each -> {
                if (each.value() == null) {
                    boards.takeDown(BoardKey.parse(each.key()));
                } else {
                    boards.post(BoardKey.parse(each.key()).awc(), board.decode(each.headers(), each.value()));
                }
            });
        }
    }

    @Override
    public void close() {
        consumer.close();
    }
}
