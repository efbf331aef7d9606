package io.firstlook.system.oms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.firstlook.commands.run.CloseableStack;
import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.files.territory.Territories;
import io.firstlook.oms.Connector;
import io.firstlook.oms.OmsSettings;
import io.firstlook.oms.ReferenceOms;
import io.firstlook.oms.cdc.CdcSettings;
import io.firstlook.oms.link.Database;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.client.KafkaSettings;
import io.firstlook.system.SharedServers;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.awaitility.core.ThrowingRunnable;

/** Connectors with topics and a reference OMS of their own, and nothing downstream but a reader of their events. */
final class Rig implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(60);

    final String name = SharedServers.uniqueName();
    final String url = SharedServers.createDatabase(name);
    final UncheckedSql sql = new UncheckedSql(url, EmbeddedDatabase.USER, "");
    final Topics topics = new Topics(KafkaSettings.at(SharedServers.kafka().bootstrapServers())
            .withPrefix(name + ".")
            .withPartitions(1));
    final MeterRegistry meters = new SimpleMeterRegistry();
    final Feeds feeds = new Feeds(topics);

    private final CloseableStack parts = new CloseableStack();

    Rig() throws SQLException {
        ReferenceOms.install(url, EmbeddedDatabase.USER, "");
    }

    /** Embedded CDC with quick heartbeats. */
    OmsSettings cdc(String jdbcUrl) {
        var cdc = new CdcSettings(name, null, Duration.ofMillis(300), null, null);
        return new OmsSettings(
                null, null, new Database(jdbcUrl, EmbeddedDatabase.USER, ""), cdc, null, null, null, null);
    }

    Connector start(OmsSettings settings) {
        return parts.add(Connector.start(topics, settings, Territories.NONE, meters));
    }

    Connector startReady() {
        return awaitReady(start(cdc(url)));
    }

    static Connector awaitReady(Connector connector) {
        eventually(() -> assertThat(connector.trouble()).isEmpty());
        return connector;
    }

    static void eventually(ThrowingRunnable assertion) {
        await().atMost(PATIENCE).pollInSameThread().untilAsserted(assertion);
    }

    void report(String... tickets) {
        for (String id : tickets) {
            sql.update("INSERT INTO tickets (id, awc, lat, lon) VALUES (?, 'KEENE', 42.93, -72.28)", id);
        }
    }

    void enlist(String... crews) {
        for (String id : crews) {
            sql.update("INSERT INTO crews (id, awc, lat, lon) VALUES (?, 'KEENE', 42.95, -72.3)", id);
        }
    }

    /** Adds to a crew's line by hand, in one transaction. */
    void assign(String crew, String... tickets) {
        sql.update(
                "INSERT INTO assignments (crew_id, ticket_id, position) SELECT ?, id, n + (SELECT count(*) FROM assignments)"
                        + " FROM unnest(?) WITH ORDINALITY AS line (id, n)",
                crew,
                List.of(tickets));
    }

    List<String> lineOf(String crew) {
        return sql.texts(
                "SELECT ticket_id FROM assignments WHERE crew_id = ? AND ended_at IS NULL ORDER BY position", crew);
    }

    void awaitOpen(String awc, String... tickets) {
        eventually(() -> assertThat(feeds.open(awc)).containsOnlyKeys(tickets));
    }

    double restarts() {
        return meters.counter("firstlook.connector.restarts").count();
    }

    void dropSlot() {
        eventually(() -> assertThat(sql.texts("SELECT 1 FROM pg_replication_slots WHERE database = ? AND active", name))
                .isEmpty());
        sql.texts("SELECT pg_drop_replication_slot(slot_name) FROM pg_replication_slots WHERE database = ?", name);
    }

    @Override
    public void close() {
        try (sql;
                feeds) {
            parts.close();
            dropSlot();
        }
    }
}
