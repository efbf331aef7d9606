package io.firstlook.system.faults;

import io.firstlook.system.SteppedClock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A JVM that this test starts, and may start again. Signals go to its own process id and to no other. */
final class Child implements AutoCloseable {
    /** Ten JVMs must share two cores, and most of their work is starting up. */
    private static final List<String> FRUGAL = List.of(
            "-Xms64m",
            "-Xmx384m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-BytecodeVerificationRemote",
            "-XX:-UsePerfData",
            "-XX:+ExitOnOutOfMemoryError");

    private final String name;
    private final ProcessBuilder command;
    private volatile Process process;

    /** Its output goes to {@code NAME.log} in the folder. */
    Child(String name, Path folder, List<String> javaArguments) {
        var words = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        words.addAll(FRUGAL);
        words.addAll(javaArguments);
        this.name = name;
        this.command = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(folder.resolve(name + ".log").toFile()));
    }

    String name() {
        return name;
    }

    /** From its next start on. */
    void runOn(SteppedClock clock) {
        command.environment().putAll(clock.variables());
    }

    boolean isAlive() {
        return process != null && process.isAlive();
    }

    void start() {
        process = launch(command);
        // Only this JVM holds the shell's pipe, so if the test is killed the read ends, and even a paused child with
        // it.
        Process watchdog = launch(
                new ProcessBuilder("/bin/sh", "-c", "read -r never; kill -KILL \"$0\"", String.valueOf(process.pid())));
        var unused = process.onExit().thenRun(watchdog.toHandle()::destroyForcibly);
    }

    /** SIGKILL. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** SIGTERM. Returns the exit status. */
    int terminate() {
        process.destroy();
        return exitStatus();
    }

    int exitStatus() {
        return process.onExit().orTimeout(2, TimeUnit.MINUTES).join().exitValue();
    }

    void pause() {
        signal("STOP");
    }

    void resume() {
        signal("CONT");
    }

    @Override
    public void close() {
        if (isAlive()) {
            kill();
        }
    }

    private void signal(String signal) {
        if (isAlive()) {
            launch(new ProcessBuilder("/bin/sh", "-c", "kill -" + signal + " " + process.pid()))
                    .onExit()
                    .join();
        }
    }

    private static Process launch(ProcessBuilder command) {
        try {
            return command.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
