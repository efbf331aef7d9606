package io.firstlook.dispatch.facts;

import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.event.Version;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.state.Entry.CrewEntry;
import io.firstlook.dispatch.state.Entry.HeadingEntry;
import io.firstlook.dispatch.state.Entry.RosterEntry;
import io.firstlook.dispatch.state.Entry.WriteEntry;
import io.firstlook.dispatch.state.WorkingDay;
import io.firstlook.dispatch.store.EntryStore;
import io.firstlook.dispatch.store.EntryTable;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Shift;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The newest known state of each crew, as the OMS and the roster give it. */
public final class Crews {
    /** A write that timed out may still land, so a few earlier ones are remembered beside the last. */
    private static final int SENT_LINES_KEPT = 4;

    private final EntryTable<String, CrewEntry> table;
    private final EntryTable<String, RosterEntry> rosters;
    private final EntryTable<String, HeadingEntry> headings;
    private final Map<String, CrewSeen> present = new TreeMap<>();
    private final Map<String, List<String>> lines = new HashMap<>();
    private final Map<String, Set<String>> holders = new HashMap<>();
    private final Set<String> touched = new TreeSet<>();

    public Crews(EntryStore store) {
        table = store.table(CrewEntry.class, CrewEntry::id);
        rosters = store.table(RosterEntry.class, entry -> entry.roster().crew());
        headings = store.table(HeadingEntry.class, HeadingEntry::crew);
        table.all().forEach(this::index);
    }

    @Nullable
    public CrewSeen get(String id) {
        return present.get(id);
    }

    /** In the order of their ids. */
    public Collection<CrewSeen> all() {
        return Collections.unmodifiableCollection(present.values());
    }

    long changes() {
        return table.changes() + headings.changes();
    }

    /** Notes that what is shown of the crew may be out of date. */
    public void touch(String id) {
        touched.add(id);
    }

    public void touchAll() {
        touched.addAll(present.keySet());
    }

    /** The crews that have changed or been touched since the last call. */
    public List<String> takeTouched() {
        List<String> ids = List.copyOf(touched);
        touched.clear();
        return ids;
    }

    @Nullable
    public String keptOn(String crew) {
        HeadingEntry heading = headings.get(crew);
        return heading != null && heading.kept() ? heading.ticket() : null;
    }

    @Nullable
    public HeadingEntry headingOf(String crew) {
        return headings.get(crew);
    }

    /** In the order of their crews' ids. */
    public List<HeadingEntry> headings() {
        return headings.all().stream()
                .sorted(Comparator.comparing(HeadingEntry::crew))
                .toList();
    }

    public void head(String crew, @Nullable HeadingEntry heading) {
        if (heading == null) {
            headings.remove(crew);
        } else {
            headings.put(heading);
        }
        table.find(crew).ifPresent(this::index);
        touch(crew);
    }

    /** The crews whose lines hold this ticket. There are two while a move is half seen. */
    public Set<String> holding(String ticket) {
        return Collections.unmodifiableSet(holders.getOrDefault(ticket, Set.of()));
    }

    public boolean isNews(String id, Version version) {
        CrewEntry old = table.get(id);
        return old == null || version.isAfter(old.version());
    }

    public void record(CrewSeen seen, Now now) {

        String id = seen.id();
        Crew was = present.getOrDefault(id, seen).crew();
        WorkingDay day =
                WorkingDay.after(storedDay(id).orElse(null), was, seen.crew(), shiftOf(seen, now.storm()), now.storm());
        table.put(new CrewEntry(
                id, seen.version(), seen, sentTo(id), now.wall(), lastWrite(id), failedWrite(id), null, day));
        head(id, headings.get(id));
    }

    public void left(String id, Version version, Instant now) {
        table.put(new CrewEntry(id, version, null, List.of(), now, lastWrite(id), null, null, null));
        head(id, null);
    }

    /** Keeps the crew and its line, though the OMS dropped it at this version. It gets nothing new until there is later word. */
    public void miss(CrewSeen seen, Version version, Instant now) {
        String id = seen.id();
        String why = seen.status() == CrewStatus.OFF_SHIFT ? null : "it has vanished from the OMS.";
        CrewSeen kept = seen.withVersion(version).withUnreadable(why);
        table.edit(
                id,
                entry -> entry.withVersion(version)
                        .withSeen(kept)
                        .withMissingSince(Objects.requireNonNullElse(entry.missingSince(), now)));
        head(id, headings.get(id));
    }

    /** Those that are kept although the OMS has dropped them. */
    public List<CrewEntry> missing() {
        return table.all().stream()
                .filter(entry -> entry.missingSince() != null)
                .sorted(Comparator.comparing(CrewEntry::id))
                .toList();
    }

