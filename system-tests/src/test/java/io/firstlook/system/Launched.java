package io.firstlook.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The packaged command as a process of its own, for what only a process has: signals, a terminal and an exit status. */
public final class Launched implements AutoCloseable {
    public static final Path TARGET = Path.of(System.getProperty("firstlook.root", ".."), "cli", "target");

    private static final Duration PATIENCE = Duration.ofMinutes(4);

    private final Process process;
    private final Path terminal;

    private Launched(ProcessBuilder command, Path folder) throws IOException {
        terminal = Files.createTempFile(folder, "terminal", ".txt");
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        process = command.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(terminal.toFile())
                .start();
    }

    /** The jars of this build, with the folder as the working directory. */
    public static Launched in(Path folder, Object... args) throws IOException {
        return with(Map.of(), folder, args);
    }

    /** The same, with further environment variables. */
    public static Launched with(Map<String, String> environment, Path folder, Object... args) throws IOException {
        ProcessBuilder command = command(TARGET.resolve("../src/main/archive/bin/firstlook"), args);
        command.environment().putAll(environment);
        String libraries = Files.readString(TARGET.resolve("classpath.txt"));
        command.environment()
                .put("FIRSTLOOK_CLASSPATH", TARGET.resolve("firstlook-cli.jar") + File.pathSeparator + libraries);
        return new Launched(command, folder);
    }

    /** A launcher that finds its own jars. */
    public static Launched by(Path launcher, Path folder, Object... args) throws IOException {
        return new Launched(command(launcher, args), folder);
    }

    /** All that it has printed, on both streams. */
    public String terminal() {
        try {
            return Files.readString(terminal);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits until a demo has listed its servers, and gives the address of this one. */
    public String addressOf(String server) {
        awaitText("  Log  ");
        return terminal().replaceFirst("(?s).*?\n  " + server + " +(\\S+).*", "$1");
    }

    /** The file through which a demo's servers are reached. */
    public Path demoConfig() {
        awaitText("  Log  ");
        return Path.of(terminal().replaceFirst("(?s).*?\n  Config +([^\n]+).*", "$1"));
    }

    public void awaitText(String text) {
        await().atMost(PATIENCE).until(() -> !process.isAlive() || terminal().contains(text));
        if (!terminal().contains(text)) {
            throw new AssertionError("it ended without saying \"" + text + "\":\n" + terminal());
        }
    }

    public int exitStatus() {
        await().atMost(PATIENCE)
                .untilAsserted(
                        () -> assertThat(process.isAlive()).as(this::terminal).isFalse());
        return process.exitValue();
    }

    public long pid() {
        return process.pid();
    }

    public List<ProcessHandle> children() {
        return process.descendants().toList();
    }

    /** Sends SIGTERM, and returns the exit status. */
    public int terminate() {
        process.destroy();
        return exitStatus();
    }

    /** Sends SIGKILL. */
    public void kill() {
        process.destroyForcibly();
        exitStatus();
    }

    @Override
    public void close() {
        kill();
    }

    private static ProcessBuilder command(Path launcher, Object... args) {
        var words = new ArrayList<>(List.of(launcher.toAbsolutePath().toString()));
        Arrays.stream(args).map(String::valueOf).forEach(words::add);
        return new ProcessBuilder(words);
    }
}
