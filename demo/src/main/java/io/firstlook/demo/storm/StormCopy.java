package io.firstlook.demo.storm;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.firstlook.commands.UsageException;
import io.firstlook.files.text.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The files of the storm to play. The demo's folder keeps a copy, so that it resumes with that storm and no other.
 *
 * @param home where the copy is, or will be
 * @param source where to read the files; null for the generated storm
 */
public record StormCopy(Path home, String name, @Nullable Path source, boolean isKept) {
    private static final String TICKETS = "tickets.csv";
    private static final String CREWS = "crews.csv";
    private static final String CHANGES = "changes.csv";
    private static final String NAME = "name.txt";

    public static StormCopy choose(Path home, @Nullable Path given) throws IOException {
        if (given != null
                && !(Files.isRegularFile(given.resolve(TICKETS)) && Files.isRegularFile(given.resolve(CREWS)))) {
            throw new UsageException("--storm " + given + " is not a folder with " + TICKETS + " and " + CREWS);
        }
        if (!Files.exists(home.resolve(NAME))) {
            return new StormCopy(home, given == null ? GeneratedStorm.NAME : "the storm in " + given, given, false);
        }
        String name = Files.readString(home.resolve(NAME));
        if (given != null
                && (differs(home, given, TICKETS) || differs(home, given, CREWS) || differs(home, given, CHANGES))) {
            throw new UsageException("--data holds other files (" + name
                    + "); leave out --storm to resume them, or choose another --data");
        }
        return new StormCopy(home, name, home, true);
    }

    public InputFile tickets() {
        return source == null
                ? new InputFile(TICKETS, GeneratedStorm.tickets().getBytes(UTF_8))
                : InputFile.at(source.resolve(TICKETS));
    }

    public InputFile crews() {
        return source == null
                ? new InputFile(CREWS, GeneratedStorm.crews().getBytes(UTF_8))
                : InputFile.at(source.resolve(CREWS));
    }

    public Optional<InputFile> changes() {
        return Optional.ofNullable(source)
                .map(folder -> folder.resolve(CHANGES))
                .filter(Files::exists)
                .map(InputFile::at);
    }

    /** The name comes last and whole, so that a copy that was cut short does not count. */
    public void keep() throws IOException {
        if (isKept) {
            return;
        }
        Files.createDirectories(home);
        Files.deleteIfExists(home.resolve(CHANGES));
        if (source == null) {
            Files.writeString(home.resolve(TICKETS), GeneratedStorm.tickets());
            Files.writeString(home.resolve(CREWS), GeneratedStorm.crews());
        } else {
            Files.copy(source.resolve(TICKETS), home.resolve(TICKETS), StandardCopyOption.REPLACE_EXISTING);
            Files.copy(source.resolve(CREWS), home.resolve(CREWS), StandardCopyOption.REPLACE_EXISTING);
            if (Files.exists(source.resolve(CHANGES))) {
                Files.copy(source.resolve(CHANGES), home.resolve(CHANGES));
            }
        }
        Files.move(
                Files.writeString(home.resolve(NAME + ".new"), name),
                home.resolve(NAME),
                StandardCopyOption.ATOMIC_MOVE);
    }

    /** A storm that began with no changes resumes with none. */
    private static boolean differs(Path home, Path given, String file) throws IOException {
        return Files.exists(home.resolve(file))
                && (!Files.exists(given.resolve(file)) || Files.mismatch(home.resolve(file), given.resolve(file)) >= 0);
    }
}
