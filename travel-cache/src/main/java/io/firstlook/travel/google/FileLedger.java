package io.firstlook.travel.google;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A ledger in one line of a file, such as {@code 2027-01-31 4200}, for the commands of one machine. */
public final class FileLedger implements SpendingLedger {
    /** A file lock keeps other processes out, but not other threads. */
    private static final Object IN_THIS_PROCESS = new Object();

    private static final Pattern LINE = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)\\s+(\\d{1,18})");

    private final Path file;

    public FileLedger(Path file) {
        this.file = file.toAbsolutePath();
    }

    @Override
    public boolean claim(LocalDate day, int elements, long cap) throws IOException {
        synchronized (IN_THIS_PROCESS) {
            try (FileChannel channel = open()) {
                // Closing the channel lets the lock go.
                channel.lock();
                return claim(channel, day.toString(), elements, cap);
            } catch (FileSystemException e) {
                throw new IOException(file + " cannot be written; name another file in travel.google.ledger", e);
            }
        }
    }

    private FileChannel open() throws IOException {
        Files.createDirectories(requireNonNullElse(file.getParent(), file));
        return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    private boolean claim(FileChannel channel, String day, int elements, long cap) throws IOException {
        String text = new String(Channels.newInputStream(channel).readNBytes(200), StandardCharsets.UTF_8);
        Matcher line = LINE.matcher(
                text.isEmpty() ? day + " 0" : text.replace("\uFEFF", "").strip());
        if (!line.matches()) {
            throw new IOException(file + " does not hold a day and a count; delete it to count from zero");
        }
        // A claim that was made just before midnight may get here after the new day's first, and must not wipe its
        // count.
        boolean newDay = day.compareTo(line.group(1)) > 0;
        long total = (newDay ? 0 : Long.parseLong(line.group(2))) + elements;
        if (total > cap) {
            return false;
        }
        // One write that covers the old line, so that a crash leaves either the old count or the new.
        String entry = (newDay ? day : line.group(1)) + " " + total;
        String padded = entry + " ".repeat(Math.max(0, (int) channel.size() - entry.length() - 1)) + "\n";
        channel.write(ByteBuffer.wrap(padded.getBytes(StandardCharsets.UTF_8)), 0);
        channel.force(false);
        return true;
    }
}
