package io.firstlook.allocator;

import io.firstlook.schemas.Topics;
import io.firstlook.schemas.admin.TopicAdmin;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;

/** Watches the link to Kafka, because Streams calls itself running while every broker is down. */
final class KafkaWatch implements AutoCloseable {
    private static final int PROBE_EVERY_SECONDS = 2;
    private static final int PROBE_TIMEOUT_MILLIS = 5_000;
    private static final int STUCK_AFTER_SECONDS = 20;

    private final TopicAdmin admin;
    private final List<KafkaStreams> clients;
    private final MeterRegistry meters;
    private final Gauge lag;
    private final ScheduledExecutorService prober =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "allocator-watch"));
    private volatile @Nullable String unreachable;

    KafkaWatch(Topics topics, List<KafkaStreams> clients, MeterRegistry meters) {
        this.admin = new TopicAdmin(topics);
        this.clients = clients;
        this.meters = meters;
        this.lag = Gauge.builder(
                        "firstlook.allocator.lag",
                        () -> consumerMetric("records-lag").sum())
                .description("Records that this instance has yet to read")
                .baseUnit("records")
                .register(meters);
        var unused =
                prober.scheduleWithFixedDelay(this::probe, PROBE_EVERY_SECONDS, PROBE_EVERY_SECONDS, TimeUnit.SECONDS);
    }

    Optional<String> trouble() {
        if (unreachable == null && consumerMetric("last-poll-seconds-ago").anyMatch(age -> age > STUCK_AFTER_SECONDS)) {
            return Optional.of("an allocator thread has read nothing for over " + STUCK_AFTER_SECONDS + " s");
        }
        return Optional.ofNullable(unreachable);
    }

    private void probe() {
        try {
            admin.ask(client -> client.describeCluster(new DescribeClusterOptions().timeoutMs(PROBE_TIMEOUT_MILLIS))
                    .clusterId());
            unreachable = null;
        } catch (KafkaException e) {
            unreachable = e.getMessage();
        }
    }

    private DoubleStream consumerMetric(String name) {
        return clients.stream()
                .flatMap(client -> client.metrics().entrySet().stream())
                .filter(metric -> metric.getKey().name().equals(name))
                .filter(metric ->
                        !metric.getKey().tags().getOrDefault("client-id", "").endsWith("restore-consumer"))
                .mapToDouble(metric -> ((Number) metric.getValue().metricValue()).doubleValue())
                .filter(Double::isFinite);
    }

    @Override
    public void close() {
        prober.shutdownNow();
        meters.remove(lag);
        admin.close();
    }
}
