package io.firstlook.demo.servers;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.security.plain.PlainLoginModule;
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
    private final int port;
    private final Properties settings = new Properties();
    private Map<String, String> login = Map.of();
    private @Nullable KafkaRaftServer server;

    private EmbeddedKafka(Path folder, int port, Map<String, String> overrides) {
        this.folder = folder.toAbsolutePath();
        this.port = port;
        listen(Ports.LOOPBACK + ":" + Ports.free());
        keepSmall();
        recoverQuickly();
        settings.putAll(overrides);
    }

    /** On a free port. */
    public static EmbeddedKafka start(Path folder) {
        return start(folder, Ports.free(), Map.of());
    }

    /** With broker settings that outrank those chosen here. A member of a cluster returns once a majority has started. */
    public static EmbeddedKafka start(Path folder, int port, Map<String, String> overrides) {
        var kafka = new EmbeddedKafka(folder, port, overrides);
        kafka.restart();
        return kafka;
    }

    /** On a free port, with a new random password that the broker and the controller both ask for. */
    public static EmbeddedKafka startWithPassword(Path folder) {
        var kafka = new EmbeddedKafka(folder, Ports.free(), Map.of());
        kafka.askFor(Passwords.newPassword());
        kafka.restart();
        return kafka;
    }

    /** The settings with which a client gets in. */
    public Map<String, String> login() {
        return login;
    }

    public String bootstrapServers() {
        return Ports.LOOPBACK + ":" + port;
    }

    public int port() {
        return port;
    }

    /** Starts it again on the same port and data, stopping it first if it runs. */
    public synchronized void restart() {
        stop();
        Ports.requireFree(port, "Kafka");
        var config = KafkaConfig.fromProps(settings, false);
        format(config.nodeId());
        server = new KafkaRaftServer(config, Time.SYSTEM);
        try {
            if (config.getList("controller.quorum.voters").size() == 1) {
                LoneBroker.outwaitOldSession(server, config.nodeId());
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

    private void format(int node) {
        try (var silence = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8)) {
            new Formatter()
                    .setPrintStream(silence)
                    .setNodeId(node)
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

    private void listen(String controller) {
        String listener = "PLAINTEXT://" + bootstrapServers();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", "1");
        settings.put("log.dirs", folder.toString());
        settings.put("listeners", listener + "," + CONTROLLER + "://" + controller);
        settings.put("advertised.listeners", listener);
        settings.put("controller.listener.names", CONTROLLER);
        settings.put("controller.quorum.voters", "1@" + controller);
        settings.put("auto.create.topics.enable", "false");
    }

    private void askFor(String password) {
        String user = PlainLoginModule.class.getName() + " required username=\"demo\" password=\"" + password + "\"";
        login = Map.of(
                "security.protocol", "SASL_PLAINTEXT", "sasl.mechanism", "PLAIN", "sasl.jaas.config", user + ";");
        settings.put("listener.security.protocol.map", "PLAINTEXT:SASL_PLAINTEXT," + CONTROLLER + ":SASL_PLAINTEXT");
        settings.put("inter.broker.listener.name", "PLAINTEXT");
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        settings.put("sasl.mechanism.controller.protocol", "PLAIN");
        for (String listener : List.of("plaintext", "controller")) {
            settings.put(
                    "listener.name." + listener + ".plain.sasl.jaas.config", user + " user_demo=\"" + password + "\";");
        }
    }

    private void keepSmall() {
        settings.put("offsets.topic.replication.factor", "1");
        settings.put("transaction.state.log.replication.factor", "1");
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("offsets.topic.num.partitions", "2");
        settings.put("transaction.state.log.num.partitions", "2");
        settings.put("num.network.threads", "2");
        settings.put("num.io.threads", "4");
        settings.put("background.threads", "2");
        settings.put("log.cleaner.dedupe.buffer.size", String.valueOf(8 << 20));
        settings.put("log.index.size.max.bytes", String.valueOf(1 << 20));
    }

    private void recoverQuickly() {
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("group.min.session.timeout.ms", "1000");
        settings.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
        settings.put("replica.lag.time.max.ms", "5000");
        // A broker that was killed cannot register again until its old session has lapsed.
        settings.put("broker.session.timeout.ms", "4000");
        settings.put("broker.heartbeat.interval.ms", "250");
        // A lone broker has nobody to hand its partitions to.
        settings.put("controlled.shutdown.enable", "false");
    }
}
