package io.firstlook.commands.run;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.JsonEncoder;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.FileAppender;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.Encoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.slf4j.LoggerFactory;
import org.slf4j.bridge.SLF4JBridgeHandler;

/**
 * Where the log goes: never to standard output, which belongs to a command's result. It is set up in code because parsing
 * XML would slow every short command. A file named by {@code -Dlogback.configurationFile} overrides all of this.
 */
public final class Logging extends ContextAwareBase implements Configurator {
    private static final String PATTERN = "%d{yyyy-MM-dd'T'HH:mm:ss.SSSX,UTC} %-5level %logger{0}: %msg%n";

    /**
     * These warn of routine retries, of a lone instance, or of an absent broker many times a second. The demo's own
     * broker warns of races in a normal start.
     * Debezium's two say "queue is full" in a bulk update: one then skips a sample of its own statistics, and the other
     * reads more slowly. Neither loses a change.
     */
    private static final List<String> ALARMISTS = List.of(
            "com.zaxxer.hikari",
            "io.debezium.connector.base.ChangeEventQueue",
            "io.debezium.metrics.stats.MeasurementCollector",
            "kafka",
            "org.apache.kafka.clients.NetworkClient",
            "org.apache.kafka.clients.producer.internals.Sender",
            "org.apache.kafka.controller",
            "org.apache.kafka.server",
            "org.apache.kafka.streams.StreamsConfig",
            "org.apache.kafka.streams.processor.assignment.TaskAssignmentUtils");

    enum Format {
        TEXT,
        JSON
    }

    /** How much Firstlook itself says. */
    enum Detail {
        ERROR,
        WARN,
        INFO,
        DEBUG
    }

    /** Short commands report faults in their own words, so the libraries stay silent. */
    @Override
    public ExecutionStatus configure(LoggerContext logs) {
        if (configuredByFile()) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        install(logs, standardError(), text(), Level.WARN, Level.OFF);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    /** For a service, whose log is all that it prints. */
    static void toStandardError(Format format, Detail detail) {
        Level libraries = switch (detail) {
            case ERROR -> Level.ERROR;
            case WARN, INFO -> Level.WARN;
            case DEBUG -> Level.INFO;
        };
        replace(standardError(), format == Format.JSON ? json() : text(), Level.valueOf(detail.name()), libraries);
    }

    /** For the demo, whose terminal shows the storm. */
    public static void toFile(Path file) {
        var appender = new FileAppender<ILoggingEvent>();
        appender.setFile(file.toString());
        replace(appender, text(), Level.INFO, Level.WARN);
    }

    private static void replace(
            OutputStreamAppender<ILoggingEvent> appender, Encoder<ILoggingEvent> encoder, Level ours, Level libraries) {
        if (!configuredByFile() && LoggerFactory.getILoggerFactory() instanceof LoggerContext logs) {
            install(logs, appender, encoder, ours, libraries);
            // The PostgreSQL driver logs through java.util.logging.
            SLF4JBridgeHandler.removeHandlersForRootLogger();
            SLF4JBridgeHandler.install();
        }
    }

    private static void install(
            LoggerContext logs,
            OutputStreamAppender<ILoggingEvent> appender,
            Encoder<ILoggingEvent> encoder,
            Level ours,
            Level libraries) {
        encoder.setContext(logs);
        encoder.start();
        appender.setContext(logs);
        appender.setEncoder(encoder);
        appender.start();
        boolean debugging = System.getenv("FIRSTLOOK_DEBUG") != null;
        Logger root = logs.getLogger(Logger.ROOT_LOGGER_NAME);
        root.detachAndStopAllAppenders();
        root.addAppender(appender);
        root.setLevel(debugging ? Level.INFO : libraries);
        if (!root.isInfoEnabled()) {
            appender.addFilter(new DebeziumTraces());
        }
        logs.getLogger("io.firstlook").setLevel(debugging ? Level.DEBUG : ours);
        ALARMISTS.forEach(
                name -> logs.getLogger(name).setLevel(root.getLevel().equals(Level.WARN) ? Level.ERROR : null));
    }

    private static boolean configuredByFile() {
        return System.getProperty("logback.configurationFile") != null
                || Logging.class.getResource("/logback-test.xml") != null;
    }

    private static ConsoleAppender<ILoggingEvent> standardError() {
        var appender = new ConsoleAppender<ILoggingEvent>();
        appender.setTarget("System.err");
        return appender;
    }

    private static Encoder<ILoggingEvent> text() {
        var encoder = new PatternLayoutEncoder();
        encoder.setPattern(PATTERN);
        encoder.setCharset(StandardCharsets.UTF_8);
        return encoder;
    }

    private static Encoder<ILoggingEvent> json() {
        var encoder = new JsonEncoder();
        encoder.setWithFormattedMessage(true);
        encoder.setWithMessage(false);
        encoder.setWithArguments(false);
        encoder.setWithContext(false);
        encoder.setWithSequenceNumber(false);
        encoder.setWithNanoseconds(false);
        return encoder;
    }
}
