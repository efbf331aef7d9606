package io.firstlook.replay.actual;

import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.Sweep;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.event.Version;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.replay.play.TicketUpdate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows every ticket through its events, which may repeat. */
final class TicketLog {
    /** From a ticket's opening to its end. */
    static final class Spell {
        final String source;
        final String id;
        final Instant heardAt;
        final List<TicketUpdate> revisions = new ArrayList<>();
        String awc;

        @Nullable
        Ticket ticket;

        @Nullable
        TicketType type;

        @Nullable
        Ending ending;

        @Nullable
        Instant endedAt;

        @Nullable
        Instant clearedAt;

        /** The ticket that it was merged into. */
        @Nullable
        String parent;

        @Nullable
        String crew;

        @Nullable
        Instant arrivedAt;

        private int customers;

        private Spell(String source, int earlier, String awc, Instant heardAt) {
            this.source = source;
            this.id = earlier == 0 ? source : source + "#" + (earlier + 1);
            this.awc = awc;
            this.heardAt = heardAt;
        }

        /** A reopened ticket keeps its first report's time, which is not when this wait began. */
        Instant reportedAt() {
            return ticket == null || !id.equals(source)
                    ? heardAt
                    : Objects.requireNonNullElse(ticket.reportedAt(), heardAt);
        }
    }

    private final Map<String, List<Spell>> spells = new HashMap<>();
    private final Map<String, Version> versions = new HashMap<>();

    void add(String awc, TicketEvent event, Instant at) {
        if (event instanceof TicketEvent.TicketOpen open) {
            Ticket ticket = open.ticket();
            opened(awc, ticket.id(), open.version(), ticket.type(), at).ifPresent(spell -> revise(spell, ticket, at));
        } else if (event instanceof TicketEvent.TicketSetAside aside) {
            var unused = opened(awc, aside.id(), aside.version(), aside.type(), at);
        } else if (event instanceof TicketEvent.TicketEnded ended) {
            // The two halves of a move may be read in either order, and with one version.
            latest(ended.id())
                    .filter(spell -> spell.awc.equals(awc))
                    .ifPresent(spell -> end(spell, ended.version(), ended.ending(), ended.parent(), at));
        } else if (event instanceof Sweep sweep) {
            all().filter(spell -> spell.awc.equals(awc))
                    .forEach(spell -> end(spell, sweep.olderThan(), Ending.DELETED, null, at));
        }
    }

    Stream<Spell> all() {
        return spells.values().stream().flatMap(List::stream);
    }

    /** The spell that a crew's word of this time is about. */
    Optional<Spell> at(String ticket, Instant time) {
        return spells.getOrDefault(ticket, List.of()).stream()
                .reduce((earlier, later) -> later.heardAt.isAfter(time) ? earlier : later);
    }

    /** A merge answers nobody, so a ticket that was merged before a crew came fares as the one that took it in. */
    Spell fateOf(Spell spell) {
        Set<Spell> seen = new HashSet<>();
        Spell fate = spell;
        while (fate.parent != null && fate.endedAt != null && fate.arrivedAt == null && seen.add(fate)) {
            fate = at(fate.parent, fate.endedAt).orElse(fate);
        }
        return fate;
    }

    private Optional<Spell> latest(String ticket) {
        return at(ticket, Instant.MAX);
    }

    private Optional<Spell> opened(String awc, String id, Version version, @Nullable TicketType type, Instant at) {
        Version known = versions.get(id);
        Spell spell = latest(id).orElse(null);
        boolean repeat = version.equals(known) && spell != null && spell.awc.equals(awc);
        if (repeat || (known != null && known.isAfter(version))) {
            return Optional.empty();
        }
        versions.put(id, version);
        if (spell == null || (spell.ending != null && spell.ending != Ending.MOVED)) {
            List<Spell> earlier = spells.computeIfAbsent(id, key -> new ArrayList<>());
            spell = new Spell(id, earlier.size(), awc, at);
            earlier.add(spell);
        }
        spell.awc = awc;
        spell.ending = null;
        spell.endedAt = null;
        if (type != null && (spell.type == null || type.compareTo(spell.type) < 0)) {
            spell.type = type;
        }
        return Optional.of(spell);
    }

    private static void revise(Spell spell, Ticket ticket, Instant at) {
        if (spell.ticket != null && ticket.customers() != spell.customers) {
            spell.revisions.add(new TicketUpdate(spell.id, at, ticket.customers()));
        }
        spell.customers = ticket.customers();
        spell.ticket = ticket.toBuilder()
                .id(spell.id)
                .type(Objects.requireNonNull(spell.type))
                .customers(Objects.requireNonNullElse(spell.ticket, ticket).customers())
                .build();
    }

    private void end(Spell spell, Version version, Ending ending, @Nullable String parent, Instant at) {
        if (spell.ending == null && version.isAfter(Objects.requireNonNull(versions.get(spell.source)))) {
            versions.put(spell.source, version);
            spell.ending = ending;
            spell.parent = parent;
            spell.endedAt = at;
        }
    }
}
