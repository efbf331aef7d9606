package io.firstlook.commands.run;

import io.firstlook.commands.UsageException;
import io.firstlook.commands.config.ConfigOption;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code firstlook run}. */
@Command(
        name = "run",
        description = "Run the services against your own Kafka and OMS, until Ctrl-C or SIGTERM.",
        footer = {
            "%nExamples:",
            "  firstlook run --config firstlook.yaml",
            "  firstlook run --only allocator --monitor 0.0.0.0:9100 --log-format json"
        })
public final class RunCommand implements Runnable {
    private static final Duration LOOK_EVERY = Duration.ofSeconds(1);

    @Mixin
    private ConfigOption config;

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "SERVICE",
            description = "Any of ${COMPLETION-CANDIDATES}. Default: all three.")
    private Set<ServiceRole> roles = EnumSet.allOf(ServiceRole.class);

    @Option(
            names = "--monitor",
            paramLabel = "[HOST:]PORT",
            converter = MonitorAddress.class,
            description =
                    "Serve /healthz, /readyz and /metrics here, without sign-in. Default: with the API; in a process without it, on 127.0.0.1 at the API's port + 1 (connector) or + 2 (allocator).")
    private @Nullable InetSocketAddress monitor;

    @Option(
            names = "--log-format",
            paramLabel = "text|json",
            description = "Of the log, on standard error. Default: text.")
    private Logging.Format format = Logging.Format.TEXT;

    @Option(names = "--log-level", paramLabel = "LEVEL", description = "error, warn, info (default) or debug.")
    private Logging.Detail detail = Logging.Detail.INFO;

    @Override
    public void run() {
        if (roles.isEmpty()) {
            throw new UsageException("--only names no service; use connector, allocator or approval");
        }
        var setup = ProcessSetup.of(config.read(ServiceRole.sectionsOf(roles)), roles)
                .withMonitor(monitor);
        Logging.toStandardError(format, detail);
        // Not a constant, which would start the logging for every other command too.
        Logger log = LoggerFactory.getLogger(RunCommand.class);
        JitDirectives.suitMachine();
        var stop = StopRequest.onSignals();
        log.info("Starting {} on Kafka at {}", roles, setup.config().kafka().servers());
        stop.unlessMadeFirst(() -> Services.start(setup)).ifPresent(services -> {
            try (services) {
                logReadiness(services, stop, log);
                log.info("Stopping");
            }
        });
        log.info("Stopped");
    }

    private static void logReadiness(Services services, StopRequest stop, Logger log) {
        var readiness = new ReadinessLog(log, Instant.now());
        while (!stop.comesWithin(LOOK_EVERY)) {
            readiness.note(services.troubles(), Instant.now());
        }
    }
}
