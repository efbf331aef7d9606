package io.firstlook.benchmarks.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.Stream;

/** A child process on this class path. JAVA_OPTS adds to its options. */
final class Jvm implements AutoCloseable {
    /** From the root of the checkout, where {@code benchmarks/run} starts. */
    private static final String LAUNCHER = "cli/src/main/archive/bin/firstlook";

    private final Process process;
    private final Path log;
    private final Thread reaper;
    private final long startedAt = System.nanoTime();

    /** Firstlook itself, by the launcher that users have. */
    static Jvm launch(Path log, String... arguments) throws IOException {
        return new Jvm(log, Stream.of("/bin/sh", LAUNCHER), arguments);
    }

    static Jvm of(Path log, Class<?> main, String... arguments) throws IOException {
        Stream<String> options = Arrays.stream(
                        System.getenv().getOrDefault("JAVA_OPTS", "").split("\\s+"))
                .filter(option -> !option.isEmpty());
        return new Jvm(
                log,
                Stream.of(Stream.of(tool("java")), options, Stream.of(main.getName()))
                        .flatMap(words -> words),
                arguments);
    }

    private Jvm(Path log, Stream<String> command, String... arguments) throws IOException {
        var builder = new ProcessBuilder(
                        Stream.concat(command, Stream.of(arguments)).toList())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().put("FIRSTLOOK_CLASSPATH", System.getProperty("java.class.path"));
        this.log = log;
        process = builder.start();
        reaper = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(reaper);
    }

    Duration age() {
        return Duration.ofNanos(System.nanoTime() - startedAt);
    }

    Duration cpu() {
        return process.info().totalCpuDuration().orElse(Duration.ZERO);
    }

    void requireAlive() throws IOException {
        if (!process.isAlive()) {
            throw new IOException("a process has ended. Its " + log.getFileName() + ":\n" + Files.readString(log));
        }
    }

    /** The bytes that survive a full collection, which this forces. */
    long liveHeap() throws IOException {
        requireAlive();
        Process jcmd = new ProcessBuilder(tool("jcmd"), String.valueOf(process.pid()), "GC.class_histogram")
                .redirectErrorStream(true)
                .start();
        String histogram = new String(jcmd.getInputStream().readAllBytes(), UTF_8);
        return histogram
                .lines()
                .filter(line -> line.startsWith("Total"))
                .mapToLong(line -> Long.parseLong(line.substring(line.lastIndexOf(' ') + 1)))
                .findAny()
                .orElseThrow(() -> new IOException("jcmd gave no histogram: " + histogram));
    }

    /** Nothing that it holds is needed again, so it gets no time to stop in order. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        Runtime.getRuntime().removeShutdownHook(reaper);
    }

    private static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }
}