    /** Returns whether the roster was newer than the one held. */
    public boolean record(CrewEvent.Rostered roster) {
        RosterEntry old = rosters.get(roster.crew());
        boolean newer = old == null || roster.version().isAfter(old.roster().version());
        if (newer) {
            rosters.put(new RosterEntry(roster));
        }
        return newer;
    }

    public List<List<String>> sentTo(String id) {
        return table.find(id).map(CrewEntry::sent).orElse(List.of());
    }

    public void rememberSent(String id, List<String> line) {
        List<List<String>> sent = new ArrayList<>(sentTo(id));
        sent.add(line);
        setSent(id, sent.stream().skip(Math.max(0, sent.size() - SENT_LINES_KEPT)));
        touch(id);
    }

    public void forgetSent(String id, Predicate<List<String>> settled) {
        setSent(id, sentTo(id).stream().filter(settled.negate()));
    }

    public Answer.@Nullable Settled lastWrite(String id) {
        return table.find(id).map(CrewEntry::lastWrite).orElse(null);
    }

    /** The last write to the crew, if it has failed. */
    public @Nullable WriteEntry failedWrite(String id) {
        return table.find(id).map(CrewEntry::failedWrite).orElse(null);
    }

    public void settle(String id, WriteEntry write, Answer.Settled outcome) {
        WriteEntry failed = outcome.outcome() == WriteOutcome.WRITTEN ? null : write;
        table.edit(id, entry -> entry.withLastWrite(outcome).withFailedWrite(failed));
        touch(id);
    }

    /** The roster's hours, else the OMS's. */
    public CrewCalendar calendarOf(CrewSeen seen) {
        RosterEntry entry = rosters.get(seen.id());
        CrewCalendar own = seen.crew().calendar();
        return entry == null ? own : entry.roster().over(own);
    }

    public boolean isRostered(CrewSeen seen) {
        RosterEntry entry = rosters.get(seen.id());
        return entry != null && entry.roster().calendar().hasHours();
    }

    public Shift shiftOf(CrewSeen seen, Instant now) {
        return calendarOf(seen).shiftAt(now);
    }

    /** Its work since its last rest, unless that is over. */
    public Optional<WorkingDay> dayOf(CrewSeen seen, Instant now) {
        return storedDay(seen.id()).filter(day -> day.goesOn(shiftOf(seen, now), now));
    }

    /** With no other base, a shift ends where it began. */
    CrewCalendar calendarWithBase(CrewSeen seen, Instant now) {
        CrewCalendar calendar = calendarOf(seen);
        return calendar.base() != null || !calendar.hasHours()
                ? calendar
                : calendar.withBase(dayOf(seen, now)
                        .map(WorkingDay::from)
                        .orElse(seen.crew().anchor().position()));
    }

    private Optional<WorkingDay> storedDay(String id) {
        return table.find(id).map(CrewEntry::day);
    }

    Set<String> skillsOf(CrewSeen seen) {
        RosterEntry entry = rosters.get(seen.id());
        return entry == null || entry.roster().skills().isEmpty()
                ? seen.crew().skills()
                : entry.roster().skills();
    }

    public boolean isOnShift(CrewSeen seen, Instant now) {
        return seen.status() != CrewStatus.OFF_SHIFT && shiftOf(seen, now).covers(now);
    }

    /** Drops the markers of crews that left long ago, and the spent rosters of crews that are not here. */
    public void forgetLeft(Now now, Duration keep) {
        table.removeIf(entry ->
                entry.seen() == null && entry.since().isBefore(now.wall().minus(keep)));
        rosters.removeIf(entry -> table.get(entry.roster().crew()) == null
                && entry.roster().daily().isEmpty()
                && entry.roster().shifts().stream()
                        .allMatch(shift -> shift.endOrMax().isBefore(now.storm().minus(keep))));
    }

    private void setSent(String id, Stream<List<String>> sent) {
        table.edit(id, entry -> entry.withSent(sent.toList()));
    }

    private void index(CrewEntry entry) {
        CrewSeen seen = entry.seen();
        present.compute(entry.id(), (id, old) -> seen);
        List<String> line = seen == null ? List.of() : CrewLine.followed(seen, keptOn(entry.id()));
        List<String> old = seen == null ? lines.remove(entry.id()) : lines.put(entry.id(), line);
        if (old != null) {
            for (String ticket : old) {
                holders.computeIfPresent(
                        ticket, (key, crews) -> crews.remove(entry.id()) && crews.isEmpty() ? null : crews);
            }
        }
        line.forEach(ticket ->
                holders.computeIfAbsent(ticket, key -> new TreeSet<>()).add(entry.id()));
    }
}
