package io.firstlook.demo.servers;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** PostgreSQL's main process, which left alone would outlive a JVM that is killed. */
record Postmaster(ProcessHandle process, Process watchdog) {
    private static final String MARKER = "postmaster.pid";
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final Duration PAUSE = Duration.ofMillis(50);

    /** Sets a shell to read a pipe that only this JVM holds. When the JVM dies the read ends, and so does the server. */
    static Postmaster tiedToThisProcess(Path data) throws IOException {
        // The library's own process is pg_ctl, which starts the server and leaves.
        ProcessHandle server = pidIn(data.resolve(MARKER))
                .flatMap(ProcessHandle::of)
                .orElseThrow(() -> new IOException("its process is not the one in " + data.resolve(MARKER)));
        // A terminal's Ctrl-C reaches the shell too, but not the server, which has a session of its own.
        Process watchdog = new ProcessBuilder(
                        "/bin/sh",
                        "-c",
                        "trap '' INT HUP; read -r never; kill -INT \"$0\"",
                        String.valueOf(server.pid()))
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.DISCARD)
                .start();
        return new Postmaster(server, watchdog);
    }

    /** Ends a server that still runs on this data, and removes its marker. The caller must hold the folder's lock. */
    static void clearAfterCrash(Path data) throws IOException {
        Path marker = data.resolve(MARKER);
        // The number may have gone to another program since, so only the command line identifies our server.
        pidIn(marker)
                .flatMap(ProcessHandle::of)
                .filter(process -> serves(process, data))
                .ifPresent(Postmaster::end);
        Files.deleteIfExists(marker);
    }

    void end() {
        // By its handle, since Process.destroy would also close the pipe and so set the watchdog off.
        watchdog.toHandle().destroyForcibly();
        end(process);
    }

    private static Optional<Long> pidIn(Path marker) throws IOException {
        try {
            return Files.readAllLines(marker).stream()
                    .findFirst()
                    .filter(line -> line.matches("\\d{1,18}"))
                    .map(Long::valueOf);
        } catch (NoSuchFileException stoppedCleanly) {
            return Optional.empty();
        }
    }

    private static boolean serves(ProcessHandle process, Path data) {
        ProcessHandle.Info info = process.info();
        return info.command().orElse("").contains("/bin/postgres")
                && info.arguments().map(Arrays::asList).orElse(List.of()).contains(data.toString());
    }

    private static void end(ProcessHandle server) {
        server.destroy();
        if (!endsInTime(server)) {
            List<ProcessHandle> children = server.descendants().toList();
            server.destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
            endsInTime(server);
        }
    }

    private static boolean endsInTime(ProcessHandle process) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        // In a container nobody may collect a dead orphan: it counts as alive for good, but has no command.
        while (process.isAlive() && process.info().command().isPresent()) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            LockSupport.parkNanos(PAUSE.toNanos());
        }
        return true;
    }
}
