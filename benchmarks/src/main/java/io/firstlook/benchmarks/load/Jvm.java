package io.firstlook.benchmarks.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A child process on this class path. As with the launcher, JAVA_OPTS adds to its options. */
final class Jvm implements AutoCloseable {
    private final Process process;
    private final Path log;
    private final Thread reaper;

    Jvm(Path log, String heap, Class<?> main, String... arguments) throws IOException {
        // On two cores, the optimising compilers of three new JVMs would take half of the machine for minutes.
        List<String> command = new ArrayList<>(
                List.of(tool("java"), "-Xmx" + heap, "-XX:TieredStopAtLevel=1", "-XX:+ExitOnOutOfMemoryError"));
        Arrays.stream(System.getenv().getOrDefault("JAVA_OPTS", "").split("\\s+"))
                .filter(option -> !option.isEmpty())
                .forEach(command::add);
        command.add(main.getName());
        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        this.log = log;
        process = builder.start();
        reaper = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(reaper);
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
