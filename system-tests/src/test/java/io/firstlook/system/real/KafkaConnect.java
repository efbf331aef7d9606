package io.firstlook.system.real;

import io.firstlook.demo.servers.Ports;
import io.firstlook.system.SharedServers;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.concurrent.Callable;

/** A standalone Kafka Connect worker with Debezium for MariaDB, set as the manual says. It follows one database. */
final class KafkaConnect implements AutoCloseable {
    private final ServerProcess worker = new ServerProcess("connect");

    /** Its topics begin with the database's name. */
    KafkaConnect(MariaDb maria, String database, String moreSettings) throws IOException {
        String servers = SharedServers.kafka().bootstrapServers();
        Files.writeString(
                worker.folder().resolve("worker.properties"), """
                bootstrap.servers=%s
                listeners=http://%s:%d
                offset.storage.file.filename=offsets
                plugin.discovery=service_load
                key.converter=org.apache.kafka.connect.json.JsonConverter
                value.converter=org.apache.kafka.connect.json.JsonConverter
                """.formatted(servers, Ports.LOOPBACK, Ports.free()));
        Files.writeString(worker.folder().resolve("oms.properties"), """
                name=%1$s
                connector.class=io.debezium.connector.mariadb.MariaDbConnector
                database.hostname=%2$s
                database.port=%3$d
                database.user=%4$s
                database.server.id=%5$d
                database.include.list=%1$s
                topic.prefix=%1$s
                topic.creation.default.partitions=1
                topic.creation.default.replication.factor=1
                schema.history.internal.kafka.bootstrap.servers=%6$s
                schema.history.internal.kafka.topic=%1$s-history
                heartbeat.interval.ms=2000
                provide.transaction.metadata=true
                skipped.operations=none
                %7$s
                """.formatted(
                        database, Ports.LOOPBACK, maria.port(), MariaDb.ADMIN, Ports.free(), servers, moreSettings));
        worker.start(
                ServerProcess.java(
                        "-cp",
                        System.getProperty("java.class.path"),
                        "org.apache.kafka.connect.cli.ConnectStandalone",
                        "worker.properties",
                        "oms.properties"),
                Map.of());
    }

    void awaitUntil(Callable<Boolean> condition) {
        worker.awaitReady(condition);
    }

    void kill() {
        worker.stop();
    }

    @Override
    public void close() {
        worker.close();
    }
}
