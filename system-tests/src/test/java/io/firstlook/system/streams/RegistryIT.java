package io.firstlook.system.streams;

import static io.firstlook.system.streams.Installation.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.output.Proposal;
import io.firstlook.schemas.Topic;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.client.KafkaSettings;
import io.firstlook.schemas.client.RegistrySettings;
import io.firstlook.schemas.records.DeadLetter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegistryIT {
    private static final Path CLIENT = Path.of("src/test/kafkajs");

    /** A utility's own record: another name, fewer fields, none of them nullable. */
    private static final Schema THEIR_TICKET = new Schema.Parser().parse("""
            {"type": "record", "name": "Outage", "namespace": "org.example", "fields": [
              {"name": "id", "type": "string"}, {"name": "version", "type": "int"}, {"name": "feeder", "type": "string"},
              {"name": "lat", "type": "double"}, {"name": "lon", "type": "double"}, {"name": "customers", "type": "int"}]}""");

    @Test
    void kafkajsWritesATicketAndDecodesTheProposal(@TempDir Path folder) throws Exception {
        requireNode();
        try (var registry = new TestRegistry();
                var site = new Installation(2, registry.settings())) {
            site.start("one");
            Path out = folder.resolve("out");
            Path err = folder.resolve("err");
            Process client = new ProcessBuilder(
                            "node",
                            "client.js",
                            site.topics.settings().servers(),
                            site.topics.settings().prefix(),
                            registry.url(),
                            TestRegistry.USER,
                            TestRegistry.PASSWORD)
                    .directory(CLIENT.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try {
                assertThat(client.waitFor(120, TimeUnit.SECONDS) && client.exitValue() == 0)
                        .as(Files.readString(err))
                        .isTrue();
            } finally {
                client.destroyForcibly();
            }

            JsonNode decoded = new ObjectMapper().readTree(out.toFile());
            Proposal ours = site.awaitLine("KEENE", "T17");
            assertThat(decoded.path("id").asText()).isEqualTo(ours.id());
            assertThat(decoded.path("raised_at").asLong())
                    .isEqualTo(ours.raisedAt().toEpochMilli());
            assertThat(decoded.at("/pipelines/0/stops/0/ticket").asText()).isEqualTo("T17");
            assertThat(decoded.at("/pipelines/0/stops/0/type").asText()).isEqualTo("FPS1");
            assertThat(decoded.at("/pipelines/0/stops/0/travel").asLong())
                    .isEqualTo(ours.pipelines().get(0).stops().get(0).travel().toMillis());
        }
    }

    @Test
    void recordWaitsForARegistryThatIsDownWhileTheRestGoesOn() throws IOException {
        try (var registry = new TestRegistry();
                var site = new Installation(1, registry.settings())) {
            site.start("one");
            int id = registry.register("outages-value", THEIR_TICKET.toString());
            registry.down(true);
            site.send(new ProducerRecord<>(site.topics.tickets().name(), "KEENE", theirTicket(id)));
            site.send(new ProducerRecord<>(site.topics.tickets().name(), "KEENE", theirTicket(999)));
            site.seed("KEENE");
            site.awaitLine("KEENE", "T1", "T2");
            assertThat(site.all(site.topics.deadLetters())).isEmpty();

            site.stopAllocators();
            registry.down(false);
            site.start("one");

            site.awaitLine("KEENE", "T1", "T2", "T3");
            soon().untilAsserted(() -> assertThat(site.all(site.topics.deadLetters()))
                    .extracting(DeadLetter::reason)
                    .containsExactly("the schema registry has no schema at ids/999"));
        }
    }

    @Test
    void recordsThatOverflowTheWaitForTheRegistryBecomeDeadLetters() throws IOException {
        try (var registry = new TestRegistry();
                var site = new Installation(1, registry.settings())) {
            site.start("one");
            byte[] large = Arrays.copyOf(theirTicket(999), 500_000);
            registry.down(true);
            for (int i = 0; i < 18; i++) {
                site.send(new ProducerRecord<>(site.topics.tickets().name(), "KEENE", large));
            }
            site.seed("KEENE");

            site.awaitLine("KEENE", "T1", "T2");
            assertThat(site.all(site.topics.deadLetters()))
                    .hasSize(2)
                    .allMatch(letter -> letter.reason().contains("no room") && !letter.truncated());
        }
    }

    @Test
    void readerTakesEveryFraming() throws IOException {
        try (var registry = new TestRegistry()) {
            Topic<TicketEvent> plain = new Topics(KafkaSettings.DEFAULTS).tickets();
            Topic<TicketEvent> framed = tickets(registry.settings());
            int id = registry.register("outages-value", THEIR_TICKET.toString());
            byte[] prefixed = theirTicket(id);
            byte[] guid = ByteBuffer.allocate(17)
                    .put((byte) 1)
                    .putLong(0)
                    .putLong(TestRegistry.guidOf(id).getLeastSignificantBits())
                    .array();

            TicketEvent ticket = framed.decode(prefixed);

            assertThat(ticket)
                    .isEqualTo(plain.decode(
                            "{\"id\": \"T3\", \"version\": 1, \"lat\": 42.93, \"lon\": -72.24, \"customers\": 5}"
                                    .getBytes(UTF_8)));
            assertThat(framed.decode(
                            new RecordHeaders().add(Topic.SCHEMA_HEADER, guid),
                            Arrays.copyOfRange(prefixed, 5, prefixed.length)))
                    .isEqualTo(ticket);
            assertThat(framed.decode(plain.encode(ticket))).isEqualTo(ticket);
            assertThat(tickets(registry.settings()).decode(framed.encode(ticket)))
                    .isEqualTo(ticket);
            assertThatThrownBy(() -> plain.decode(prefixed)).hasMessageContaining("set kafka.registry.url");
        }
    }

    @Test
    void refusalSaysWhatToMend() throws IOException {
        try (var registry = new TestRegistry()) {
            var beat = new Heartbeat(Feed.TICKETS, Instant.EPOCH);
            Topic<TicketEvent> lookingUp = tickets(
                    new RegistrySettings(registry.url(), TestRegistry.USER, TestRegistry.PASSWORD, null, false));

            assertThatThrownBy(() -> lookingUp.encode(beat)).hasMessageContaining("must be registered first");
            assertThatThrownBy(
                            () -> tickets(RegistrySettings.at(registry.url())).encode(beat))
                    .hasMessageContaining("user and password");
            assertThat(tickets(registry.settings()).encode(beat)).isEqualTo(lookingUp.encode(beat));
        }
    }

    private static Topic<TicketEvent> tickets(RegistrySettings registry) {
        return new Topics(KafkaSettings.DEFAULTS.withRegistry(registry)).tickets();
    }

    private static byte[] theirTicket(int schemaId) throws IOException {
        GenericRecord outage = new GenericRecordBuilder(THEIR_TICKET)
                .set("id", "T3")
                .set("version", 1)
                .set("feeder", "W110")
                .set("lat", 42.93)
                .set("lon", -72.24)
                .set("customers", 5)
                .build();
        var bytes = new ByteArrayOutputStream();
        bytes.writeBytes(ByteBuffer.allocate(5).put((byte) 0).putInt(schemaId).array());
        new GenericDatumWriter<>(THEIR_TICKET)
                .write(outage, EncoderFactory.get().directBinaryEncoder(bytes, null));
        return bytes.toByteArray();
    }

    private static void requireNode() throws InterruptedException {
        boolean ready;
        try {
            ready = new ProcessBuilder("node", "--version").start().waitFor() == 0
                    && Files.isDirectory(CLIENT.resolve("node_modules/kafkajs"));
        } catch (IOException noNode) {
            ready = false;
        }
        String cure = "needs Node, and: npm ci --prefix system-tests/" + CLIENT;
        assertThat(ready || !Boolean.parseBoolean(System.getenv("CI"))).as(cure).isTrue();
        assumeTrue(ready, cure);
    }
}
