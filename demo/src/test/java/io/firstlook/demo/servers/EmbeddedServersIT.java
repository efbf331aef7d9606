package io.firstlook.demo.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedServersIT {
    @TempDir
    Path folder;

    /** The process that gets killed. If the test dies first, its end of the pipe closes. */
    public static void main(String[] args) throws IOException {
        try (var database = EmbeddedDatabase.start(Path.of(args[0]))) {
            System.out.println(database.port());
            System.in.transferTo(OutputStream.nullOutputStream());
        }
    }

    @Test
    void databaseEndsWhenItsOwnerIsKilled() throws IOException {
        Process owner = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        EmbeddedServersIT.class.getName(),
                        folder.toString())
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (var output = owner.inputReader()) {
            assertThat(Ports.isFree(Integer.parseInt(output.readLine()))).isFalse();
        } finally {
            owner.destroyForcibly();
        }

        await().atMost(Duration.ofMinutes(1)).until(() -> Files.notExists(folder.resolve("data/postmaster.pid")));
    }

    @Test
    void databaseKeepsItsRowsAndSparesAStrangerWithTheOldProcessNumber() throws Exception {
        try (var database = EmbeddedDatabase.start(folder)) {
            assertThat(first(database, "show fsync")).isEqualTo("on");
            assertThat(first(database, "show wal_level")).isEqualTo("logical");
            assertThatThrownBy(() -> EmbeddedDatabase.start(folder)).hasMessageContaining("another database");
            try (var connection = database.connect();
                    var statement = connection.createStatement()) {
                statement.execute("create table kept as select 'T1' as id");
            }

            database.stop();
            assertThatThrownBy(database::connect).isInstanceOf(SQLException.class);
            Files.writeString(
                    folder.resolve("data/postmaster.pid"),
                    ProcessHandle.current().pid() + "\n");
            database.restart();

            assertThat(first(database, "select id from kept")).isEqualTo("T1");
        }
    }

    private static String first(EmbeddedDatabase database, String query) throws SQLException {
        try (var connection = database.connect();
                var statement = connection.createStatement();
                var rows = statement.executeQuery(query)) {
            rows.next();
            return rows.getString(1);
        }
    }
}
