package io.firstlook.demo.servers;

import static java.util.stream.Collectors.joining;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.jspecify.annotations.Nullable;

/**
 * A real Kafka broker and controller inside this process, on loopback. Its data stays in the folder, and a later start
 * there carries on with it. Close it before deleting the folder: a broker that loses its files halts the process.
 */
public final class EmbeddedKafka implements AutoCloseable {
    private static final String CLUSTER_ID = "Zmlyc3Rsb29rLWRlbW8tMQ";
    private static final String CONTROLLER = "CONTROLLER";

    private final Path folder;
    private final Node node;
    private final List<Node> cluster;
    private final Map<String, String> overrides;
    private @Nullable KafkaRaftServer server;

    /** One member of a cluster. */
    public record Node(int id, int port, int controllerPort) {
        /** So many members, on free ports. */
        public static List<Node> onFreePorts(int count) {
            return IntStream.rangeClosed(1, count)
                    .mapToObj(id -> new Node(id, Ports.free(), Ports.free()))
                    .toList();
        }
    }

    private EmbeddedKafka(Path folder, Node node, List<Node> cluster, Map<String, String> overrides) {
        this.folder = folder.toAbsolutePath();
        this.node = node;
        this.cluster = List.copyOf(cluster);
        this.overrides = Map.copyOf(overrides);
    }

    /** A single broker on a free port. */
    public static EmbeddedKafka start(Path folder) {
        return start(folder, Ports.free());
    }

    /** A single broker on the given port. */
    public static EmbeddedKafka start(Path folder, int port) {
        var node = new Node(1, port, Ports.free());
        return start(folder, node, List.of(node));
    }

    /** One member of a cluster whose others may be in other processes. Returns once a majority has started. */
    static EmbeddedKafka start(Path folder, Node node, List<Node> cluster) {
        return start(folder, node, cluster, Map.of());
    }

    /** The same, with broker settings that outrank those chosen here. */
    public static EmbeddedKafka start(Path folder, Node node, List<Node> cluster, Map<String, String> overrides) {
        var kafka = new EmbeddedKafka(folder, node, cluster, overrides);
        kafka.restart();
        return kafka;
    }

    /** The addresses of the whole cluster. */
    public String bootstrapServers() {
        return cluster.stream().map(each -> address(each.port())).collect(joining(","));
    }

    public int port() {
        return node.port();
    }

    /** Starts it again on the same port and data, stopping it first if it runs. */
    public synchronized void restart() {
        stop();
        Ports.requireFree(node.port(), "Kafka");
        format();
        server = new KafkaRaftServer(KafkaConfig.fromProps(settings(), false), Time.SYSTEM);
        try {
            if (cluster.size() == 1) {
                LoneBroker.outwaitOldSession(server, node.id());
            }
            server.startup();
        } catch (RuntimeException failure) {
            stop();
            throw failure;
        }
    }

    /** Stops it until {@link #restart}. */
    public synchronized void stop() {
        if (server != null) {
            server.shutdown();
            server.awaitShutdown();
            server = null;
        }
    }

    @Override
    public void close() {
        stop();
    }

    private void format() {
        try (var silence = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8)) {
            new Formatter()
                    .setPrintStream(silence)
                    .setNodeId(node.id())
                    .setClusterId(CLUSTER_ID)
                    .addDirectory(folder.toString())
                    .setMetadataLogDirectory(folder.toString())
                    .setControllerListenerName(CONTROLLER)
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .setIgnoreFormatted(true)
                    .run();
        } catch (Exception e) {
            throw new IllegalStateException("cannot prepare " + folder + " for Kafka: " + e.getMessage(), e);
        }
    }

    private Properties settings() {
        var settings = new Properties();
        String listener = "PLAINTEXT://" + address(node.port());
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", String.valueOf(node.id()));
        settings.put("log.dirs", folder.toString());
        settings.put("listeners", listener + "," + CONTROLLER + "://" + address(node.controllerPort()));
        settings.put("advertised.listeners", listener);
        settings.put("controller.listener.names", CONTROLLER);
        settings.put(
                "controller.quorum.voters",
                cluster.stream()
                        .map(each -> each.id() + "@" + address(each.controllerPort()))
                        .collect(joining(",")));
        settings.put("auto.create.topics.enable", "false");
        replicate(settings);
        keepSmall(settings);
        recoverQuickly(settings);
        settings.putAll(overrides);
        return settings;
    }

    private void replicate(Properties settings) {
        int replicas = Math.min(3, cluster.size());
        String majority = String.valueOf(replicas / 2 + 1);
        for (String topics : List.of("default", "offsets.topic", "transaction.state.log")) {
            settings.put(topics + ".replication.factor", String.valueOf(replicas));
        }
        settings.put("min.insync.replicas", majority);
        settings.put("transaction.state.log.min.isr", majority);
    }

    private static void keepSmall(Properties settings) {
        settings.put("offsets.topic.num.partitions", "2");
        settings.put("transaction.state.log.num.partitions", "2");
        settings.put("num.network.threads", "2");
        settings.put("num.io.threads", "4");
        settings.put("background.threads", "2");
        settings.put("log.cleaner.dedupe.buffer.size", String.valueOf(8 << 20));
        settings.put("log.index.size.max.bytes", String.valueOf(1 << 20));
    }

    private void recoverQuickly(Properties settings) {
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("group.min.session.timeout.ms", "1000");
        settings.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
        settings.put("replica.lag.time.max.ms", "5000");
        // A broker that was killed cannot register again until its old session has lapsed.
        settings.put("broker.session.timeout.ms", "4000");
        settings.put("broker.heartbeat.interval.ms", "250");
        // A lone broker has nobody to hand its partitions to.
        settings.put("controlled.shutdown.enable", String.valueOf(cluster.size() > 1));
    }

    private static String address(int port) {
        return Ports.LOOPBACK + ":" + port;
    }
}
