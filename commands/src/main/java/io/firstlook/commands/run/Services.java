package io.firstlook.commands.run;

import static io.firstlook.commands.UsageException.checked;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import io.firstlook.allocator.Allocator;
import io.firstlook.approval.ApprovalService;
import io.firstlook.approval.api.console.TileSettings;
import io.firstlook.approval.board.AwcBoard;
import io.firstlook.approval.board.Boards;
import io.firstlook.approval.monitor.Monitor;
import io.firstlook.commands.config.Configuration;
import io.firstlook.commands.travel.KafkaLedger;
import io.firstlook.files.StormFiles;
import io.firstlook.files.table.ReadOptions;
import io.firstlook.oms.Connector;
import io.firstlook.oms.Intake;
import io.firstlook.oms.writeback.OmsWriter;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelTimes;
import io.firstlook.replay.report.ActualStorm;
import io.firstlook.replay.report.ReportFiles;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.admin.TopicAdmin;
import io.firstlook.schemas.history.KafkaHistory;
import io.firstlook.travel.TravelService;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The services of one process, running. They meet only in Kafka, so any of them can be in another process instead. */
public final class Services implements AutoCloseable {
    /** For so long after a start, it is no news that they are not ready. */
    public static final Duration USUAL_START = Duration.ofSeconds(45);

    private static final Logger LOG = LoggerFactory.getLogger(Services.class);

    private static final Duration RETRY_AFTER = Duration.ofSeconds(2);

    private final ProcessSetup setup;
    private final Configuration config;
    private final Topics topics;
    private final Monitor monitor;
    private final CloseableStack parts = new CloseableStack();
    private volatile @Nullable String transition = "starting";
    private volatile @Nullable URI address;
    private volatile @Nullable Boards boards;
    private final List<Meter> givenMeters;
    private @Nullable ClockWatch clock;

    /** That which the console was given at the first start, and keeps. */
    private int port;

    private volatile boolean closed;

    /** Only a process with an allocator has the roads. */
    private volatile TravelTimes betweenAwcs = Estimate.DEFAULTS;

    private Services(ProcessSetup setup) {
        this.setup = setup;
        this.config = setup.config();
        this.topics = new Topics(config.kafka());
        this.monitor = new Monitor(
                requireNonNullElseGet(setup.meters(), () -> new PrometheusMeterRegistry(PrometheusConfig.DEFAULT)));
        givenMeters = meters().getMeters();
    }

    /** Needs Kafka at once, and leaves nothing running if it fails. It returns before {@link #troubles()} is empty. */
    public static Services start(ProcessSetup setup) {
        var services = new Services(setup);
        try {
            services.clock = new ClockWatch(services::startOver);
            services.startAll();
            return services;
        } catch (RuntimeException failure) {
            services.close();
            throw failure;
        }
    }

    /** Of the console and the API; in a process without them, of health and metrics. */
    public URI address() {
        return requireNonNull(address).resolve("/");
    }

    public Topics topics() {
        return topics;
    }

    /** As its consoles show them; none in a process without the approval service. */
    public List<AwcBoard> boards() {
        return boards == null ? List.of() : boards.all();
    }

    public MeterRegistry meters() {
        return monitor.meters();
    }

    /** What {@code /readyz} says; empty while every service can do its work. */
    public List<String> troubles() {
        return monitor.troubles();
    }

    @Override
    public void close() {
        closed = true;
        if (clock != null) {
            clock.close();
        }
        synchronized (this) {
            transition = "stopping";
            parts.close();
        }
    }

    /** Everything that matters is in Kafka, so new clients with new timers go on from where the old ones stood. */
    private synchronized void startOver(Duration step) {
        String why = "starting again, because the clock was put back by "
                + step.plusMillis(500).toSeconds() + " s";
        LOG.warn("The services are {}", why);
        while (!closed) {
            transition = why;
            watchOnlyTheProcess();
            parts.close();
            meters().getMeters().stream()
                    .filter(meter -> !givenMeters.contains(meter))
                    .forEach(meters()::remove);
            try {
                startAll();
                return;
            } catch (RuntimeException failure) {
                LOG.warn("The services could not start: {}", failure.getMessage());
                LockSupport.parkNanos(RETRY_AFTER.toNanos());
            }
        }
    }

