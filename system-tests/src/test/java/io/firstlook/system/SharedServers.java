package io.firstlook.system;

import static org.awaitility.Awaitility.await;

import io.firstlook.commands.run.CloseableStack;
import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.demo.servers.EmbeddedKafka;
import io.firstlook.demo.tables.UncheckedSql;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * One broker and one database server for all the tests of a JVM, each started when first asked for. Tests keep apart by a
 * topic prefix and a database of their own. One that stops a server starts it again before it ends.
 */
public final class SharedServers {
    private static final boolean IN_CONTAINERS = Boolean.getBoolean("firstlook.containers");
    private static final CloseableStack STARTED = new CloseableStack();
    private static final Path FOLDER = temporaryFolder();
    private static final AtomicInteger NAMES = new AtomicInteger();

    private SharedServers() {}

    public static Server kafka() {
        return Broker.RUNNING;
    }

    public static Server database() {
        return Database.RUNNING;
    }

    /** A name that no other test of this JVM has, fit for a database, a replication slot or a topic prefix. */
    public static String uniqueName() {
        return "test" + NAMES.incrementAndGet();
    }

    /** Creates an empty database, and returns its JDBC URL. */
    public static String createDatabase(String name) {
        try (var sql = new UncheckedSql(database().jdbcUrl(EmbeddedDatabase.USER), EmbeddedDatabase.USER, "")) {
            sql.update("CREATE DATABASE " + name);
        }
        return database().jdbcUrl(name);
    }

    /** Sets or lifts the server's limit on the log that a slot may keep. The shared server has one unless a test lifts it. */
    public static void limitSlots(String url, boolean limited) {
        String size = limited ? "4GB" : "-1";
        try (var sql = new UncheckedSql(url, EmbeddedDatabase.USER, "")) {
            sql.update("ALTER SYSTEM SET max_slot_wal_keep_size = '" + size + "'");
            sql.texts("SELECT pg_reload_conf()");
            await().pollInSameThread()
                    .until(() -> sql.texts("SHOW max_slot_wal_keep_size").contains(size));
        }
    }

    /** A new folder, deleted when the JVM ends. */
    public static Path folder(String name) {
        try {
            return Files.createDirectories(FOLDER.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path temporaryFolder() {
        try {
            Path folder = Files.createTempDirectory("firstlook-test-");
            STARTED.add(() -> delete(folder));
            Runtime.getRuntime().addShutdownHook(new Thread(STARTED::close, "stop-shared-servers"));
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        }
    }

    private static final class Broker {
        static final Server RUNNING =
                STARTED.add(IN_CONTAINERS ? Containers.kafka() : Server.of(EmbeddedKafka.start(folder("kafka"))));
    }

    private static final class Database {
        static final Server RUNNING = STARTED.add(
                IN_CONTAINERS ? Containers.database() : Server.of(EmbeddedDatabase.start(folder("postgres"))));

        static {
            limitSlots(RUNNING.jdbcUrl(EmbeddedDatabase.USER), true);
        }
    }
}
