package io.firstlook.approval.kafka;

import io.firstlook.approval.board.Boards;
import io.firstlook.approval.board.Posting;
import io.firstlook.approval.command.Requests;
import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.board.Card.StatusCard;
import io.firstlook.dispatch.output.Reply;
import io.firstlook.schemas.BoardKey;
import io.firstlook.schemas.Topic;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.UnreadableRecord;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the whole board, and the replies from now on. It joins no group: every instance needs all of both. */
public final class BoardFeed implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BoardFeed.class);

    /** A live allocator posts more often than this, so a longer quiet is worth a question to the broker. */
    private static final Duration QUIET = StatusCard.EVERY.plusMillis(500);

    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Topic<Card> cards;
    private final Topic<Reply> replies;
    private final TopicPartition board;
    private final Boards boards;
    private final Requests requests;
    private final KafkaConsumer<String, byte[]> consumer;
    private final ConsumerThread polling;
    private long loadedAt = -1;
    private boolean unreachable;

    public BoardFeed(Topics topics, Boards boards, Requests requests) {
        this.boards = boards;
        this.requests = requests;
        cards = topics.board();
        replies = topics.replies();
        board = new TopicPartition(cards.name(), 0);
        Map<String, Object> settings = topics.settings().consumer();
        // One run's cards should reach the screen together.
        settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 20_000);
        consumer = ConsumerThread.consumer(settings);
        polling = new ConsumerThread("board-feed", consumer, this::step);
        polling.start();
    }

    /** Set if only a restart will help. */
    public Optional<String> death() {
        return polling.death();
    }

    @Override
    public void close() {
        polling.close();
    }

    private void step() throws InterruptedException {
        try {
            if (loadedAt < 0) {
                begin();
            }
            if (!boards.isLoaded() && consumer.position(board, PATIENCE) >= loadedAt) {
                boards.markLoaded();
            }
            ConsumerRecords<String, byte[]> records = consumer.poll(boards.isLoaded() ? QUIET : Duration.ofMillis(100));
            if (records.isEmpty()) {
                consumer.endOffsets(List.of(board), PATIENCE);
            }
            setUnreachable(false);
            take(records);
        } catch (org.apache.kafka.common.errors.TimeoutException e) {
            setUnreachable(true);
        } catch (InterruptException stop) {
            throw stop;
        } catch (KafkaException refusal) {
            setUnreachable(true);
            throw refusal;
        }
    }

    private void begin() {
        List<TopicPartition> answers = consumer.partitionsFor(replies.name(), PATIENCE).stream()
                .map(partition -> new TopicPartition(replies.name(), partition.partition()))
                .toList();
        if (answers.isEmpty()) {
            throw new KafkaException("there is no topic " + replies.name());
        }
        List<TopicPartition> all =
                Stream.concat(Stream.of(board), answers.stream()).toList();
        consumer.assign(all);
        Map<TopicPartition, Long> ends = consumer.endOffsets(all, PATIENCE);
        answers.forEach(partition -> consumer.seek(partition, Objects.requireNonNull(ends.get(partition))));
        consumer.seekToBeginning(List.of(board));
        loadedAt = Objects.requireNonNull(ends.get(board));
    }

    private void take(ConsumerRecords<String, byte[]> records) throws InterruptedException {
        List<Posting> postings = new ArrayList<>();
        for (ConsumerRecord<String, byte[]> record : records.records(board)) {
            postingOf(record).ifPresent(postings::add);
        }
        boards.apply(postings);
        for (ConsumerRecord<String, byte[]> record : records.records(replies.name())) {
            ConsumerThread.decode(replies, record).ifPresent(requests::deliver);
        }
    }

    private Optional<Posting> postingOf(ConsumerRecord<String, byte[]> record) throws InterruptedException {
        try {
            BoardKey key = BoardKey.parse(String.valueOf(record.key()));
            if (record.value() == null) {
                return Optional.of(new Posting(key.awc(), key.card(), null));
            }
            // With no status the AWC would vanish. Its last one stays, and soon shows as a silent allocator.
            return ConsumerThread.decode(cards, record)
                    .or(() -> key.card().equals(StatusCard.KEY) ? Optional.empty() : Optional.of(standIn(key, record)))
                    .map(card -> new Posting(key.awc(), key.card(), card));
        } catch (UnreadableRecord e) {
            LOG.warn("Skipped {} at {}: {}", board, record.offset(), e.getMessage());
            return Optional.empty();
        }
    }

    /** Takes the place of a card that cannot be read, whose last readable form would be out of date. */
    private static Card standIn(BoardKey key, ConsumerRecord<String, byte[]> record) {
        return new Card.NoticeCard(
                -1 - Integer.toUnsignedLong(key.card().hashCode()),
                Instant.ofEpochMilli(record.timestamp()),
                null,
                "This console cannot show " + key.card()
                        + ". If a later release wrote it, upgrade the approval service");
    }

    private void setUnreachable(boolean now) {
        if (now != unreachable) {
            unreachable = now;
            boards.setKafkaTrouble(now ? "Kafka cannot be reached" : null);
            LOG.warn(now ? "Kafka cannot be reached; the last plans are still served" : "Kafka is back");
        }
    }
}
