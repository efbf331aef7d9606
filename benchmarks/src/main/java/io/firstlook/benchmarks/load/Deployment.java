package io.firstlook.benchmarks.load;

import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.demo.servers.Ports;
import io.firstlook.schemas.admin.TopicAdmin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** What the changes go through, in processes: one has the connector and the API, the others the topology. */
record Deployment(Jvm edge, List<Jvm> topologies, Jvm broker, ApiClient api) implements AutoCloseable {
    /** Each is {@code firstlook run}, under {@code lookahead} and with every other setting at its default. */
    static Deployment ofFirstlook(Servers servers, int allocators, int threads) throws IOException {
        int port = Ports.free();
        String config = Files.writeString(servers.folder().resolve("firstlook.yaml"), """
                        kafka: {servers: "%s"}
                        oms: {database: {url: "%s", user: %s}}
                        approval: {port: %d}
                        allocator: {threads: %d}
                        planning: {policy: lookahead}
                        """.formatted(
                                servers.brokers(), servers.jdbcUrl(), EmbeddedDatabase.USER, port, threads))
                .toString();
        Jvm edge = Jvm.launch(
                servers.folder().resolve("edge.log"), "run", "--config", config, "--only", "connector,approval");
        List<Jvm> topologies = new ArrayList<>();
        while (topologies.size() < allocators) {
            String monitor = String.valueOf(Ports.free());
            Path log = servers.folder().resolve("allocator-" + monitor + ".log");
            topologies.add(Jvm.launch(log, "run", "--config", config, "--only", "allocator", "--monitor", monitor));
        }
        return new Deployment(edge, topologies, servers.broker(), new ApiClient(port));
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
                List.of(Jvm.of(servers.folder().resolve("empty-topology.log"), EmptyTopology.class, servers.brokers())),
                servers.broker(),
                new ApiClient(port));
    }

    /** Fails as soon as a process ends, or after three minutes. */
    void await(String what, BooleanSupplier condition) throws IOException {
        long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
        while (!condition.getAsBoolean()) {
            requireAlive();
            if (System.nanoTime() - end > 0) {
                throw new IOException("gave up waiting for " + what);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(400));
        }
    }

    void requireAlive() throws IOException {
        edge.requireAlive();
        for (Jvm topology : topologies) {
            topology.requireAlive();
        }
    }

    /** Of the first allocator. */
    long liveHeap() throws IOException {
        return topologies.get(0).liveHeap();
    }

    @Override
    public void close() {
        edge.close();
        topologies.forEach(Jvm::close);
    }
}
