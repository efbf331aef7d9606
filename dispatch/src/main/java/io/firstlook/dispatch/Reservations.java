package io.firstlook.dispatch;

import io.firstlook.dispatch.board.Authorship;
import io.firstlook.dispatch.output.Assignment.LineWrite;
import io.firstlook.dispatch.state.Entry.LastWriteEntry;
import io.firstlook.dispatch.state.Entry.WriteEntry;
import io.firstlook.dispatch.store.Outputs;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The groups that are on their way to the OMS and back. A crew is in at most one. */
final class Reservations {
    private final EntryTable<Long, WriteEntry> table;
    private final EntryTable<String, LastWriteEntry> written;
    private final Map<String, WriteEntry> byCrew = new HashMap<>();

    Reservations(StoredEntries stored, Outputs outputs) {
        table = new EntryTable<>(WriteEntry.class, entry -> entry.assignment().sequence(), stored, outputs);
        written = new EntryTable<>(LastWriteEntry.class, LastWriteEntry::crew, stored, outputs);
        table.all().forEach(this::index);
    }

    Collection<WriteEntry> all() {
        return table.all();
    }

    @Nullable
    WriteEntry get(long sequence) {
        return table.get(sequence);
    }

    @Nullable
    WriteEntry of(String crew) {
        return byCrew.get(crew);
    }

    /** The line sent for this crew, until it has come back. */
    @Nullable
    LineWrite awaited(String crew) {
        WriteEntry write = byCrew.get(crew);
        if (write == null || write.echoed().contains(crew)) {
            return null;
        }
        return write.assignment().lines().stream()
                .filter(line -> line.crew().equals(crew))
                .findAny()
                .orElseThrow();
    }

    /** The crew that this ticket is on its way to. */
    Optional<String> crewAwaiting(String ticket) {
        return table.all().stream()
                .flatMap(write -> write.assignment().lines().stream())
                .filter(line -> line.line().contains(ticket))
                .map(LineWrite::crew)
                .findAny();
    }

    /** The crew's line in the write under way, else in the last that the OMS took. */
    Optional<LastWriteEntry> lastWrite(String crew) {
        WriteEntry write = byCrew.get(crew);
        return write == null
                ? Optional.ofNullable(written.get(crew))
                : linesOf(write).filter(line -> line.crew().equals(crew)).findAny();
    }

    void taken(WriteEntry write) {
        linesOf(write).forEach(written::put);
    }

    void forgetWrites(Predicate<String> ofCrew) {
        written.removeIf(last -> ofCrew.test(last.crew()));
    }

    void put(WriteEntry write) {
        table.put(write);
        index(write);
    }

    void remove(WriteEntry write) {
        table.remove(write.assignment().sequence());
        write.assignment().lines().forEach(line -> byCrew.remove(line.crew()));
    }

    private static Stream<LastWriteEntry> linesOf(WriteEntry write) {
        var author = new Authorship(write.assignment().by(), write.assignment().proposal());
        return write.assignment().lines().stream().map(line -> new LastWriteEntry(line.crew(), line.line(), author));
    }

    private void index(WriteEntry write) {
        write.assignment().lines().forEach(line -> byCrew.put(line.crew(), write));
    }
}
