package io.firstlook.oms.cdc;

import static java.util.Objects.requireNonNull;

import io.debezium.connector.postgresql.PostgresConnector;
import io.firstlook.oms.link.Database;
import java.util.Collection;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.postgresql.Driver;

/** Debezium's configuration. */
public final class EngineProperties {
    private static final AtomicLong RUNS = new AtomicLong();

    private EngineProperties() {}

    /** The offset is JSON, or empty to start with a snapshot. */
    public static Properties of(Database database, CdcSettings settings, Collection<String> tables, String offset) {
        var properties = new Properties();
        connection(database, properties);
        // By default a change waits half a second, on average, in two polling loops.
        properties.setProperty("poll.interval.ms", "10");
        properties.setProperty("offset.flush.interval.ms", "1000");
        properties.setProperty("record.processing.threads", "1");
        properties.setProperty("slot.retry.delay.ms", "500");
        properties.setProperty("snapshot.mode", "when_needed");
        properties.putAll(settings.debezium());

        properties.setProperty("name", "firstlook");
        // This names its JMX beans, for which it would wait while an earlier run is still closing.
        properties.setProperty("topic.prefix", settings.slot() + "-" + RUNS.incrementAndGet());
        properties.setProperty("connector.class", PostgresConnector.class.getName());
        properties.setProperty("plugin.name", "pgoutput");
        properties.setProperty("slot.name", settings.slot());
        properties.setProperty("publication.name", settings.publication());
        properties.setProperty("publication.autocreate.mode", "disabled");
        properties.setProperty(
                "table.include.list", tables.stream().map(Pattern::quote).collect(Collectors.joining(",")));
        properties.setProperty("offset.storage", SeededOffsets.class.getName());
        properties.setProperty(SeededOffsets.SEED, offset);
        properties.setProperty("provide.transaction.metadata", "true");
        properties.setProperty("skipped.operations", "none");
        properties.setProperty("tombstones.on.delete", "false");
        // Its own retry could make a lost slot anew and go on, without the changes made in between.
        properties.setProperty("errors.max.retries", "0");
        return properties;
    }

    private static void connection(Database database, Properties properties) {
        Properties url = requireNonNull(Driver.parseURL(database.url(), null), "oms.database.url is no PostgreSQL URL");
        properties.setProperty("database.user", database.user());
        properties.setProperty("database.password", database.password());
        properties.setProperty("driver.connectTimeout", "5");
        for (String name : url.stringPropertyNames()) {
            String value = url.getProperty(name);
            switch (name) {
                case "PGHOST" -> properties.setProperty("database.hostname", value.replaceFirst(",.*", ""));
                case "PGPORT" -> properties.setProperty("database.port", value.replaceFirst(",.*", ""));
                case "PGDBNAME" -> properties.setProperty("database.dbname", value);
                default -> properties.setProperty("database." + name, value);
            }
        }
    }
}
