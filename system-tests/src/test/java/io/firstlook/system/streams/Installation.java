package io.firstlook.system.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.firstlook.allocator.Allocator;
import io.firstlook.allocator.AllocatorSettings;
import io.firstlook.allocator.placement.AwcPlacementStatus;
import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Proposal;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Roads;
import io.firstlook.schemas.BoardKey;
import io.firstlook.schemas.Topic;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.admin.TopicAdmin;
import io.firstlook.schemas.client.KafkaSettings;
import io.firstlook.schemas.client.LogReader;
import io.firstlook.schemas.client.RegistrySettings;
import io.firstlook.system.Outcome;
import io.firstlook.system.SharedServers;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.awaitility.core.ConditionFactory;

/** One prefix on the shared broker, with its allocators, an outside producer and the command line. */
final class Installation implements AutoCloseable {
    final Topics topics;
    private final Path config;
    private final Producer<String, byte[]> producer;
    private final List<Allocator> allocators = new ArrayList<>();
    private final LogReader boardLog;
    private final Map<BoardKey, Card> board = new HashMap<>();

    Installation(int partitions) throws IOException {
        this(partitions, RegistrySettings.DEFAULTS);
    }

    Installation(int partitions, RegistrySettings registry) throws IOException {
        String servers = SharedServers.kafka().bootstrapServers();
        String prefix = SharedServers.uniqueName() + ".";
        config = SharedServers.folder(prefix + "config").resolve("firstlook.yaml");
        Files.writeString(
                config, "kafka: {servers: '%s', prefix: %s, partitions: %d}".formatted(servers, prefix, partitions));
        topics = new Topics(KafkaSettings.at(servers)
                .withPrefix(prefix)
                .withPartitions(partitions)
                .withRegistry(registry));
        producer = topics.producer();
        boardLog = new LogReader(topics.settings(), topics.board().name());
    }

    static ConditionFactory soon() {
        return await().pollInSameThread().atMost(Duration.ofMinutes(2));
    }

    static Allocator allocator(Topics topics, AllocatorSettings settings) {
        return Allocator.start(
                topics,
                settings,
                awc -> AwcSettings.DEFAULTS,
                awc -> Roads.fixed(Estimate.DEFAULTS, TravelSource.ESTIMATE),
                Clock.systemUTC(),
                new SimpleMeterRegistry());
    }

    /** In plain JSON, so many kilometres east of the yard. */
    static String ticket(String id, double km, int customers) {
        return "{\"id\": \"%s\", \"version\": 1, \"lat\": 42.93, \"lon\": %s, \"customers\": %s}"
                .formatted(id, -72.28 + km / 81.4, customers);
    }

    static String crew(String id, double km, String... line) {
        String tickets = Stream.of(line).map(ticket -> '"' + ticket + '"').collect(Collectors.joining(","));
        return "{\"id\": \"%s\", \"version\": %s, \"lat\": 42.93, \"lon\": %s, \"line\": [%s]}"
                .formatted(id, 1 + line.length, -72.28 + km / 81.4, tickets);
    }

    Allocator start(String instance) {
        return start(AllocatorSettings.DEFAULTS.withInstance(instance));
    }

    Allocator start(AllocatorSettings settings) {
        Allocator allocator = allocator(topics, settings);
        allocators.add(allocator);
        return allocator;
    }

    Outcome command(Object... words) {
        return Outcome.of(
                Stream.concat(Stream.of(words), Stream.of("--config", config)).toArray());
    }

    void send(ProducerRecord<String, byte[]> record) {
        assertThat(producer.send(record)).succeedsWithin(Duration.ofMinutes(1));
    }

    void send(Topic<?> topic, String awc, String... values) {
        Stream.of(values).forEach(json -> send(new ProducerRecord<>(topic.name(), awc, json.getBytes(UTF_8))));
    }

    /** Crew A, and two tickets that it should take in order. */
    void seed(String awc) {
        send(topics.tickets(), awc, ticket("T1", 1, 500), ticket("T2", 2, 50));
        send(topics.crews(), awc, crew("A", 0));
    }

    Answer ask(String awc, Action action) {
        String id = UUID.randomUUID().toString();
        send(topics.commands().record(awc, new Command.Request(id, "ann", Instant.now(), action)));
        return soon().until(
                        () -> all(topics.replies()).stream()
                                .filter(reply -> reply.request().equals(id))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow()
                .answer();
    }

    /** Waits for the AWC's newest proposal to give crew A this line. */
    Proposal awaitLine(String awc, String... line) {
        soon().untilAsserted(() -> assertThat(card(awc, Card.ProposalCard.KEY))
                .isInstanceOfSatisfying(
                        Card.ProposalCard.class,
                        card -> assertThat(card.proposal().pipelines().get(0).line())
                                .containsExactly(line)));
        return ((Card.ProposalCard) board.get(new BoardKey(awc, Card.ProposalCard.KEY))).proposal();
    }

    Card card(String awc, String key) {
        boardLog.readToEnd(record -> board.compute(
                BoardKey.parse(new String(record.key(), UTF_8)),
                (unused, old) -> record.value() == null ? null : topics.board().decode(record.value())));
        return board.get(new BoardKey(awc, key));
    }

    <T> List<T> all(Topic<T> topic) {
        List<T> values = new ArrayList<>();
        topic.scan(record -> values.add(topic.decode(record.headers(), record.value())));
        return values;
    }

    List<AwcPlacementStatus> whereabouts() {
        try (var admin = new TopicAdmin(topics)) {
            return AwcPlacementStatus.of(topics, admin);
        }
    }

    void stopAllocators() {
        allocators.forEach(Allocator::close);
        allocators.clear();
    }

    @Override
    public void close() {
        stopAllocators();
        producer.close(Duration.ZERO);
        boardLog.close();
    }
}
