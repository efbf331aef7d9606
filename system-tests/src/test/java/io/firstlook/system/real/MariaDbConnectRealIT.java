package io.firstlook.system.real;

import static io.firstlook.system.real.Deployment.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.commands.run.Services;
import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.oms.connect.TopicFollower;
import io.firstlook.schemas.client.KafkaSettings;
import io.firstlook.schemas.client.LogReader;
import io.firstlook.system.Http;
import io.firstlook.system.Outcome;
import io.firstlook.system.SharedServers;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A MariaDB OMS that is read through Debezium in a Kafka Connect worker, and written to by SQL. */
class MariaDbConnectRealIT {
    @AutoClose
    private static final MariaDb MARIA = MariaDb.start();

    private final String name = SharedServers.uniqueName();

    @AutoClose
    private final UncheckedSql oms = MARIA.sql(name);

    @BeforeEach
    void install() {
        try (UncheckedSql server = MARIA.sql("")) {
            server.update("CREATE DATABASE " + name);
        }
        oms.update("""
                CREATE TABLE Unit (UnitNo int unsigned PRIMARY KEY, Shop varchar(8) NOT NULL, Duty enum('free', 'rolling') NOT NULL);
                CREATE TABLE Trouble (CallNo bigint unsigned PRIMARY KEY, Shop varchar(8), Lat decimal(9, 6), Lon decimal(9, 6),
                  Meters int DEFAULT 500, Logged datetime NOT NULL DEFAULT '2026-01-10 07:30');
                CREATE TABLE Task (TaskNo int AUTO_INCREMENT PRIMARY KEY, UnitNo int unsigned NOT NULL,
                  CallNo bigint unsigned NOT NULL, Turn int NOT NULL, UNIQUE (UnitNo, Turn));
                CREATE TABLE firstlook_sequences (awc varchar(200) PRIMARY KEY, last_sequence bigint NOT NULL);
                CREATE TABLE firstlook_writes (awc varchar(200), publish bigint, crew_id varchar(200), line_before text,
                  line_after text, proposal varchar(200), published_by varchar(400));
                CREATE TABLE firstlook_heartbeat (slot varchar(200) PRIMARY KEY, sent_at bigint NOT NULL);
                INSERT INTO Unit VALUES (7, 'KEENE', 'free');
                INSERT INTO Trouble (CallNo, Shop, Lat, Lon, Meters) VALUES (1, 'KEENE', 42.93, -72.28, 40), (2, 'KEENE', 42.96, -72.25, NULL);
                """ + TopicFollower.FIRST_HEARTBEAT);
    }

    @Test
    void wholeLoopStaysUpWhileQuietAndFailsSafeWhenConnectDies() throws IOException {
        Deployment deployment = deployment(name + "." + name + ".firstlook_heartbeat");
        try (var connect = new KafkaConnect(
                MARIA,
                name,
                "value.converter=org.apache.kafka.connect.json.JsonConverter\nvalue.converter.replace.null.with.default=false")) {
            awaitStreaming(connect);
            Outcome doctor = deployment.doctor();
            assertThat(doctor.status()).as(doctor.out()).isZero();
            assertThat(doctor.out()).contains("2 in KEENE: Single, 1 customer").doesNotContain("replace.null");

            try (Services services = deployment.run()) {
                var http = new Http(services.address().getPort());
                Deployment.publish(services, "KEENE");
                assertThat(oms.texts("SELECT CallNo FROM Task WHERE UnitNo = 7"))
                        .containsExactlyInAnyOrder("1", "2");
                oms.update("DELETE FROM Task WHERE CallNo = 1; DELETE FROM Trouble WHERE CallNo = 1");
                soon().untilAsserted(() -> assertThat(
                                http.get("/api/v1/awcs/KEENE/plan").json().findValuesAsText("ticket"))
                        .containsExactly("2"));

                Instant quietSince = Instant.now();
                soon().until(() -> heartbeatsSince(services, quietSince) >= 3);
                assertThat(deployment.doctor().out()).contains("Faults: 0.");

                connect.kill();
                soon().untilAsserted(() -> {
                    JsonNode board = http.get("/api/v1/awcs/KEENE/board").json();
                    assertThat(board.findValuesAsText("cause")).anyMatch(cause -> cause.contains("feed is down"));
                });
            }
        }
    }

    @Test
    void doctorFindsAConverterThatFillsInDefaultsAndHeartbeatsThatProveNothing() throws IOException {
        try (var connect = new KafkaConnect(MARIA, name, "")) {
            awaitStreaming(connect);

            Outcome doctor = deployment("__debezium-heartbeat." + name).doctor();

            assertThat(doctor.status()).isEqualTo(1);
            assertThat(doctor.out())
                    .contains(
                            "2 in KEENE: Single, 500 customers",
                            "FAULT    an empty Meters arrives",
                            "replace.null.with.default=false",
                            "Create firstlook_heartbeat");
        }
    }

    /** A change that comes after the snapshot. */
    private void awaitStreaming(KafkaConnect connect) {
        connect.awaitUntil(() -> !records("firstlook_heartbeat").isEmpty()
                && !records("Trouble").isEmpty()
                && !records("Unit").isEmpty());
        oms.update("UPDATE Trouble SET Meters = 41 WHERE CallNo = 1");
        connect.awaitUntil(() -> records("Trouble").size() == 3);
    }

    private List<String> records(String table) {
        List<String> values = new ArrayList<>();
        try (var log = new LogReader(
                KafkaSettings.at(SharedServers.kafka().bootstrapServers()), name + "." + name + "." + table)) {
            log.readToEnd(record -> values.add(new String(record.value(), UTF_8)));
        }
        return values;
    }

    private static long heartbeatsSince(Services services, Instant since) {
        var tickets = services.topics().tickets();
        List<Object> events = new ArrayList<>();
        tickets.scan(record -> events.add(tickets.decode(record.value())));
        return events.stream()
                .filter(event ->
                        event instanceof Heartbeat beat && beat.sentAt().isAfter(since))
                .count();
    }

    private Deployment deployment(String heartbeats) {
        return Deployment.of(SharedServers.folder(name), """
                kafka: {servers: "%2$s", prefix: %1$s-ours., partitions: 1, client: {default.api.timeout.ms: 60000}}
                approval: {port: 0}
                awcs:
                  KEENE: {yard: {lat: 42.95, lon: -72.3}}
                oms:
                  in: topics
                  topics:
                    tickets: %1$s.%1$s.Trouble
                    crews: %1$s.%1$s.Unit
                    assignments: %1$s.%1$s.Task
                    transactions: %1$s.transaction
                    heartbeats: %3$s
                  database: {url: "%4$s", user: %5$s}
                  mapping:
                    time-zone: UTC
                    tickets: {table: Trouble, id: CallNo, awc: Shop, lat: Lat, lon: Lon, customers: Meters, reported-at: Logged}
                    crews: {table: Unit, id: UnitNo, awc: Shop, status: Duty, statuses: {free: available, rolling: en-route}}
                    assignments: {table: Task, ticket: CallNo, crew: UnitNo, position: Turn}
                """.formatted(
                name, SharedServers.kafka().bootstrapServers(), heartbeats, MARIA.jdbcUrl(name), MariaDb.ADMIN));
    }
}
