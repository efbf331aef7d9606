package io.firstlook.dispatch.facts;

import io.firstlook.dispatch.board.Authorship;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Assignment.LineWrite;
import io.firstlook.dispatch.state.Entry.LastWriteEntry;
import io.firstlook.dispatch.state.Entry.WriteEntry;
import io.firstlook.dispatch.store.EntryStore;
import io.firstlook.dispatch.store.EntryTable;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The groups that are on their way to the OMS and back. A crew is in at most one. */
public final class InFlightWrites {
    private final EntryTable<Long, WriteEntry> table;
    private final EntryTable<String, LastWriteEntry> written;
    private final Map<String, WriteEntry> byCrew = new HashMap<>();

    /** Not stored: after a restart a refused line stays among those sent, which errs towards no lock. */
    private final Map<Assignment, Instant> refusedAt = new LinkedHashMap<>();

    public InFlightWrites(EntryStore store) {
        table = store.table(WriteEntry.class, entry -> entry.assignment().sequence());
        written = store.table(LastWriteEntry.class, LastWriteEntry::crew);
        table.all().forEach(this::index);
    }

    public Collection<WriteEntry> all() {
        return table.all();
    }

    @Nullable
    public WriteEntry get(long sequence) {
        return table.get(sequence);
    }

    long changes() {
        return table.changes() + written.changes();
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
        return write == null ? written.find(crew) : Optional.of(lineIn(write.assignment(), crew));
    }

    public void taken(Assignment write, String crew) {
        written.put(lineIn(write, crew));
    }

    public void refused(Assignment write, Instant now) {
        refusedAt.put(write, now);
    }

    /** Forgets the writes that were refused before this time, and returns their lines. */
    public List<LineWrite> takeRefused(Instant before) {
        List<Assignment> old = refusedAt.keySet().stream()
                .filter(write -> before.isAfter(refusedAt.get(write)))
                .toList();
        old.forEach(refusedAt::remove);
        return old.stream().flatMap(write -> write.lines().stream()).toList();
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
        write.assignment().crews().forEach(byCrew::remove);
    }

    private static LastWriteEntry lineIn(Assignment write, String crew) {
        return new LastWriteEntry(crew, write.lineOf(crew).line(), new Authorship(write.by(), write.proposal()));
    }

    private void index(WriteEntry write) {
        write.assignment().crews().forEach(crew -> byCrew.put(crew, write));
    }
}
