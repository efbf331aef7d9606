package io.firstlook.demo.servers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Sole use of a folder. The system lifts the lock when its process dies, however it dies. */
public final class FolderLock implements AutoCloseable {
    private static final String FILE = "lock";

    // Closing any channel to a file drops all the process's locks on it, so a second one must not even be opened.
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final FileChannel channel;

    private FolderLock(Path folder, FileChannel channel) {
        this.folder = folder;
        this.channel = channel;
    }

    /** Creates the folder if need be. Empty if somebody else holds it. */
    public static Optional<FolderLock> take(Path wanted) throws IOException {
        Path folder = Files.isDirectory(wanted)
                ? wanted.toRealPath()
                : Files.createDirectories(wanted).toRealPath();
        if (!HELD.add(folder)) {
            return Optional.empty();
        }
        boolean taken = false;
        try {
            var channel = FileChannel.open(folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            taken = channel.tryLock() != null;
            if (taken) {
                return Optional.of(new FolderLock(folder, channel));
            }
            channel.close();
            return Optional.empty();
        } finally {
            if (!taken) {
                HELD.remove(folder);
            }
        }
    }

    public Path folder() {
        return folder;
    }

    @Override
    public void close() {
        if (!channel.isOpen()) {
            return;
        }
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            HELD.remove(folder);
        }
    }
}
