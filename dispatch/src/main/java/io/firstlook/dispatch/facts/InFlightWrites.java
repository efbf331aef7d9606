package io.firstlook.dispatch.facts;

import io.firstlook.dispatch.board.Authorship;
import io.firstlook.dispatch.output.Assignment.LineWrite;
import io.firstlook.dispatch.state.Entry.LastWriteEntry;
import io.firstlook.dispatch.state.Entry.WriteEntry;
import io.firstlook.dispatch.store.EntryTable;
import io.firstlook.dispatch.store.Outputs;
import io.firstlook.dispatch.store.StoredEntries;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The groups that are on their way to the OMS and back. A crew is in at most one. */
public final class InFlightWrites {
    private final EntryTable<Long, WriteEntry> table;
    private final EntryTable<String, LastWriteEntry> written;
    private final Map<String, WriteEntry> byCrew = new HashMap<>();

    public InFlightWrites(StoredEntries stored, Outputs outputs) {
        table = new EntryTable<>(WriteEntry.class, entry -> entry.assignment().sequence(), stored, outputs);
        written = new EntryTable<>(LastWriteEntry.class, LastWriteEntry::crew, stored, outputs);
        table.all().forEach(this::index);
    }

    public Collection<WriteEntry> all() {
        return table.all();
    }

    @Nullable
    public WriteEntry get(long sequence) {
        return table.get(sequence);
    }

    public boolean isEmpty() {
        return byCrew.isEmpty();
    }

    public boolean has(String crew) {
        return byCrew.containsKey(crew);
    }

    @Nullable
    public WriteEntry of(String crew) {
        return byCrew.get(crew);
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

    public void taken(WriteEntry write) {
        linesOf(write).forEach(written::put);
    }

    /** How many crews had their last line from this author. */
    public long takenFrom(Authorship author) {
        return written.all().stream()
                .filter(last -> last.author().equals(author))
                .count();
    }

    public void forgetWrites(Predicate<String> ofCrew) {
        written.removeIf(last -> ofCrew.test(last.crew()));
    }

    public void put(WriteEntry write) {
        table.put(write);
        index(write);
    }

    public void remove(WriteEntry write) {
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
