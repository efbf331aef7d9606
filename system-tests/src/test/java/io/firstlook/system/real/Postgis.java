package io.firstlook.system.real;

import io.firstlook.demo.servers.Ports;
import io.firstlook.demo.tables.UncheckedSql;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A private server of the machine's own PostgreSQL, which has PostGIS. It is set for CDC, and trusts every user. */
final class Postgis implements AutoCloseable {
    static final String ADMIN = "postgres";

    private final ServerProcess server = new ServerProcess("postgis");
    private final int port = Ports.free();

    private Postgis() {}

    static Postgis start() {
        var postgis = new Postgis();
        postgis.launch();
        return postgis;
    }

    String jdbcUrl(String database) {
        return "jdbc:postgresql://" + Ports.LOOPBACK + ":" + port + "/" + database;
    }

    /** An administrator's connection, which takes whole scripts too. The caller closes it. */
    UncheckedSql sql(String database) {
        return new UncheckedSql(jdbcUrl(database), ADMIN, "");
    }

    /** Creates an empty database, and returns its JDBC URL. */
    String createDatabase(String name) {
        try (UncheckedSql sql = sql(ADMIN)) {
            sql.update("CREATE DATABASE " + name);
        }
        return jdbcUrl(name);
    }

    @Override
    public void close() {
        server.close();
    }

    private void launch() {
        if (ServerProcess.AS_ROOT) {
            server.run(List.of("chown", ADMIN, server.folder()));
        }
        server.run(command("initdb", "-D", "data", "-U", ADMIN, "-A", "trust", "-E", "UTF8", "--no-locale", "-N"));
        server.start(
                command(
                        "postgres",
                        "-D",
                        "data",
                        "--port=" + port,
                        "--listen_addresses=" + Ports.LOOPBACK,
                        "--unix_socket_directories=",
                        "--wal_level=logical",
                        // The usual kind would be left behind when the server is killed.
                        "--dynamic_shared_memory_type=mmap",
                        "--fsync=off"),
                Map.of());
        server.awaitReady(() -> {
            try (UncheckedSql sql = sql(ADMIN)) {
                return sql.number("SELECT 1") == 1;
            }
        });
    }

    /** PostgreSQL refuses to run as root. */
    private static List<String> command(String program, String... arguments) {
        Stream<String> asUser = ServerProcess.AS_ROOT
                ? Stream.of("setpriv", "--reuid", ADMIN, "--regid", ADMIN, "--clear-groups")
                : Stream.of();
        File[] versions = new File("/usr/lib/postgresql").listFiles();
        Stream<Path> debian = Stream.ofNullable(versions)
                .flatMap(Arrays::stream)
                .sorted(Comparator.reverseOrder())
                .map(version -> version.toPath().resolve("bin"));
        Path found = ServerProcess.program(program, "postgresql and postgresql-postgis", debian);
        return Stream.of(asUser, Stream.of(found.toString()), Stream.of(arguments))
                .flatMap(words -> words)
                .toList();
    }
}
