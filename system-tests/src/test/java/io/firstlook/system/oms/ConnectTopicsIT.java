package io.firstlook.system.oms;

import static io.firstlook.system.oms.Rig.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.debezium.engine.ChangeEvent;
import io.debezium.engine.DebeziumEngine;
import io.debezium.engine.format.Json;
import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.dispatch.event.TicketEvent.TicketOpen;
import io.firstlook.files.territory.Territories;
import io.firstlook.oms.Connector;
import io.firstlook.oms.OmsSettings;
import io.firstlook.oms.checkup.Checkup;
import io.firstlook.oms.checkup.Finding;
import io.firstlook.oms.connect.ConnectTopics;
import io.firstlook.oms.mapping.Mapping;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.schemas.admin.TopicAdmin;
import io.firstlook.system.SharedServers;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Topics of three partitions each, filled as a utility's Kafka Connect would. */
class ConnectTopicsIT {
    private Rig rig;
    private Producer<String, byte[]> producer;

    @BeforeEach
    void install() throws SQLException {
        rig = new Rig();
        producer = rig.topics.producer();
    }

    @AfterEach
    void stop() {
        producer.close();
        rig.close();
    }

    private void create(OmsSettings settings) {
        List<NewTopic> topics = settings.topics().all().stream()
                .map(name -> new NewTopic(name, name.endsWith(".transaction") ? 1 : 3, (short) 1))
                .toList();
        try (var admin = new TopicAdmin(rig.topics)) {
            admin.ask(client -> client.createTopics(topics).all());
        }
    }

    private void send(String topic, String key, String value) {
        var unused = producer.send(new ProducerRecord<>(topic, key, value == null ? null : value.getBytes(UTF_8)));
    }

    /** A Debezium with its default encodings and the manual's JSON converter, which knows of no earlier run. */
    private AutoCloseable debezium(boolean schemas) {
        var properties = new Properties();
        properties.putAll(Map.of(
                "name",
                rig.name,
                "topic.prefix",
                rig.name,
                "slot.name",
                rig.name,
                "publication.name",
                "firstlook",
                "plugin.name",
                "pgoutput",
                "database.hostname",
                "127.0.0.1",
                "database.port",
                "" + SharedServers.database().port(),
                "database.user",
                EmbeddedDatabase.USER,
                "database.dbname",
                rig.name));
        properties.putAll(Map.of(
                "connector.class",
                "io.debezium.connector.postgresql.PostgresConnector",
                "offset.storage",
                "org.apache.kafka.connect.storage.MemoryOffsetBackingStore",
                "table.include.list",
                "public.tickets,public.crews,public.assignments",
                "provide.transaction.metadata",
                "true",
                "skipped.operations",
                "none",
                "heartbeat.interval.ms",
                "300",
                "poll.interval.ms",
                "20",
                "converter.schemas.enable",
                "" + schemas));
        properties.put("converter.replace.null.with.default", "false");
        DebeziumEngine<ChangeEvent<String, String>> engine = DebeziumEngine.create(Json.class)
                .using(properties)
                .notifying(event -> send(event.destination(), event.key(), event.value()))
                .build();
        new Thread(engine).start();
        return engine;
    }

    @Test
    @SuppressWarnings("try")
    void realDebeziumRecordsThroughALostSlotAndATruncation() throws Exception {
        String table = rig.name + ".public.";
        var topics = new ConnectTopics(
                table + "tickets",
                table + "crews",
                table + "assignments",
                null,
                rig.name + ".transaction",
                null,
                null,
                null,
                null);
        var settings = new OmsSettings(
                OmsSettings.In.TOPICS,
                null,
                rig.cdc(rig.url).database(),
                null,
                topics,
                null,
                new Mapping("UTC", null, null, null, null, null),
                null);
        create(settings);
        rig.sql.update(
                "ALTER TABLE tickets ALTER lat TYPE numeric, ALTER reported_at TYPE timestamp, ALTER reported_at SET DEFAULT '2026-01-10 07:30'");
        rig.sql.update("ALTER TABLE tickets ALTER needs SET DEFAULT '{HV,boat}', ALTER feeder SET DEFAULT '007'");
        rig.enlist("A");
        rig.report("T1", "T2", "T3", "T4", "T5");
        Connector connector = rig.start(settings);

        try (var withSchemas = debezium(true)) {
            eventually(() -> assertThat(rig.feeds.linesOf("KEENE", "A")).isNotEmpty());
            rig.assign("A", "T3", "T1", "T2");
            rig.sql.update("UPDATE tickets SET id = 'T6' WHERE id = 'T5'");
            rig.awaitOpen("KEENE", "T1", "T2", "T3", "T4", "T6");
            eventually(() -> assertThat(rig.feeds.linesOf("KEENE", "A").stream().distinct())
                    .containsExactly(List.of(), List.of("T3", "T1", "T2")));
            Rig.awaitReady(connector);
        }
        rig.dropSlot();
        rig.sql.update("DELETE FROM tickets WHERE id = 'T4'");
        try (var withoutSchemas = debezium(false)) {
            rig.awaitOpen("KEENE", "T1", "T2", "T3", "T6");
            rig.sql.update("TRUNCATE tickets");
            rig.report("T7");
            rig.awaitOpen("KEENE", "T7");
        }

        assertThat(rig.feeds.of("KEENE", TicketOpen.class))
                .extracting(
                        open -> open.ticket().position(), open -> open.ticket().reportedAt())
                .containsOnly(tuple(new Position(42.93, -72.28), Instant.parse("2026-01-10T07:30:00Z")));
        assertThat(rig.feeds.of("KEENE", TicketOpen.class))
                .extracting(open -> open.ticket().needs(), open -> open.ticket().details())
                .containsOnly(tuple(Set.of("boat", "hv"), Map.of("feeder", "007")));
        assertThat(Checkup.of(settings, rig.topics, Territories.NONE).findings())
                .noneMatch(Finding::isFault)
                .anyMatch(finding -> finding.text().contains("T7 in KEENE"));
        assertThat(rig.feeds.deadLetters()).isEmpty();
        assertThat(rig.restarts()).isZero();
    }

    @Test
    void oracleExampleReadsOraclesForms() {
        OmsSettings example = Examples.read(
                        "oracle-topics", Map.of("OMS_URL", "jdbc:oracle:thin:@unused", "OMS_PASSWORD", ""))
                .oms();
        create(example);
        rig.start(example);

        send("nms.OPS.EVENTS", "{\"EVENT_IDX\":4711}", """
                {"op": "c", "source": {"connector": "oracle", "scn": "880", "commit_scn": "881", "ts_ms": 1768051801000},
                 "after": {"EVENT_IDX": 4711, "CONTROL_ZONE": "WEST", "BEGIN_TIME": 1768030200000, "LATITUDE": "Ajmt0A==", "LONGITUDE": "+skAIA==",
                           "NUM_CUST_OUT": {"scale": 0, "value": "ASw="}, "CLUE": 2, "STATE_KEY": "NEW", "DA_CREW": null, "DA_ORDER": null}}""");

        eventually(() -> assertThat(rig.feeds.open("WEST").values())
                .containsExactly(new Ticket(
                        "4711",
                        new Position(37.33448, -87.490528),
                        300,
                        TicketType.FPS2,
                        Instant.parse("2026-01-10T13:30:00Z"),
                        null)));
    }
}
