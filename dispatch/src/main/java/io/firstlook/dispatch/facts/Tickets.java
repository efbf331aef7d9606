package io.firstlook.dispatch.facts;

import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.event.Version;
import io.firstlook.dispatch.history.TicketHistory;
import io.firstlook.dispatch.state.Entry.TicketEntry;
import io.firstlook.dispatch.store.EntryStore;
import io.firstlook.dispatch.store.EntryTable;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The newest known state of each ticket, whatever order its events came in. */
public final class Tickets {
    private static final Version NEVER = new Version(Long.MIN_VALUE, Long.MIN_VALUE);

    /** It takes a pass over every ticket of the storm. */
    private static final Duration FORGET_EVERY = Duration.ofMinutes(15);

    private final boolean merge;
    private final EntryTable<String, TicketEntry> table;
    private final Map<String, Ticket> open = new HashMap<>();

    /** In the order of their arrival, which leaves a run little to sort. */
    private final Map<String, Ticket> withoutDetails = new LinkedHashMap<>();

    private final Set<String> emergencies = new TreeSet<>();
    private final Set<String> missing = new TreeSet<>();
    private Instant forgottenBefore = Instant.EPOCH;

    /** @param merge whether duplicates share a stop */
    public Tickets(boolean merge, EntryStore store) {
        this.merge = merge;
        table = store.table(TicketEntry.class, TicketEntry::id);
        table.all().forEach(this::index);
    }

    @Nullable
    public TicketEntry entry(String id) {
        return table.get(id);
    }

    long changes() {
        return table.changes();
    }

    public TicketHistory historyOf(String id) {
        TicketEntry entry = table.get(id);
        return entry == null || entry.history() == null ? TicketHistory.NONE : entry.history();
    }

    /** Makes several changes to one ticket, and stores it once. Returns whether it has changed. */
    public boolean amend(String id, Runnable changes) {
        return table.amend(id, changes);
    }

    /** Does nothing for an unknown ticket. */
    public void keep(String id, TicketHistory history) {
        table.edit(id, entry -> entry.withHistory(history));
    }

    public Collection<TicketEntry> entries() {
        return table.all();
    }

    /** The ticket, if it can be planned. */
    @Nullable
    public Ticket open(String id) {
        return open.get(id);
    }

    /** A ticket that is known to be open. */
    public Ticket get(String id) {
        return Objects.requireNonNull(open.get(id), id);
    }

    public Collection<Ticket> allOpen() {
        return Collections.unmodifiableCollection(open.values());
    }

    /** The open tickets. Each stays the same object until it changes, so two runs are quickly compared. */
    public Stream<Ticket> allWithoutDetails() {
        return withoutDetails.values().stream();
    }

    /** The ids of the open emergencies, in order. */
    public Stream<String> emergencies() {
        return emergencies.stream();
    }

    /** Whether it is open, and an emergency. */
    public boolean isEmergency(String id) {
        return emergencies.contains(id);
    }

    /** Whether it is known, and has arrived, become an emergency or ended after this wall time. */
    public boolean isNewsSince(String id, Instant time) {
        TicketEntry entry = table.get(id);
        return entry != null && entry.since().isAfter(time);
    }

    /** An open ticket's id, with its class if it is an emergency. */
    public String nameOf(String id) {
        TicketType type = get(id).type();
        return type.isEmergency() ? id + " (" + type.label() + ")" : id;
    }

    public boolean isOpen(String id) {
        return open.containsKey(id);
    }

    public List<String> openAmong(List<String> ids) {
        return ids.isEmpty() ? List.of() : ids.stream().filter(this::isOpen).toList();
    }

    public List<List<String>> openStops(List<List<String>> stops) {
        return stops.stream()
                .map(this::openAmong)
                .filter(stop -> !stop.isEmpty())
                .toList();
    }

    /** The tickets of a line that have not ended, as stops: neighbours that duplicate one another share one. */
    public List<List<String>> asStops(List<String> line) {
        List<List<String>> stops = new ArrayList<>();
        for (String id : line) {
            if (endingOf(id) != null) {
                continue;
            }
            if (!merge || stops.isEmpty() || !joins(id, stops.get(stops.size() - 1))) {
                stops.add(new ArrayList<>());
            }
            stops.get(stops.size() - 1).add(id);
        }
        return stops.stream().map(List::copyOf).toList();
    }

    /** Null for a ticket that is open, set aside or unknown. */
    @Nullable
    public Ending endingOf(String id) {
        TicketEntry entry = table.get(id);
        if (entry == null) {
            return null;
        }
        return entry.clearedBy() != null ? Ending.ASSESSED : entry.ending();
    }

    /** Whether it was reopened after this version, and no earlier than this time. */
    public boolean wasReopened(String id, Version after, Instant since) {
        TicketEntry entry = table.get(id);
        return entry != null
                && Objects.requireNonNullElse(entry.reopenedAt(), NEVER).isAfter(after)
                && !entry.since().isBefore(since);
    }

    public Optional<String> whyEnded(String id) {
        return endingOf(id) == null ? Optional.empty() : Optional.of(whyNotOpen(id));
    }

