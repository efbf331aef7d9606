package io.firstlook.oms.mirror;

import io.firstlook.dispatch.event.CrewEvent.Rostered;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.dispatch.event.Sweep;
import io.firstlook.oms.mapping.Placement;
import io.firstlook.oms.mapping.Row;
import io.firstlook.oms.mapping.RowFaults;
import io.firstlook.oms.mapping.RowReader;
import io.firstlook.oms.mapping.Table;
import io.firstlook.planner.model.Crew;
import java.time.Clock;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The connector's copy of the OMS. Every way in does the same three things with it: {@link #put} and {@link #remove} rows,
 * {@link #settle} where the OMS was consistent, and {@link #commit}. Events are whole states, made only when settling, so no
 * one sees half of a change. Not thread-safe. After an exception, throw it away and load another.
 */
public final class Mirror {
    private static final String SOURCE = "source";
    private static final String BOOKMARK = "bookmark";

    private final RowReader reader;
    private final Outbox outbox;
    private final SavedState state;
    private final MirroredRows rows;
    private final EventSender sender;
    private final SeenFields fields;
    private final CrewAnchors anchors;
    private final TicketEventMaker tickets;
    private final CrewEventMaker crews;
    private final Set<Subject> unsent = new LinkedHashSet<>();
    private final Set<Subject> toRepeat = new HashSet<>();
    private final Map<Feed, Sweep> sweeps = new EnumMap<>(Feed.class);
    private final Map<String, Rostered> rosters = new HashMap<>();
    private final Map<Table, List<String>> required = new EnumMap<>(Table.class);

    private Set<Subject> lastHeld = Set.of();
    private Instant completeAt = Instant.MIN;
    private @Nullable RowComparison comparison;
    private @Nullable Doubt doubt;

    /**
     * A reason to compare the copy with the OMS soon.
     *
     * @param fault what is wrong with the source, if anything is
     */
    public record Doubt(@Nullable String fault) {}

    /**
     * @param source names the way in. Rows that came another way are dropped, since their keys mean nothing to this one.
     * @param saved all that an earlier mirror gave to {@link Outbox#commit}
     */
    public Mirror(String source, Map<String, String> saved, Placement placement, Outbox outbox, Clock clock) {
        this.outbox = outbox;
        reader = placement.reader();
        state = new SavedState(saved);
        fields = new SeenFields(reader.mapping(), state);
        reader.distrust(fields::isUnseen);
        rows = new MirroredRows(reader, state);
        sender = new EventSender(state, outbox, placement.awcs(), clock);

        anchors = new CrewAnchors(placement.territories());
        tickets = new TicketEventMaker(reader, placement, rows, sender, outbox, anchors);
        crews = new CrewEventMaker(reader, placement, rows, sender, outbox);

        // The codes or boundaries may have changed since, and some subjects may have been held back.
        unsent.addAll(rows.subjects());
        Arrays.stream(Feed.values()).flatMap(sender::subjects).forEach(unsent::add);
        if (!source.equals(state.take(SOURCE, String.class).get(""))) {
            Arrays.stream(Table.values()).forEach(table -> removeOlder(table, Long.MAX_VALUE));
            state.put(SOURCE, source);
            state.put(BOOKMARK, null);
        }
    }

    /** The crews that dispatch has been told of, by id. */
    public static Map<String, Crew> crewsIn(Map<String, String> saved, RowReader reader) {
        var state = new SavedState(saved);
        var rows = new MirroredRows(reader, state);
        Map<String, Crew> crews = new HashMap<>();
        state.take(EventSender.prefix(Feed.CREWS), LastSent.class).forEach((id, last) -> {
            LastSent.Trail trail = last.trail();
            if (last.awc() != null && trail != null) {
                Row row = Objects.requireNonNullElse(rows.rowOf(Subject.crew(id)), Row.EMPTY);
                crews.put(id, reader.crew(id, row, trail::anchor, new RowFaults()));
            }
        });
        return crews;
    }

    /**
     * Takes a row's new state, and returns whom it concerns.
     *
     * @param stamp for {@link #removeOlder}
     */
    public Set<Subject> put(Table table, String key, Row given, long stamp) {
        if (fields.note(table, given)) {
            // The rows that left this field out have a new meaning.
            Map.copyOf(rows.of(table)).forEach((held, row) -> touch(rows.put(table, held, row.row(), row.stamp())));
        }
        adoptFoundRow(table, key, given);
        MirroredRows.Stamped old = rows.of(table).get(key);
        Row row = completed(table, given, old == null ? Row.EMPTY : old.row());
        if (old != null && old.values().equals(row.values())) {
            if (old.stamp() != stamp) {
                rows.put(table, key, row, stamp);
            }
            return Set.of();
        }
        noteChange(table, key, row);
        if (old == null && reader.isHistory(table, row)) {
            return Set.of();
        }
        reader.faultOf(table, row).ifPresent(fault -> outbox.unusable(table, reader.id(table, row), row, fault));
        return touch(rows.put(table, key, row, stamp));
    }

    public Set<Subject> remove(Table table, String key) {
        if (doubt == null && !rows.of(table).containsKey(key) && rows.hasFoundRows(table)) {
            // A delete brings only its key, which may be that of a row held under a found one.
            doubt = new Doubt(null);
        }
        noteChange(table, key, Row.EMPTY);
        return touch(rows.remove(table, key));
    }

    /** The rows, by key, that were taken before one of their columns was mapped. */
    public Map<String, Row> lackingColumns(Table table) {
        List<String> columns = reader.mapping().columnsOf(table);
        Map<String, Row> lacking = new HashMap<>();
        rows.of(table).forEach((key, stamped) -> lacking.put(key, stamped.row()));
        lacking.values().removeIf(row -> columns.stream().allMatch(row::has));
        return lacking;
    }

    /** Removes the rows that a snapshot did not bring again, or that a truncation took. */
    public void removeOlder(Table table, long stamp) {
        Map.copyOf(rows.of(table)).forEach((key, row) -> {
            if (row.stamp() < stamp) {
                remove(table, key);
            }
        });
    }

    /** Makes these all the rows of the table. */
    public void replace(Table table, Map<String, Row> byKey) {
        for (String key : List.copyOf(rows.of(table).keySet())) {
            if (!byKey.containsKey(key)) {
                remove(table, key);
            }
        }
        byKey.forEach((key, row) -> put(table, key, row, 0));
    }

    /**
     * Says that the table is now complete. A new epoch begins, all its tickets or crews are sent again, and a sweep follows
     * them, which removes even those that dispatch has from a connector whose memory is lost.
     */
    public void startOver(Table table) {
        if (table == Table.TICKETS || table == Table.CREWS) {
            repeat(table == Table.TICKETS ? Feed.TICKETS : Feed.CREWS, false);
        }
    }

    public void settle() {
        settle(Set.of());
    }

    /** Sends what has changed, under one version. Those that are held wait for a later call. */
    public void settle(Set<Subject> held) {
        lastHeld = Set.copyOf(held);
        fields.report(outbox);
        if (!held.containsAll(unsent)) {
            sender.nextPosition();
            int awcsKnown = sender.awcs().size();
            List<Subject> dueCrews = takeDue(Feed.CREWS, held);
            dueCrews.forEach(this::sendCrew);
            if (!dueCrews.isEmpty()) {
                judgeTicketsAgain(anchors.refresh());
            }
            List<Subject> dueTickets = takeDue(Feed.TICKETS, held);
            dueTickets.forEach(ticket -> tickets.send(ticket, toRepeat.remove(ticket)));
            if (sender.awcs().size() > awcsKnown) {
                sender.subjects(Feed.TICKETS)
                        .filter(ticket -> sender.awcOf(ticket) == null && !unsent.contains(ticket))
                        .toList()
                        .forEach(ticket -> tickets.send(ticket, false));
            }
            dueCrews.forEach(crew -> rows.dropHistory(crew, unsent::contains));
            dueTickets.forEach(ticket -> rows.dropHistory(ticket, unsent::contains));
        }
        if (toRepeat.isEmpty()) {
            sweeps.forEach(sender::everyAwc);
            sweeps.clear();
        }
    }

    /** Tells every AWC that all that the OMS had at this time has been sent. */
    public void beat(Instant completeAt) {
        this.completeAt = completeAt;
        for (Feed feed : Feed.values()) {
            sender.everyAwc(feed, new Heartbeat(feed, completeAt));
        }
    }

    /** The time of the last {@link #beat}. */
    public Instant completeAt() {
        return completeAt;
    }

    /** What has cast doubt on the copy since the last call. */
    public Optional<Doubt> takeDoubt() {
        Optional<Doubt> taken = Optional.ofNullable(doubt);
        doubt = null;
        return taken;
    }

    /** Begins a comparison, in place of any other. */
    public RowComparison compare() {
        comparison = new RowComparison(rows, reader);
        return comparison;
    }

    /**
     * Sends every ticket and crew again, with a sweep behind them.
     *
     * @param confirmed whether the copy has just been compared with the OMS at a person's wish
     */
    public void repeatAll(boolean confirmed) {
        repeat(Feed.TICKETS, confirmed);
        repeat(Feed.CREWS, confirmed);
        settle(lastHeld);
    }

    /** Passes a crew's shifts and skills to its AWC, now and whenever it joins another. */
    public void roster(Rostered roster) {
        if (!roster.equals(rosters.put(roster.crew(), roster))) {
            sendRoster(roster.crew());
        }
    }

    /** How far the source had got under the last mirror; empty if it has yet to start. It can be taken once. */
    public <T> Optional<T> takeBookmark(Class<T> type) {
        return Optional.ofNullable(state.take(BOOKMARK, type).get(""));
    }

    public void bookmark(Object position) {
        save(BOOKMARK, position);
    }

    /** Adds to what the next commit saves. */
    public void save(String key, Object value) {
        state.put(key, value);
    }

    /** Makes the events, the rows and the bookmark durable, all or none. */
    public void commit() {
        state.commit(outbox);
    }

    /** Ends the comparison, mends the copy, and tells dispatch. */
    public void mend(List<RowComparison.Repair> repairs) {
        comparison = null;
        for (RowComparison.Repair repair : repairs) {
            MirroredRows.Stamped old = rows.of(repair.table()).get(repair.key());
            touch(
                    repair.right() == null
                            ? rows.remove(repair.table(), repair.key())
                            : rows.put(repair.table(), repair.key(), repair.right(), old == null ? 0 : old.stamp()));
        }
        settle(lastHeld);
    }

    private void repeat(Feed feed, boolean confirmed) {
        sender.nextEpoch();
        sweeps.put(feed, new Sweep(feed, sender.version(), confirmed));
        sender.subjects(feed).forEach(toRepeat::add);
        unsent.addAll(toRepeat);
    }

    private void adoptFoundRow(Table table, String key, Row row) {
        String id = rows.hasFoundRows(table) ? reader.id(table, row) : null;
        MirroredRows.Stamped found = id == null ? null : rows.of(table).get(MirroredRows.foundKey(id));
        if (id != null && found != null) {
            noteChange(table, key, row);
            touch(rows.remove(table, MirroredRows.foundKey(id)));
            if (!rows.of(table).containsKey(key)) {
                rows.put(table, key, found.row(), found.stamp());
            }
        }
    }

    /** A column that was renamed keeps its last value, so that no emergency leaves the plan and no line comes apart meanwhile. */
    private Row completed(Table table, Row given, Row earlier) {
        List<String> lacking = required.computeIfAbsent(table, reader.mapping()::requiredOf).stream()
                .filter(column -> !given.has(column))
                .toList();
        if (lacking.isEmpty()) {
            return given.over(earlier);
        }
        doubt = new Doubt("the OMS sends " + table.label() + " without " + String.join(", ", lacking));
        return given.over(earlier).filledFrom(earlier, lacking);
    }

    private void noteChange(Table table, String key, Row row) {
        if (comparison != null) {
            MirroredRows.Stamped old = rows.of(table).get(key);
            comparison.noteChange(table, row);
            comparison.noteChange(table, old == null ? Row.EMPTY : old.row());
        }
    }

    private void sendCrew(Subject crew) {
        String before = sender.awcOf(crew);
        crews.send(crew, toRepeat.remove(crew));
        anchors.note(crew.id(), sender.last(crew));
        if (!Objects.equals(before, sender.awcOf(crew))) {
            rows.linksOf(crew).forEach(link -> unsent.add(Subject.ticket(link.ticket())));
            sendRoster(crew.id());
        }
    }

    private void judgeTicketsAgain(Set<String> awcs) {
        if (!awcs.isEmpty()) {
            sender.subjects(Feed.TICKETS)
                    .filter(ticket -> awcs.contains(sender.awcOf(ticket)))
                    .forEach(unsent::add);
        }
    }

    private void sendRoster(String crew) {
        String awc = sender.awcOf(Subject.crew(crew));
        Rostered roster = rosters.get(crew);
        if (awc != null && roster != null) {
            sender.crew(awc, roster);
        }
    }

    private List<Subject> takeDue(Feed feed, Set<Subject> held) {
        List<Subject> due = unsent.stream()
                .filter(subject -> subject.feed() == feed && !held.contains(subject))
                .toList();
        due.forEach(unsent::remove);
        return due;
    }

    private Set<Subject> touch(Set<Subject> subjects) {
        unsent.addAll(subjects);
        return subjects;
    }
}
