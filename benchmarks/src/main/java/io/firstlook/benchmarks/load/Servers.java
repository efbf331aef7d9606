package io.firstlook.benchmarks.load;

import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.demo.servers.Ports;
import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.oms.ReferenceOms;
import io.firstlook.planner.model.Ticket;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.admin.TopicAdmin;
import io.firstlook.schemas.client.KafkaSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;

/** A broker and a database, both empty at first and deleted at the end. */
final class Servers implements AutoCloseable {
    private final Path folder;
    private final int port = Ports.free();
    private final Jvm broker;
    private final EmbeddedDatabase database;

    Servers() throws IOException {
        folder = Files.createTempDirectory("firstlook-load-");
        broker = Jvm.of(
                folder.resolve("kafka.log"),
                Broker.class,
                folder.resolve("kafka").toString(),
                String.valueOf(port));
        database = EmbeddedDatabase.start(folder.resolve("oms"));
        try (var admin = new TopicAdmin(new Topics(KafkaSettings.at(brokers())))) {
            admin.ask(client -> client.describeCluster().nodes());
        }
    }

    Jvm broker() {
        return broker;
    }

    Path folder() {
        return folder;
    }

    String brokers() {
        return Ports.LOOPBACK + ":" + port;
    }

    String jdbcUrl() {
        return database.jdbcUrl();
    }

    UncheckedSql connect() {
        return UncheckedSql.on(database);
    }

    /** Installs the reference OMS, with the region's crews at their yards and so many open tickets in each AWC. */
    void fill(Region region, int tickets) {
        try (UncheckedSql sql = connect()) {
            ReferenceOms.install(jdbcUrl(), EmbeddedDatabase.USER, "");
            for (Region.Awc awc : region.awcs()) {
                sql.update(
                        "INSERT INTO crews (id, awc, lat, lon, confirmed_at) SELECT unnest(?), ?, ?, ?, now()",
                        IntStream.range(0, Region.CREWS_PER_AWC)
                                .mapToObj(awc::crew)
                                .toList(),
                        awc.id(),
                        awc.yard().lat(),
                        awc.yard().lon());
                report(
                        sql,
                        awc,
                        IntStream.range(0, tickets).mapToObj(awc::ticket).toList());
            }
            sql.update("ANALYZE");
        } catch (SQLException e) {
            throw new IllegalStateException("cannot install the reference OMS", e);
        }
    }

    @Override
    public void close() throws IOException {
        broker.close();
        database.close();
        PathUtils.deleteDirectory(folder);
    }

    private static void report(UncheckedSql sql, Region.Awc awc, List<Ticket> tickets) {
        Function<Function<Ticket, Object>, List<String>> column =
                field -> tickets.stream().map(field).map(String::valueOf).toList();
        sql.update(
                """
                INSERT INTO tickets (awc, reported_at, id, lat, lon, customers, type)
                SELECT ?, now(), * FROM unnest(?, ?::float8[], ?::float8[], ?::int[], ?)""",
                awc.id(),
                column.apply(Ticket::id),
                column.apply(ticket -> ticket.position().lat()),
                column.apply(ticket -> ticket.position().lon()),
                column.apply(Ticket::customers),
                column.apply(ticket -> ticket.type().label()));
    }
}
