package io.firstlook.demo.storm;

import io.firstlook.commands.UsageException;
import io.firstlook.commands.plan.Warnings;
import io.firstlook.files.StormFiles;
import io.firstlook.files.StormInput;
import io.firstlook.files.text.InputFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The files of the storm to play. The demo's folder keeps a copy, so that it resumes with that storm and no other.
 *
 * @param home where the copy is, or will be
 * @param source where to read the files; null for the built-in storm, an invented ice storm whose files are resources
 */
public record StormCopy(Path home, String name, @Nullable Path source, boolean isKept) {
    /** A kept copy of the built-in storm is known by this name. */
    private static final String BUILT_IN = "a generated storm around Keene, New Hampshire";

    private static final String TICKETS = "tickets.csv";
    private static final String CREWS = "crews.csv";
    private static final String CHANGES = "changes.csv";
    private static final List<String> FILES = List.of(TICKETS, CREWS, CHANGES);
    private static final String NAME = "name.txt";

    public static StormCopy choose(Path home, @Nullable Path given) throws IOException {
        if (given != null
                && !(Files.isRegularFile(given.resolve(TICKETS)) && Files.isRegularFile(given.resolve(CREWS)))) {
            throw new UsageException("--storm " + given + " is not a folder with " + TICKETS + " and " + CREWS);
        }
        if (!Files.exists(home.resolve(NAME))) {
            return new StormCopy(home, given == null ? BUILT_IN : "the storm in " + given, given, false);
        }
        String name = Files.readString(home.resolve(NAME));
        for (String file : FILES) {
            if (given != null && differs(home.resolve(file), given.resolve(file))) {
                throw new UsageException("--data holds other files (" + name
                        + "); leave out --storm to resume them, or choose another --data");
            }
        }
        return new StormCopy(home, name, home, true);
    }

    /** Reports on {@code err} what was assumed about the files, and which rows were left out. */
    public StormInput input(StormFiles reader, PrintWriter err) throws IOException {
        StormInput input = reader.fromStart(open(TICKETS), open(CREWS));
        Warnings.print(input, err);
        return input;
    }

    /** The built-in storm's crews are called out once it is under way, so the first proposal has a backlog to weigh. */
    public Storm storm(StormFiles reader, StormInput input, PrintWriter err) throws IOException {
        Duration callOut = Duration.ofMinutes(name.equals(BUILT_IN) ? 40 : 0);
        if (!has(CHANGES)) {
            return Storm.of(input, callOut, List.of());
        }
        var changes = reader.changes(open(CHANGES), input);
        Warnings.print(changes, err);
        return Storm.of(input, callOut, changes.content());
    }

    /** Unless the options name one. */
    public ZoneId zone() {
        return ZoneId.of(name.equals(BUILT_IN) ? "America/New_York" : "UTC");
    }

    /** The name comes last and whole, so that a copy that was cut short does not count. */
    public void keep() throws IOException {
        if (isKept) {
            return;
        }
        Files.createDirectories(home);
        Files.deleteIfExists(home.resolve(CHANGES));
        for (String file : FILES) {
            if (has(file)) {
                Files.write(home.resolve(file), open(file).bytes());
            }
        }
        Files.move(
                Files.writeString(home.resolve(NAME + ".new"), name),
                home.resolve(NAME),
                StandardCopyOption.ATOMIC_MOVE);
    }

    private boolean has(String file) {
        return source == null ? !file.equals(CHANGES) : Files.exists(source.resolve(file));
    }

    private InputFile open(String file) throws IOException {
        return source == null
                ? new InputFile(file, IOUtils.toByteArray(StormCopy.class.getResource(file)))
                : InputFile.at(source.resolve(file));
    }

    /** A storm that began with no changes resumes with none. */
    private static boolean differs(Path kept, Path given) throws IOException {
        return Files.exists(kept) && (!Files.exists(given) || Files.mismatch(kept, given) >= 0);
    }
}
