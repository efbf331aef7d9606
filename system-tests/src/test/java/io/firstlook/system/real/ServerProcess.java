package io.firstlook.system.real;

import static java.util.Objects.requireNonNull;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Somebody else's server in a process and a temporary folder of its own. Both go when it is closed, or the JVM ends. */
final class ServerProcess implements AutoCloseable {
    static final boolean AS_ROOT = System.getProperty("user.name").equals("root");
    static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

    /** These servers live for a minute, and start sooner so. */
    static final List<String> QUICK_JVM = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx768m");

    private static final Duration PATIENCE = Duration.ofMinutes(8);

    private final String name;
    private final Path folder;
    private Process process;

    ServerProcess(String name) {
        this.name = name;
        try {
            folder = Files.createTempDirectory("firstlook-" + name + "-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(this::close, "stop-" + name));
    }

    /** Looks in the given folders, and then on the PATH. */
    static Path program(String program, String debianPackage, Stream<Path> folders) {
        return Stream.concat(
                        folders,
                        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                                .map(Path::of))
                .map(folder -> folder.resolve(program))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new AssertionError("there is no " + program + "; install " + debianPackage));
    }

    static List<Object> java(Object... arguments) {
        return Stream.of(List.of(JAVA), QUICK_JVM, List.of(arguments))
                .<Object>flatMap(List::stream)
                .toList();
    }

    /** Where Maven has unpacked a server. */
    static Path unpacked(String server) {
        return Path.of(requireNonNull(System.getProperty("firstlook." + server), "run Maven with -Preal-servers"));
    }

    Path folder() {
        return folder;
    }

    /** Runs a command to its end, and fails with its output unless it succeeds. */
    void run(List<?> command) {
        start(command, Map.of());
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        if (process.exitValue() != 0) {
            throw new AssertionError(command + " failed:\n" + log());
        }
    }

    synchronized void start(List<?> command, Map<String, String> environment) {
        var builder = new ProcessBuilder(command.stream().map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output.log").toFile());
        builder.environment().putAll(environment);
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A probe that throws counts as not ready. */
    void awaitReady(Callable<Boolean> probe) {
        await(name).atMost(PATIENCE).ignoreExceptions().until(() -> !process.isAlive() || probe.call());
        if (!process.isAlive()) {
            throw new AssertionError(name + " ended as it started:\n" + log());
        }
    }

    String log() {
        try {
            return Files.readString(folder.resolve("output.log"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Kills it, and whatever it has started. */
    synchronized void stop() {
        if (process != null) {
            var all = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                    .toList();
            all.forEach(ProcessHandle::destroyForcibly);
            all.forEach(each ->
                    each.onExit().completeOnTimeout(each, 5, TimeUnit.SECONDS).join());
        }
    }

    @Override
    public synchronized void close() {
        stop();
        if (Files.exists(folder)) {
            try (Stream<Path> paths = Files.walk(folder)) {
                paths.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
