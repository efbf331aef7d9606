package io.firstlook.benchmarks.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.HttpServer;
import io.debezium.embedded.Connect;
import io.debezium.engine.DebeziumEngine;
import io.debezium.engine.RecordChangeEvent;
import io.debezium.engine.format.ChangeEventFormat;
import io.firstlook.commands.run.JitDirectives;
import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.demo.servers.Ports;
import io.firstlook.oms.cdc.CdcSettings;
import io.firstlook.oms.cdc.EngineProperties;
import io.firstlook.oms.follow.KafkaClients;
import io.firstlook.oms.link.Database;
import io.firstlook.schemas.Topics;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.connect.data.Struct;
import org.apache.kafka.connect.source.SourceRecord;

/** Both ends of the pass-through. Debezium hands each changed row's id to Kafka, and HTTP streams the ids that come back. */
public final class EmptyEdge {
    private final Topics topics;
    private final Producer<String, byte[]> producer;
    private final Map<String, OutputStream> consoles = new ConcurrentHashMap<>();

    private EmptyEdge(Topics topics) {
        this.topics = topics;
        producer = KafkaClients.producer(
                topics.settings(), Map.of(ProducerConfig.TRANSACTIONAL_ID_CONFIG, topics.connectorGroup()));
        producer.initTransactions();
    }

    /** Takes the brokers, the database's URL and a port, and runs until it is killed. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        JitDirectives.suitMachine();
        var edge = new EmptyEdge(EmptyTopology.topicsAt(arguments[0]));
        edge.capture(new Database(arguments[1], EmbeddedDatabase.USER, ""));
        edge.listen(Integer.parseInt(arguments[2]));
        edge.relayBoard();
    }

    /** Returns once no later change can be missed. */
    private void capture(Database database) throws InterruptedException {
        CdcSettings usual = CdcSettings.DEFAULTS;
        var settings = new CdcSettings(
                "empty", usual.publication(), usual.heartbeat(), usual.silence(), Map.of("snapshot.mode", "no_data"));
        var started = new CountDownLatch(1);
        DebeziumEngine<RecordChangeEvent<SourceRecord>> engine = DebeziumEngine.create(
                        ChangeEventFormat.of(Connect.class))
                .using(EngineProperties.of(database, settings, List.of("public.tickets", "public.crews"), ""))
                .using(new DebeziumEngine.ConnectorCallback() {
                    @Override
                    public void taskStarted() {
                        started.countDown();
                    }
                })
                .notifying((events, committer) -> {
                    send(events.stream()
                            .flatMap(event -> recordOf(event.record()).stream())
                            .toList());
                    for (RecordChangeEvent<SourceRecord> event : events) {
                        committer.markProcessed(event);
                    }
                    committer.markBatchFinished();
                })
                .build();
        new Thread(engine, "debezium").start();
        started.await();
    }

    private Optional<ProducerRecord<String, byte[]>> recordOf(SourceRecord change) {
        if (!(change.value() instanceof Struct value) || value.schema().field("after") == null) {
            return Optional.empty();
        }
        Struct row = value.getStruct("after");
        String topic = change.topic().endsWith("crews")
                ? topics.crews().name()
                : topics.tickets().name();
        return Optional.of(new ProducerRecord<>(
                topic, row.getString("awc"), row.getString("id").getBytes(UTF_8)));
    }

    private void send(List<ProducerRecord<String, byte[]>> records) {
        if (!records.isEmpty()) {
            producer.beginTransaction();
            for (ProducerRecord<String, byte[]> record : records) {
                // A send that fails makes the commit fail.
                var unused = producer.send(record);
            }
            producer.commitTransaction();
        }
    }

    private void listen(int port) throws IOException {
        // As Jetty has it. Otherwise each event could wait 40 ms for an acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        HttpServer server =
                HttpServer.create(new InetSocketAddress(InetAddress.getAllByName(Ports.LOOPBACK)[0], port), 0);
        server.createContext("/api/v1/awcs/", exchange -> {
            Path path = Path.of(exchange.getRequestURI().getPath());
            if (path.endsWith("events")) {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().flush();
                consoles.put(path.getName(3).toString(), exchange.getResponseBody());
            } else {
                exchange.sendResponseHeaders(204, -1);
                exchange.close();
            }
        });
        server.start();
    }

    private void relayBoard() throws IOException {
        try (var consumer =
                new KafkaConsumer<>(topics.settings().consumer(), new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(List.of(new TopicPartition(topics.board().name(), 0)));
            while (true) {
                for (var record : consumer.poll(Duration.ofSeconds(1))) {
                    OutputStream console = requireNonNull(consoles.get(record.key()));
                    console.write(("data: " + record.value() + "\n\n").getBytes(UTF_8));
                    console.flush();
                }
            }
        }
    }
}
