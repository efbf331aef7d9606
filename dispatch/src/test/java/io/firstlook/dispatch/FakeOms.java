package io.firstlook.dispatch;

import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.Event;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.event.Version;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Shift;
import io.firstlook.planner.model.Ticket;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** An OMS in memory. Its changes wait in two feeds until a test delivers them. */
final class FakeOms {
    static final class Row {
        Place anchor;
        CrewStatus status = CrewStatus.AVAILABLE;
        Instant confirmedAt;
        List<String> line = List.of();
        List<String> cleared = List.of();
        List<String> declined = List.of();
        long revision;
        long publish;
        Set<String> skills = Set.of();
        String unreadable;
    }

    final Map<String, Ticket> open = new TreeMap<>();
    final Map<String, Row> crews = new TreeMap<>();
    final List<Event> ticketFeed = new ArrayList<>();
    final List<Event> crewFeed = new ArrayList<>();
    final Set<Long> made = new HashSet<>();

    /** Each line that a crew got by no write of ours, while its row named none. */
    final Set<List<Object>> gotOtherwise = new HashSet<>();

    /** The tickets that it gives to no crew, and the crews whose lines it will not change. */
    final Set<String> poisoned = new HashSet<>();

    boolean namesTheTicket;
    int refused;

    private final Supplier<Instant> clock;
    private long position;

    FakeOms(Supplier<Instant> clock) {
        this.clock = clock;
    }

    Version nextVersion() {
        return new Version(1, ++position);
    }

    void report(Ticket ticket) {
        open.put(ticket.id(), ticket);
        ticketFeed.add(new TicketEvent.TicketOpen(nextVersion(), ticket));
    }

    void end(String ticket, Ending ending) {
        open.remove(ticket);
        ticketFeed.add(new TicketEvent.TicketEnded(nextVersion(), ticket, ending, null));
    }

    void hire(String id, double km) {
        crews.put(id, new Row());
        change(id, crew -> crew.anchor = new Place(id, Street.km(km)));
    }

    List<String> line(String crew) {
        return crews.get(crew).line;
    }

    void setLine(String id, List<String> line) {
        change(id, crew -> crew.line = line);
    }

    void setStatus(String id, CrewStatus status) {
        change(id, crew -> {
            crew.status = status;
            crew.confirmedAt = clock.get();
        });
    }

    void arrive(String id) {
        Ticket site = open.get(line(id).get(0));
        if (site != null) {
            crews.get(id).anchor = site.place();
        }
        setStatus(id, CrewStatus.ON_SITE);
    }

    /** The crew's row changes, and then its ticket's. */
    void clear(String id) {
        String site = line(id).get(0);
        change(id, crew -> {
            crew.status = CrewStatus.CLEARED;
            crew.confirmedAt = clock.get();
            crew.cleared = List.of(site);
            crew.line = without(crew.line, site);
        });
        if (open.containsKey(site)) {
            end(site, Ending.ASSESSED);
        }
    }

    void decline(String id) {
        String site = line(id).get(0);
        change(id, crew -> {
            crew.status = CrewStatus.AVAILABLE;
            crew.declined =
                    Stream.concat(crew.declined.stream(), Stream.of(site)).toList();
            crew.line = without(crew.line, site);
        });
    }

    /** Writes on the conditions that {@link Assignment} states. */
    Command.WriteResult write(Assignment assignment) {
        List<String> group =
                assignment.lines().stream().map(Assignment.LineWrite::crew).toList();
        if (clock.get().isAfter(assignment.deadline())) {
            return new Command.WriteResult(assignment.sequence(), WriteOutcome.EXPIRED, null);
        }
        if (!assignment.lines().stream().allMatch(line -> isAsExpected(line, group))) {
            return new Command.WriteResult(assignment.sequence(), WriteOutcome.REJECTED, "not as expected");
        }
        Optional<String> poison = assignment.lines().stream()
                .flatMap(line -> Stream.concat(
                        Stream.of(line.crew()),
                        line.line().stream().filter(id -> !line.expected().contains(id))))
                .filter(poisoned::contains)
                .findFirst();
        if (poison.isPresent()) {
            refused++;
            String what = namesTheTicket ? "ticket " + poison.get() : "it";
            return new Command.WriteResult(
                    assignment.sequence(), WriteOutcome.REJECTED, "the OMS refused " + what + ": a trigger says no");
        }
        made.add(assignment.sequence());
        assignment.lines().forEach(line -> make(assignment.sequence(), line));
        return new Command.WriteResult(assignment.sequence(), WriteOutcome.WRITTEN, null);
    }

    /** On no condition, as an API does that acts on a call long after it has timed out. */
    void make(long sequence, Assignment.LineWrite line) {
        change(line.crew(), crew -> {
            crew.line = line.line();
            crew.publish = sequence;
        });
    }

    Stream<String> holders(String ticket) {
        return crews.keySet().stream().filter(crew -> line(crew).contains(ticket));
    }

    static List<String> without(List<String> line, String ticket) {
        return line.stream().filter(id -> !id.equals(ticket)).toList();
    }

    private boolean isAsExpected(Assignment.LineWrite line, List<String> group) {
        Row crew = crews.get(line.crew());
        return crew.line.equals(line.expected())
                && crew.revision == line.revision()
                && (!line.diverts() || crew.status == line.status())
                && line.line().stream()
                        .filter(id -> !crew.line.contains(id))
                        .allMatch(id -> open.containsKey(id) && holders(id).allMatch(group::contains));
    }

    void change(String id, Consumer<Row> change) {
        Row row = crews.get(id);
        List<String> before = row.line;
        change.accept(row);
        if (row.publish == 0 && !before.equals(row.line)) {
            gotOtherwise.add(List.of(id, row.line));
        }
        row.revision += before.equals(row.line) ? 0 : 1;
        var crew = new Crew(id, row.anchor, row.status, row.confirmedAt, Shift.ALWAYS, row.skills, null, false, null);
        crewFeed.add(new CrewEvent.CrewSeen(
                nextVersion(), crew, row.line, row.revision, row.publish, row.cleared, row.declined, row.unreadable));
    }
}
