package io.firstlook.benchmarks.load;

import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.demo.servers.Ports;
import io.firstlook.schemas.admin.TopicAdmin;
import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** What the changes go through, in two processes: one has the connector and the API, the other the topology. */
record Deployment(Jvm edge, Jvm topology, Jvm broker, ApiClient api) implements AutoCloseable {
    /** Two of {@code firstlook run}, under {@code lookahead} and with every other setting at its default. */
    static Deployment ofFirstlook(Servers servers) throws IOException {
        int port = Ports.free();
        String config = Files.writeString(servers.folder().resolve("firstlook.yaml"), """
                        kafka: {servers: "%s"}
                        oms: {database: {url: "%s", user: %s}}
                        approval: {port: %d}
                        planning: {policy: lookahead}
                        """.formatted(
                                servers.brokers(), servers.jdbcUrl(), EmbeddedDatabase.USER, port))
                .toString();
        String monitor = String.valueOf(Ports.free());
        return new Deployment(
                Jvm.launch(
                        servers.folder().resolve("edge.log"),
                        "run",
                        "--config",
                        config,
                        "--only",
                        "connector,approval"),
                Jvm.launch(
                        servers.folder().resolve("allocator.log"),
                        "run",
                        "--config",
                        config,
                        "--only",
                        "allocator",
                        "--monitor",
                        monitor),
                servers.broker(),
                new ApiClient(port));
    }

    /** The same hops on topics of their own, with nothing done on the way. */
    static Deployment ofPassThrough(Servers servers) throws IOException {
        int port = Ports.free();
        TopicAdmin.prepare(EmptyTopology.topicsAt(servers.brokers()));
        return new Deployment(
                Jvm.of(
                        servers.folder().resolve("empty-edge.log"),
                        EmptyEdge.class,
                        servers.brokers(),
                        servers.jdbcUrl(),
                        String.valueOf(port)),
                Jvm.of(servers.folder().resolve("empty-topology.log"), EmptyTopology.class, servers.brokers()),
                servers.broker(),
                new ApiClient(port));
    }

    /** Fails as soon as a process ends, or after three minutes. */
    void await(String what, BooleanSupplier condition) throws IOException {
        long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
        while (!condition.getAsBoolean()) {
            edge.requireAlive();
            topology.requireAlive();
            if (System.nanoTime() - end > 0) {
                throw new IOException("gave up waiting for " + what);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(400));
        }
    }

    @Override
    public void close() {
        edge.close();
        topology.close();
    }
}
