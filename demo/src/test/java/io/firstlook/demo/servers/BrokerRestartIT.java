package io.firstlook.demo.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokerRestartIT {
    private static final TopicPartition STATE = new TopicPartition("state", 0);

    @TempDir
    Path folder;

    @Test
    void transactionThatWasOpenAtTheStopDoesNotHoldReadersBackForEver() throws Exception {

        var noSweep = Map.of("transaction.abort.timed.out.transaction.cleanup.interval.ms", "3600000");
        try (var kafka = EmbeddedKafka.start(folder, Ports.free(), noSweep)) {
            leaveATransactionOpen(kafka);
        }

        try (var kafka = EmbeddedKafka.start(folder);
                var admin = admin(kafka)) {
            await().atMost(Duration.ofSeconds(30))
                    .ignoreExceptions()
                    .untilAsserted(() -> assertThat(readableUpTo(admin)).isPositive());
        }
    }

    private static void leaveATransactionOpen(EmbeddedKafka kafka) throws Exception {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers", kafka.bootstrapServers(), "transactional.id", "dead", "transaction.timeout.ms", 1);
        try (var admin = admin(kafka);
                var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            admin.createTopics(List.of(new NewTopic(STATE.topic(), Optional.of(1), Optional.empty())))
                    .all()
                    .get();
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(STATE.topic(), "never committed"))
                    .get();
            // Given any time, it would abort.
            producer.close(Duration.ZERO);
            assertThat(readableUpTo(admin)).isZero();
        }
    }

    private static long readableUpTo(Admin admin) throws Exception {
        return admin.listOffsets(
                        Map.of(STATE, OffsetSpec.latest()), new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                .partitionResult(STATE)
                .get()
                .offset();
    }

    private static Admin admin(EmbeddedKafka kafka) {
        return Admin.create(Map.of("bootstrap.servers", kafka.bootstrapServers()));
    }
}
