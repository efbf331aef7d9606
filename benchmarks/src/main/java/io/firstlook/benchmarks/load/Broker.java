package io.firstlook.benchmarks.load;

import io.firstlook.demo.servers.EmbeddedKafka;
import java.nio.file.Path;
import java.util.Map;

/** One Kafka broker, in a process of its own so that its CPU time can be told apart. */
public final class Broker {
    private Broker() {}

    /** Takes a folder and a port, and runs until it is killed. */
    public static void main(String[] arguments) {

        EmbeddedKafka.start(Path.of(arguments[0]), Integer.parseInt(arguments[1]), Map.of());
    }
}
