package io.firstlook.commands.run;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Notices that the wall clock has been put back, by comparing it with the monotonic one. Kafka's clients and Streams time their
 * heartbeats and commits by the wall clock, and would stand still, looking healthy, until it had caught up.
 */
final class ClockWatch implements AutoCloseable {
    /** Standing still for less loses no session and fails no heartbeat. */
    private static final Duration HARMLESS = Duration.ofSeconds(2);

    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "clock-watch"));
    private final Consumer<Duration> putBack;
    private long offset = offset();

    /** @param putBack told by how much, on the watch's own thread */
    ClockWatch(Consumer<Duration> putBack) {
        this.putBack = putBack;
        var unused = thread.scheduleWithFixedDelay(this::look, 1, 1, TimeUnit.SECONDS);
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }

    private void look() {
        long before = offset;
        offset = offset();
        if (before - offset > HARMLESS.toMillis()) {
            putBack.accept(Duration.ofMillis(before - offset));
        }
    }

    /** A pause of the process between the two clocks spoils one reading, but not both. */
    private static long offset() {
        return Math.max(reading(), reading());
    }

    private static long reading() {
        return System.currentTimeMillis() - TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }
}