    /** The ports open first, so that probes are answered during a long import of roads. */
    private synchronized void startAll() {
        watchProcess();
        // These stop after the API, whose last publishes need them.
        CloseableStack behindApi = parts.add(new CloseableStack());
        if (setup.roles().contains(ServiceRole.APPROVAL)) {
            startApproval();
        }
        if (setup.roles().contains(ServiceRole.CONNECTOR)) {
            var connector = behindApi.add(Connector.start(topics, config.oms(), config.territories(), meters()));
            monitor.watchReadiness(ServiceRole.CONNECTOR.toString(), connector::trouble);
        }
        if (setup.roles().contains(ServiceRole.ALLOCATOR)) {
            startAllocator(behindApi);
        }
        transition = null;
    }

    private void watchOnlyTheProcess() {
        monitor.watchOnly("process", () -> Optional.ofNullable(transition));
    }

    private void watchProcess() {
        watchOnlyTheProcess();
        Gauge.builder("firstlook.ready", () -> troubles().isEmpty() ? 1 : 0)
                .description("1 while every service of this process can do its work")
                .register(meters());
        List.of(
                        new JvmMemoryMetrics(),
                        parts.add(new JvmGcMetrics()),
                        new JvmThreadMetrics(),
                        new ProcessorMetrics(),
                        new UptimeMetrics())
                .forEach(figures -> figures.bindTo(meters()));
        InetSocketAddress own = setup.monitorAddress();
        if (own != null) {
            address =
                    parts.add(monitor.serve(own.getHostString(), own.getPort())).address();
            LOG.info("Health and metrics are at {}", address);
        }
    }

    private void startApproval() {
        var oms = new OmsAccess(
                parts.add(OmsWriter.open(config.oms(), config.territories())),
                parts.add(new Intake(topics, config.oms())),
                new StormFiles(config.forRosters(ReadOptions.DEFAULTS), config.territories()),
                setup.storm());
        var approval = config.travel().allowsBasemap()
                ? config.approval()
                : config.approval().withTiles(TileSettings.NONE);
        var service = new ApprovalService(
                port == 0 ? approval : approval.withPort(port),
                topics,
                oms,
                oms,
                setup.storm(),
                monitor,
                OsmStreetMap.read(config.travel()),
                this::report,
                (from, to) -> betweenAwcs.leg(from, to));
        address = parts.add(service).address();
        boards = service.boards();
        port = address.getPort();
        LOG.info("The console is at {}", address());
    }

    private Map<String, String> report(Set<String> awcs, @Nullable Instant since, @Nullable Instant until)
            throws IOException {
        var scope = new ActualStorm.Scope(
                awcs::contains, since, until, setup.storm().instant(), setup.zone());
        var history = new KafkaHistory(topics, awcs::contains);
        return ReportFiles.of(
                ActualStorm.of(history.all(), history.findings(), scope, history.addresses(), history.unreadable()));
    }

    private void startAllocator(CloseableStack owner) {
        Function<String, Roads> roads = setup.roads();
        if (roads == null) {
            var ledger = owner.add(new KafkaLedger(config.kafka()));
            var travel = owner.add(checked(
                    () -> TravelService.open(config.travel(), InstantSource.system(), ledger, meters(), LOG::info)));
            roads = travel::live;
            betweenAwcs = travel.betweenAwcs();
        }
        config.travel().proposalRetention().ifPresent(this::keepTimesAtMost);
        var allocator = owner.add(
                Allocator.start(topics, config.allocator(), config::settingsOf, roads, setup.storm(), meters()));
        monitor.watchReadiness(ServiceRole.ALLOCATOR.toString(), allocator::trouble);
        monitor.watchLiveness(ServiceRole.ALLOCATOR.toString(), allocator::death);
    }

    private void keepTimesAtMost(Duration retention) {
        TopicAdmin.prepare(topics);
        try (var admin = new TopicAdmin(topics)) {
            admin.keepTimesAtMost(retention);
        }
    }
}
