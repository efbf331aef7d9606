package io.firstlook.system.faults;

import static java.util.stream.Collectors.joining;

import io.firstlook.commands.run.CloseableStack;
import io.firstlook.demo.servers.EmbeddedKafka;
import io.firstlook.demo.servers.Ports;
import io.firstlook.schemas.admin.TopicAdmin;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.KafkaException;

/** Three Kafka brokers, each a process, with a second listener for clients that come through a {@link Relay}. */
final class Brokers implements AutoCloseable {
    static final int COUNT = 3;

    private final CloseableStack parts = new CloseableStack();
    private final List<EmbeddedKafka.Node> nodes = EmbeddedKafka.Node.onFreePorts(COUNT);
    private final List<Child> processes = new ArrayList<>();
    private final List<Relay> relays = new ArrayList<>();

    Brokers(Path folder) {
        for (EmbeddedKafka.Node node : nodes) {
            int behindRelay = Ports.free();
            Relay relay = parts.add(new Relay(behindRelay));
            var arguments = new ArrayList<>(List.of(
                    "-Dlogback.configurationFile=io/firstlook/system/faults/broker-log.xml",
                    "-cp",
                    System.getProperty("java.class.path"),
                    Brokers.class.getName(),
                    String.valueOf(node.id()),
                    String.valueOf(behindRelay),
                    String.valueOf(relay.port())));
            nodes.forEach(each -> arguments.add(each.port() + ":" + each.controllerPort()));
            relays.add(relay);
            processes.add(parts.add(new Child("broker-" + node.id(), folder, arguments)));
        }
    }

    /** One broker: its id, its second listener's port, that of its relay, and each member's {@code PORT:CONTROLLER_PORT}. */
    public static void main(String[] args) throws InterruptedException {
        var cluster = new ArrayList<EmbeddedKafka.Node>();
        for (int id = 1; id <= COUNT; id++) {
            String[] ports = args[2 + id].split(":", 2);
            cluster.add(new EmbeddedKafka.Node(id, Integer.parseInt(ports[0]), Integer.parseInt(ports[1])));
        }
        EmbeddedKafka.Node node = cluster.get(Integer.parseInt(args[0]) - 1);
        String both = "PLAINTEXT://" + address(node.port()) + ",RELAYED://" + Ports.LOOPBACK + ":";
        EmbeddedKafka.start(
                Path.of("data", "broker-" + node.id()),
                node,
                cluster,
                Map.of(
                        "listeners", both + args[1] + ",CONTROLLER://" + address(node.controllerPort()),
                        "advertised.listeners", both + args[2],
                        "listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,RELAYED:PLAINTEXT,CONTROLLER:PLAINTEXT",
                        "num.network.threads", "1",
                        // A broker that came back must lead partitions again, or its next fault would hurt nobody.
                        "leader.imbalance.check.interval.seconds", "5"));
        Thread.currentThread().join();
    }

    List<Child> processes() {
        return processes;
    }

    List<Relay> relays() {
        return relays;
    }

    String direct() {
        return nodes.stream().map(node -> address(node.port())).collect(joining(","));
    }

    String relayed() {
        return relays.stream().map(relay -> address(relay.port())).collect(joining(","));
    }

    /** Whether all three have joined, and hold a current copy of every partition. */
    static boolean areInSync(TopicAdmin admin) {
        try {
            Set<String> topics = admin.ask(client -> client.listTopics().names());
            return admin.ask(client -> client.describeCluster().nodes()).size() == COUNT
                    && admin.ask(client -> client.describeTopics(topics).allTopicNames()).values().stream()
                            .flatMap(topic -> topic.partitions().stream())
                            .allMatch(partition -> partition.isr().size() == COUNT);
        } catch (KafkaException noAnswer) {
            return false;
        }
    }

    @Override
    public void close() {
        parts.close();
    }

    private static String address(int port) {
        return Ports.LOOPBACK + ":" + port;
    }
}
