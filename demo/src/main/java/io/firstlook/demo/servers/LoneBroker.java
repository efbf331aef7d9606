package io.firstlook.demo.servers;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import kafka.server.ControllerServer;
import kafka.server.KafkaRaftServer;
import scala.Option;

/**
 * Keeps a lone broker's restart clear of KAFKA-20734: Kafka writes no end marker to a partition that has no leader just
 * then, so the transaction holds that partition's readers back for ever.
 *
 * <p>A restarted broker first believes that it still leads, and starts to end the transactions that were open. Then its
 * old session lapses, and every partition loses its leader. So the session must lapse before the broker starts. That
 * costs no time, as the broker cannot register any sooner.
 */
final class LoneBroker {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration PAUSE = Duration.ofMillis(20);

    private LoneBroker() {}

    /** Starts the server's controller alone, and returns once that knows no live broker of this id. */
    static void outwaitOldSession(KafkaRaftServer server, int id) {
        ControllerServer controller = controllerOf(server);
        controller.startup();
        var known = controller.metadataCache();
        long began = System.nanoTime();
        while (known.currentImage().isEmpty() || known.hasAliveBroker(id)) {
            if (Thread.currentThread().isInterrupted() || System.nanoTime() - began > PATIENCE.toNanos()) {
                throw new IllegalStateException("Kafka's controller did not become ready");
            }
            LockSupport.parkNanos(PAUSE.toNanos());
        }
    }

    /** Kafka offers no other way to start the two apart. */
    private static ControllerServer controllerOf(KafkaRaftServer server) {
        try {
            var field = KafkaRaftServer.class.getDeclaredField("controller");
            field.setAccessible(true);
            return (ControllerServer) ((Option<?>) field.get(server)).get();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this version of Kafka keeps its controller elsewhere", e);
        }
    }
}
