package io.firstlook.demo.servers;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A real PostgreSQL server as a child of this process, on loopback, durable and ready for logical replication. Its
 * data stays in the folder, and a later start there carries on with it.
 */
public final class EmbeddedDatabase implements AutoCloseable {
    /** The superuser, and the name of the first database. */
    public static final String USER = "postgres";

    /** Begins the one line of a file that psql reads as PGPASSFILE. */
    private static final String PGPASS = Ports.LOOPBACK + ":*:*:" + USER + ":";

    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedDatabase.class);

    private final FolderLock lock;
    private final int port = Ports.free();
    private String password = "";
    private @Nullable Running running;

    private record Running(EmbeddedPostgres server, Postmaster postmaster) {}

    private EmbeddedDatabase(FolderLock lock) {
        this.lock = lock;
    }

    /** On a free port. It asks for no password, unless this folder has been given one. */
    public static EmbeddedDatabase start(Path folder) {
        return start(folder, false);
    }

    /** The same, but a folder with no password is given a random one. */
    public static EmbeddedDatabase startWithPassword(Path folder) {
        return start(folder, true);
    }

    private static EmbeddedDatabase start(Path folder, boolean needsPassword) {
        FolderLock lock;
        try {
            lock = FolderLock.take(folder)
                    .orElseThrow(() -> new IllegalStateException("another database is running in " + folder));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot keep a database in " + folder + ": " + e, e);
        }
        var database = new EmbeddedDatabase(lock);
        try {
            database.open(needsPassword);
        } catch (IOException | SQLException | RuntimeException failure) {
            database.close();
            throw failure instanceof RuntimeException unchecked
                    ? unchecked
                    : new IllegalStateException("cannot set the password in " + folder + ": " + failure, failure);
        }
        return database;
    }

    /** The password's file is written last, so a start that was cut short, or a lost file, only leads to a new one. */
    private void open(boolean needsPassword) throws IOException, SQLException {
        Path pgpass = lock.folder().resolve("pgpass");
        Path rules = lock.folder().resolve("data/pg_hba.conf");
        if (Files.exists(pgpass) && Files.exists(rules)) {
            password = Files.readString(pgpass).strip().replace(PGPASS, "");
        } else if (needsPassword) {
            if (Files.exists(rules)) {
                admitBy("trust", rules);
            }
            restart();
            password = Passwords.newPassword();
            try (Connection connection = connect();
                    var statement = connection.createStatement()) {
                statement.execute("alter role " + USER + " password '" + password + "'");
            }
            admitBy("scram-sha-256", rules);
            Passwords.write(pgpass, PGPASS + password + "\n");
        }
        restart();
    }

    private static void admitBy(String method, Path rules) throws IOException {
        Passwords.write(rules, "host all all %s/32 %s%n".formatted(Ports.LOOPBACK, method));
    }

    /** The superuser's; empty if it asks for none. */
    public String password() {
        return password;
    }

    public int port() {
        return port;
    }

    /** The server's main process, which is no descendant of this one. Empty while it is stopped. */
    public synchronized Optional<ProcessHandle> process() {
        return Optional.ofNullable(running).map(now -> now.postmaster().process());
    }

    /** The first database, without the user. */
    public String jdbcUrl() {
        return jdbcUrl(USER);
    }

    public String jdbcUrl(String database) {
        return "jdbc:postgresql://" + Ports.LOOPBACK + ":" + port + "/" + database;
    }

    /** A new connection to the first database, as the superuser. */
    public Connection connect() throws SQLException {
        return DriverManager.getConnection(jdbcUrl(), USER, password);
    }

    /** Starts it again on the same port and data, stopping it first if it runs. */
    public synchronized void restart() {
        stop();
        Path data = lock.folder().resolve("data");
        try {
            Postmaster.clearAfterCrash(data);
            // The library would take any server that answers on the port for its own.
            Ports.requireFree(port, "PostgreSQL");
            EmbeddedPostgres server = builder(data).start();
            running = new Running(server, Postmaster.tiedToThisProcess(data));
        } catch (IOException e) {
            throw new UncheckedIOException("PostgreSQL did not start (see " + log() + "): " + e.getMessage(), e);
        } catch (IllegalStateException e) {
            if ("Missing embedded postgres binaries".equals(e.getMessage())) {
                throw new IllegalStateException(
                        "this build has no PostgreSQL for %s on %s, which the demo needs; use the archive for that platform"
                                .formatted(System.getProperty("os.name"), System.getProperty("os.arch")),
                        e);
            }
            throw e;
        }
    }

    /** Stops it until {@link #restart}, cutting every connection. */
    public synchronized void stop() {
        if (running == null) {
            return;
        }
        cutReplication();
        try {
            running.server().close();
        } catch (IOException e) {
            LOG.warn("PostgreSQL did not stop when asked", e);
        } finally {
            running.postmaster().end();
            running = null;
        }
    }

    @Override
    public void close() {
        try (lock) {
            stop();
        }
    }

    /** A stopping server waits for each replication client to confirm all that it was sent, which may be never. */
    private void cutReplication() {
        try (Connection connection = connect();
                var statement = connection.createStatement()) {
            statement.execute("select pg_terminate_backend(pid) from pg_stat_replication");
        } catch (SQLException e) {
            LOG.debug("PostgreSQL is stopping already", e);
        }
    }

    private EmbeddedPostgres.Builder builder(Path data) {
        Redirect log = Redirect.appendTo(log().toFile());
        return EmbeddedPostgres.builder()
                .setPort(port)
                .setConnectConfig("password", password)
                .setDataDirectory(data)
                .setCleanDataDirectory(false)
                .setRegisterShutdownHook(false)
                .setPGStartupWait(Duration.ofSeconds(60))
                .setOutputRedirector(log)
                .setErrorRedirector(log)
                .setLocaleConfig("locale", "C")
                .setServerConfig("listen_addresses", Ports.LOOPBACK)
                .setServerConfig("unix_socket_directories", "")
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                .setServerConfig("wal_level", "logical")
                .setServerConfig("max_replication_slots", "40")
                .setServerConfig("max_wal_senders", "40")
                .setServerConfig("max_connections", "100")
                .setServerConfig("shared_buffers", "32MB");
    }

    private Path log() {
        return lock.folder().resolve("postgres.log");
    }
}