    /** Why the ticket cannot be planned, for a refusal. */
    public String whyNotOpen(String id) {
        Ending ending = endingOf(id);
        if (ending == null) {
            return "ticket " + id + (table.get(id) == null ? " is not in this AWC" : " is set aside");
        }
        return "ticket " + id
                + switch (ending) {
                    case ASSESSED -> " has been assessed";
                    case CLOSED -> " has closed";
                    case MOVED -> " has moved to another AWC";
                    case DELETED -> " was deleted from the OMS";
                };
    }

    public void record(TicketEvent.TicketOpen event, Now now) {
        needsAssessment(event.ticket().id(), event.version(), event.ticket(), null, now);
    }

    public void record(TicketEvent.TicketSetAside event, Now now) {
        needsAssessment(event.id(), event.version(), null, event, now);
    }

    public void record(TicketEvent.TicketEnded event, Instant now) {
        TicketEntry old = table.get(event.id());
        if (old == null || event.version().isAfter(old.version())) {
            end(event.id(), event.version(), event.ending(), now);
        } else if (old.ending() == null
                && old.version().isAfter(event.version())
                && event.version().isAfter(Objects.requireNonNullElse(old.reopenedAt(), NEVER))) {
            // The ending was overtaken by the reopening, which only now can be seen for what it was.
            put(old.withClearedBy(null).withReopenedAt(old.version()));
        }
    }

    public void end(String id, Version version, Ending ending, Instant now) {
        put(new TicketEntry(id, version, null, ending, null, null, null, now, null, null, null));
    }

    /** Keeps the ticket as it is, though the OMS dropped it at this version. Any later word of it ends the doubt. */
    public void miss(TicketEntry entry, Version version, Instant now) {
        put(entry.withVersion(version).withMissingSince(Objects.requireNonNullElse(entry.missingSince(), now)));
    }

    /** The ids of those that are kept although the OMS has dropped them. */
    public Set<String> missing() {
        return Collections.unmodifiableSet(missing);
    }

    /** Takes a ticket out of planning on its crew's word. */
    public void cleared(String id, String crew, Version crewVersion, Instant now) {
        TicketEntry old = table.get(id);
        if (old == null) {
            put(new TicketEntry(id, NEVER, null, null, null, crew, null, now, null, null, null));
        } else if (endingOf(id) == null && crewVersion.isAfter(Objects.requireNonNullElse(old.reopenedAt(), NEVER))) {
            put(old.withClearedBy(crew).withSince(now));
        }
    }

    /** Drops the markers that no redelivery can reach any more. */
    public void forgetEnded(Instant before, Predicate<String> stillNamed) {
        if (Duration.between(forgottenBefore, before).abs().compareTo(FORGET_EVERY) < 0) {
            return;
        }
        forgottenBefore = before;
        table.removeIf(entry -> entry.ticket() == null
                && entry.setAside() == null
                && entry.since().isBefore(before)
                && !stillNamed.test(entry.id()));
    }

    private void needsAssessment(
            String id,
            Version version,
            @Nullable Ticket given,
            TicketEvent.@Nullable TicketSetAside setAside,
            Now now) {
        TicketEntry old = table.get(id);
        Instant heardAt = old == null ? now.storm() : Objects.requireNonNullElse(old.heardAt(), now.storm());
        Ticket ticket = given == null ? null : reportedBy(heardAt, given);
        if (old == null) {
            put(new TicketEntry(id, version, ticket, null, setAside, null, null, now.wall(), heardAt, null, null));
        } else if (version.isAfter(old.version())) {
            boolean reopened = old.ending() != null;
            boolean news = reopened
                    || (old.clearedBy() == null
                            && isOfEmergencyClass(ticket, setAside)
                            && !isOfEmergencyClass(old.ticket(), old.setAside()));
            put(new TicketEntry(
                    id,
                    version,
                    ticket,
                    null,
                    setAside,
                    old.clearedBy(),
                    reopened ? version : old.reopenedAt(),
                    news ? now.wall() : old.since(),
                    heardAt,
                    null,
                    null));
        }
    }

    /** A report cannot be later than when we heard of it. An OMS whose times run ahead would lengthen every target. */
    private static Ticket reportedBy(Instant heardAt, Ticket ticket) {
        Instant reportedAt = ticket.reportedAt();
        return reportedAt != null && reportedAt.isAfter(heardAt)
                ? ticket.toBuilder().reportedAt(heardAt).build()
                : ticket;
    }

    private static boolean isOfEmergencyClass(@Nullable Ticket ticket, TicketEvent.@Nullable TicketSetAside aside) {
        TicketType type = ticket != null ? ticket.type() : aside == null ? null : aside.type();
        return type != null && type.isEmergency();
    }

    private boolean joins(String id, List<String> stop) {
        Ticket ticket = open(id);
        Ticket first = open(stop.get(0));
        return ticket != null && first != null && ticket.duplicates(first);
    }

    private void put(TicketEntry entry) {
        table.put(entry.withHistory(historyOf(entry.id())));
        index(entry);
    }

    private void index(TicketEntry entry) {
        Ticket ticket = open.compute(entry.id(), (id, old) -> entry.clearedBy() == null ? entry.ticket() : null);
        withoutDetails.compute(entry.id(), (id, old) -> ticket == null ? null : ticket.withoutDetails());
        emergencies.remove(entry.id());
        missing.remove(entry.id());
        if (ticket != null && ticket.type().isEmergency()) {
            emergencies.add(entry.id());
        }
        if (entry.missingSince() != null) {
            missing.add(entry.id());
        }
    }
}
