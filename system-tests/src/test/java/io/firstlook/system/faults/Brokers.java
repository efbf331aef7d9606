package io.firstlook.system.faults;

import static java.util.stream.Collectors.joining;

import io.firstlook.commands.run.CloseableStack;
import io.firstlook.demo.servers.EmbeddedKafka;
import io.firstlook.demo.servers.Ports;
import io.firstlook.schemas.admin.TopicAdmin;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.common.KafkaException;

/** Three Kafka brokers, each a process, with a second listener for clients that come through a {@link Relay}. */
final class Brokers implements AutoCloseable {
    static final int COUNT = 3;

    private final CloseableStack parts = new CloseableStack();
    private final List<Node> nodes = IntStream.rangeClosed(1, COUNT)
            .mapToObj(id -> new Node(id, Ports.free(), Ports.free()))
            .toList();
    private final List<Child> processes = new ArrayList<>();
    private final List<Relay> relays = new ArrayList<>();

    private record Node(int id, int port, int controllerPort) {}

    Brokers(Path folder) {
        for (Node node : nodes) {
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
        var cluster = new ArrayList<Node>();
        for (int id = 1; id <= COUNT; id++) {
            String[] ports = args[2 + id].split(":", 2);
            cluster.add(new Node(id, Integer.parseInt(ports[0]), Integer.parseInt(ports[1])));
        }
        Node node = cluster.get(Integer.parseInt(args[0]) - 1);
        String both = "PLAINTEXT://" + address(node.port()) + ",RELAYED://" + Ports.LOOPBACK + ":";
        var settings = new HashMap<>(Map.of(
                "listeners", both + args[1] + ",CONTROLLER://" + address(node.controllerPort()),
                "advertised.listeners", both + args[2],
                "listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,RELAYED:PLAINTEXT,CONTROLLER:PLAINTEXT",
                "num.network.threads", "1",
                // A broker that came back must lead partitions again, or its next fault would hurt nobody.
                "leader.imbalance.check.interval.seconds", "5"));
        settings.put("node.id", args[0]);
        settings.put(
                "controller.quorum.voters",
                cluster.stream()
                        .map(each -> each.id() + "@" + address(each.controllerPort()))
                        .collect(joining(",")));
        for (String topics : List.of("default", "offsets.topic", "transaction.state.log")) {
            settings.put(topics + ".replication.factor", String.valueOf(COUNT));
        }
        settings.put("min.insync.replicas", "2");
        settings.put("transaction.state.log.min.isr", "2");
        settings.put("controlled.shutdown.enable", "true");
        EmbeddedKafka.start(Path.of("data", "broker-" + node.id()), node.port(), settings);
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
