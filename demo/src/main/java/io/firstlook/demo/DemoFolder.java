package io.firstlook.demo;

import io.firstlook.commands.UsageException;
import io.firstlook.commands.config.ConfigFile;
import io.firstlook.commands.config.Configuration;
import io.firstlook.demo.servers.FolderLock;
import io.firstlook.demo.servers.Passwords;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Where one demo keeps everything: its servers' data, its log, and a copy of the storm that it plays.
 *
 * @param isTemporary whether closing deletes it
 */
record DemoFolder(FolderLock lock, boolean isTemporary) implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(DemoFolder.class);
    private static final String PREFIX = "firstlook-demo-";
    private static final String TEMPORARY = "firstlook-temporary";

    private static final String CONFIG = "firstlook.yaml";
    private static final String TOOLS = "kafka-tools.properties";
    private static final String HEADING = "# Written by firstlook demo at each start. It holds passwords.\n";
    private static final int STICKY = 01000;

    /** With no folder given, one that is deleted on closing. */
    static DemoFolder open(@Nullable Path given) throws IOException {
        return given == null ? temporaryIn(Path.of(System.getProperty("java.io.tmpdir"))) : kept(given);
    }

    static DemoFolder temporaryIn(Path parent) throws IOException {
        sweep(parent);
        FolderLock lock =
                FolderLock.take(Files.createTempDirectory(parent, PREFIX)).orElseThrow();
        Files.createFile(lock.folder().resolve(TEMPORARY));
        return new DemoFolder(lock, true);
    }

    private static DemoFolder kept(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new UsageException("--data " + folder + " is a file; name a folder");
        }
        try {
            makePrivate(Files.isDirectory(folder) ? folder : Files.createDirectories(folder));
            FolderLock lock = FolderLock.take(folder)
                    .orElseThrow(() -> new UsageException(
                            "another demo is running in " + folder + "; stop it, or choose another --data"));
            // A killed demo's temporary folder may be given to resume it, and must then be spared by the sweep.
            Files.deleteIfExists(lock.folder().resolve(TEMPORARY));
            return new DemoFolder(lock, false);
        } catch (IOException e) {
            throw new UsageException("cannot write in --data " + folder + " (" + e + ")", e);
        }
    }

    private static void makePrivate(Path folder) throws IOException {
        if (((int) Files.getAttribute(folder, "unix:mode") & STICKY) != 0) {
            throw new UsageException("--data " + folder + " is shared by all users; name a folder within it");
        }
        Path config = folder.resolve(CONFIG);
        if (Files.exists(config)
                && !Files.readString(config, StandardCharsets.ISO_8859_1).startsWith(HEADING)) {
            throw new UsageException("the demo would overwrite " + config + "; move it, or choose another --data");
        }
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
    }

    /** Writes what other commands, and Kafka's own tools, need to reach this sitting. */
    void describe(Configuration demo) throws IOException {
        Map<String, Object> awcs = new TreeMap<>();
        demo.planningByAwc().forEach((awc, settings) -> awcs.put(awc, Map.of("planning", settings)));
        var sections = new TreeMap<>(Map.of("kafka", demo.kafka(), "planning", demo.planning(), "awcs", awcs));
        var mapping = Map.of("time-zone", demo.zone().getId());
        sections.put("oms", new TreeMap<>(Map.of("database", demo.oms().database(), "mapping", mapping)));
        Passwords.write(config(), HEADING + ConfigFile.text(sections));
        var login = new StringBuilder(HEADING);
        demo.kafka().client().forEach((name, value) -> login.append(name + "=" + value + "\n"));
        Passwords.write(resolve(TOOLS), login.toString());
    }

    Path config() {
        return resolve(CONFIG);
    }

    Path resolve(String name) {
        return lock.folder().resolve(name);
    }

    Path log() {
        return resolve("firstlook.log");
    }

    /** The copy of the storm's files. */
    Path storm() {
        return resolve("played-storm");
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            if (isTemporary) {
                PathUtils.deleteDirectory(lock.folder());
            }
        }
    }

    /** A demo that was killed could not delete its own temporary folder. */
    private static void sweep(Path parent) throws IOException {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, PREFIX + "*")) {
            for (Path folder : folders) {
                if (Files.exists(folder.resolve(TEMPORARY)) && !Files.isSymbolicLink(folder)) {
                    deleteIfAbandoned(folder);
                }
            }
        }
    }

    private static void deleteIfAbandoned(Path folder) {
        try (FolderLock lock = FolderLock.take(folder).orElse(null)) {
            if (lock != null) {
                PathUtils.deleteDirectory(folder);
            }
        } catch (IOException | UncheckedIOException e) {
            LOG.debug("{} is not ours to delete", folder, e);
        }
    }
}
