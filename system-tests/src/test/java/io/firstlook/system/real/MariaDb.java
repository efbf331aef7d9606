package io.firstlook.system.real;

import io.firstlook.demo.servers.Ports;
import io.firstlook.demo.tables.UncheckedSql;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A private server of the machine's own MariaDB, with a binary log of rows. Its administrator has no password. */
final class MariaDb implements AutoCloseable {
    static final String ADMIN = "root";

    private final ServerProcess server = new ServerProcess("mariadb");
    private final int port = Ports.free();

    private MariaDb() {}

    static MariaDb start() {
        var maria = new MariaDb();
        maria.launch();
        return maria;
    }

    int port() {
        return port;
    }

    String jdbcUrl(String database) {
        return "jdbc:mariadb://" + Ports.LOOPBACK + ":" + port + "/" + database;
    }

    /** An administrator's connection, which takes whole scripts too. An empty name is no database. The caller closes it. */
    UncheckedSql sql(String database) {
        return new UncheckedSql(jdbcUrl(database) + "?allowMultiQueries=true", ADMIN, "");
    }

    @Override
    public void close() {
        server.close();
    }

    private void launch() {
        server.run(command("mariadb-install-db", "--auth-root-authentication-method=normal", "--skip-test-db"));
        server.start(
                command(
                        "mariadbd",
                        "--bind-address=" + Ports.LOOPBACK,
                        "--port=" + port,
                        "--socket=socket",
                        "--log-bin=bin",
                        "--binlog-format=ROW",
                        "--server-id=1"),
                Map.of());
        server.awaitReady(() -> {
            try (UncheckedSql sql = sql("")) {
                return sql.number("SELECT 1") == 1;
            }
        });
    }

    private List<Object> command(String program, String... arguments) {
        var words = new ArrayList<Object>(List.of(
                ServerProcess.program(program, "mariadb-server", Stream.of(Path.of("/usr/sbin"))),
                "--no-defaults",
                "--datadir=" + server.folder().resolve("data"),
                "--innodb-log-file-size=8M"));
        if (ServerProcess.AS_ROOT) {
            words.add("--user=root");
        }
        words.addAll(List.of(arguments));
        return words;
    }
}
