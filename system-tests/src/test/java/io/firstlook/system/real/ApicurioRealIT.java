package io.firstlook.system.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.firstlook.demo.servers.Ports;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Position;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.client.KafkaSettings;
import io.firstlook.schemas.client.RegistrySettings;
import io.firstlook.system.Http;
import io.firstlook.system.LiveStack;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Apicurio through its Confluent API. */
class ApicurioRealIT {
    private static final String API = "/apis/ccompat/v6";
    private static final Http HTTP = new Http(Ports.free());
    private static final String URL = HTTP.uri(API).toString();

    private static final String FEEDER = """
            {"type": "record", "name": "Feeder", "namespace": "org.example", "fields": [{"name": "code", "type": "string"}]}""";
    private static final String SUPPLY = """
            {"type": "record", "name": "Supply", "namespace": "org.example", "fields": [{"name": "feeder", "type": "Feeder"}]}""";
    private static final String OUTAGE = """
            {"type": "record", "name": "Outage", "namespace": "org.example", "fields": [
              {"name": "id", "type": "string"}, {"name": "version", "type": "long"}, {"name": "epoch", "type": "long"},
              {"name": "supply", "type": "Supply"}, {"name": "backup", "type": "Feeder"},
              {"name": "lat", "type": "double"}, {"name": "lon", "type": "double"}, {"name": "customers", "type": "int"}]}""";

    @AutoClose
    private static final ServerProcess REGISTRY = new ServerProcess("apicurio");

    @BeforeAll
    static void start() {
        REGISTRY.start(
                ServerProcess.java(
                        "-Dquarkus.http.host=" + Ports.LOOPBACK,
                        "-Dquarkus.http.port=" + HTTP.port(),
                        "-jar",
                        ServerProcess.unpacked("apicurio")),
                Map.of());
        REGISTRY.awaitReady(() -> HTTP.get(API + "/subjects").status() == 200);
    }

    @Test
    void producersRecordWithReferencesUnderItsOwnSubjectIsPlanned() throws Exception {
        register("example feeder", FEEDER);
        register("supply", SUPPLY, reference("Feeder", "example feeder"));
        int id = register(
                "org.example.Outage", OUTAGE, reference("Supply", "supply"), reference("Feeder", "example feeder"));

        try (var stack = LiveStack.builder()
                        .yaml("kafka: {registry: {url: '" + URL + "'}}")
                        .before(empty -> empty.oms().enlist("KEENE", Crew.at("A", new Position(42.95, -72.3))))
                        .start();
                var producer = stack.topics().producer()) {
            producer.send(new ProducerRecord<>(stack.topics().tickets().name(), "KEENE", outage(id)))
                    .get();

            Deployment.soon()
                    .untilAsserted(() -> assertThat(stack.awaitProposal("KEENE")
                                    .get("pipelines")
                                    .findValuesAsText("ticket"))
                            .containsExactly("T3"));
            stack.topics().rehearseRegistering();
            new Topics(stack.topics().settings().withRegistry(new RegistrySettings(URL, null, null, null, false)))
                    .rehearseRegistering();
        }
    }

    @Test
    void producersRecordUnderOurSubjectIsFoundBeforeItStopsAStart() {
        var topics = new Topics(KafkaSettings.DEFAULTS.withPrefix("taken.").withRegistry(RegistrySettings.at(URL)));
        topics.rehearseRegistering();
        assertThat(HTTP.get(API + "/subjects").body()).doesNotContain("taken.");

        register("taken.tickets-value", FEEDER.replace("code", "lat"));
        // Confluent's registry has this rule from the start.
        Http.Answer rule = HTTP.send(HttpRequest.newBuilder(HTTP.uri(API + "/config/taken.tickets-value"))
                .header("Content-Type", "application/json")
                .PUT(HttpRequest.BodyPublishers.ofString("{\"compatibility\": \"BACKWARD\"}")));
        assertThat(rule.status()).as(rule.body()).isEqualTo(200);

        assertThatThrownBy(topics::rehearseRegistering)
                .hasMessageContainingAll("taken.tickets-value", "under other subjects");
        assertThatThrownBy(topics::register).hasMessageContainingAll("409", "under other subjects");
    }

    @Test
    void addressThatIsNotTheConfluentApiIsFound() {
        var topics = new Topics(KafkaSettings.DEFAULTS.withRegistry(
                RegistrySettings.at(HTTP.uri("/apis").toString())));

        assertThatThrownBy(topics::rehearseRegistering).hasMessageContaining("Check kafka.registry.url");
    }

    private static Object reference(String type, String subject) {
        return Map.of("name", "org.example." + type, "subject", subject, "version", 1);
    }

    private static int register(String subject, String schema, Object... references) {
        Http.Answer answer = HTTP.post(
                API + "/subjects/" + subject.replace(" ", "%20") + "/versions",
                new ObjectMapper()
                        .valueToTree(Map.of("schema", schema, "references", Arrays.asList(references)))
                        .toString());
        assertThat(answer.status()).as(answer.body()).isEqualTo(200);
        return answer.json().get("id").asInt();
    }

    private static byte[] outage(int schemaId) throws IOException {
        var bytes = new ByteArrayOutputStream();
        bytes.writeBytes(ByteBuffer.allocate(5).put((byte) 0).putInt(schemaId).array());
        BinaryEncoder out = EncoderFactory.get().directBinaryEncoder(bytes, null);
        out.writeString("T3");
        out.writeLong(1);
        // An epoch that outranks the connector's sweep.
        out.writeLong(Long.MAX_VALUE / 2);
        out.writeString("W110");
        out.writeString("W185");
        out.writeDouble(42.93);
        out.writeDouble(-72.24);
        out.writeInt(5);
        return bytes.toByteArray();
    }
}
