package io.firstlook.system.history;

import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.Event;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.event.Version;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * An OMS in a seeded storm, which keeps its own score by the manual's rules and with none of Firstlook's code. In each step
 * the crews act, and half a minute later the tickets' rows change.
 */
final class SeededOms {
    private static final Map<TicketType, Integer> TARGETS =
            Map.of(TicketType.FPS1, 30, TicketType.FPS2, 60, TicketType.FPS3, 120);
    private static final List<TicketType> TYPES =
            List.of(TicketType.FPS1, TicketType.FPS2, TicketType.FPS3, TicketType.SINGLE, TicketType.CRITICAL);

    /** From a report, or a reopening more than an hour after the end. */
    private static final class Call {
        Instant reported;
        Instant emergency;
        Instant due;
        Instant downgraded;
        Instant arrived;
        Instant ended;
        boolean assessed;
        Call parent;

        Call fate() {
            return parent == null ? this : parent.fate();
        }

        /** Of an emergency's clock. */
        Instant stop(Instant now) {
            return Stream.of(fate().arrived, fate().ended, downgraded, now)
                    .filter(Objects::nonNull)
                    .min(Instant::compareTo)
                    .orElseThrow();
        }
    }

    private static final class Row {
        Ticket ticket;
        Call call;
        Ending ending;
        Truck truck;
    }

    private static final class Truck {
        String id;
        Row site;
        Instant arrived;
        boolean entered;
        List<String> cleared = new ArrayList<>();
    }

    Instant now = Instant.parse("2022-09-24T04:00:00Z");
    private final Random random;
    private final List<Row> rows = new ArrayList<>();
    private final List<Call> calls = new ArrayList<>();
    private final List<Truck> trucks = List.of(new Truck(), new Truck());
    private final List<Event> feed = new ArrayList<>();
    private long position;

    SeededOms(long seed) {
        random = new Random(seed);
        for (Truck truck : trucks) {
            truck.id = "C" + trucks.indexOf(truck);
        }
    }

    /** The step's events, in the OMS's order. */
    List<Event> step(int mostMinutes) {
        feed.clear();
        now = now.plusSeconds(60L * (1 + random.nextInt(mostMinutes)));
        trucks.forEach(truck -> work(truck, now.minusSeconds(30)));
        for (int i = random.nextInt(4); i > 0; i--) {
            if (rows.isEmpty() || random.nextInt(3) == 0) {
                report();
            } else {
                change(rows.get(Math.max(0, rows.size() - 1 - random.nextInt(8))));
            }
        }
        return List.copyOf(feed);
    }

    /** Tickets, assessed, closed; and emergencies met, missed, and closed with no visit. */
    List<Integer> score(Instant now) {
        Predicate<Call> missed = call -> call.due != null && call.stop(now).isAfter(call.due);
        return Stream.<Predicate<Call>>of(
                        call -> true,
                        call -> call.fate().assessed,
                        call -> call.fate().ended != null && !call.fate().assessed,
                        call -> call.due != null
                                && !missed.test(call)
                                && call.stop(now).equals(call.fate().arrived),
                        missed,
                        call -> call.due != null && call.fate().ended != null && call.fate().arrived == null)
                .map(counted -> (int) calls.stream().filter(counted).count())
                .toList();
    }

    private void work(Truck truck, Instant at) {
        if (truck.site == null) {
            List<Row> free = rows.stream()
                    .filter(row -> row.ending == null && row.truck == null && row.call.reported.isBefore(at))
                    .toList();
            if (!free.isEmpty() && random.nextInt(3) == 0) {
                truck.site = free.get(Math.max(0, free.size() - 1 - random.nextInt(4)));
                truck.site.truck = truck;
                truck.arrived = at;
                truck.entered = false;
                show(truck, CrewStatus.EN_ROUTE, at.minusSeconds(10));
                if (random.nextBoolean()) {
                    enterArrival(truck);
                }
            }
        } else if (random.nextBoolean()) {
            Row row = truck.site;
            if (!truck.entered) {
                enterArrival(truck);
            }
            truck.cleared.add(row.ticket.id());
            truck.site = null;
            show(truck, CrewStatus.CLEARED, at);
            end(row, Ending.ASSESSED, null);
        }
    }

    private void enterArrival(Truck truck) {
        truck.entered = true;
        truck.site.call.arrived = truck.arrived;
        show(truck, CrewStatus.ON_SITE, truck.arrived);
    }

    private void show(Truck truck, CrewStatus status, Instant at) {
        Crew crew = Crew.builder(truck.id, new Position(44.6, -63.6))
                .status(status)
                .confirmedAt(at)
                .build();
        List<String> line = truck.site == null ? List.of() : List.of(truck.site.ticket.id());
        feed.add(new CrewEvent.CrewSeen(next(), crew, line, 0, 0, truck.cleared, List.of(), null));
    }

    private void report() {
        var row = new Row();
        row.ticket = new Ticket(
                "T" + rows.size(),
                new Position(44.6 + rows.size() / 1000.0, -63.5),
                5,
                TYPES.get(random.nextInt(5)),
                now,
                null);
        rows.add(row);
        begin(row);
        open(row);
    }

    private void change(Row row) {
        Call call = row.call;
        if (row.ending != null) {
            if (row.truck == null && call.parent == null) {
                if (row.ending != Ending.DELETED && now.isAfter(call.ended.plusSeconds(3600))) {
                    begin(row);
                }
                row.call.ended = null;
                row.ending = null;
                open(row);
            }
        } else if (row.truck != null) {
            if (row.truck.entered && call.due == null) {
                row.ticket = row.ticket.toBuilder().type(TicketType.FPS1).build();
                open(row);
                call.arrived = now;
            }
        } else {
            Row other = rows.get(random.nextInt(rows.size()));
            switch (random.nextInt(5)) {
                case 0 -> end(row, Ending.DELETED, null);
                case 1 -> end(row, Ending.CLOSED, null);
                case 2 ->
                    end(row, Ending.CLOSED, other == row || other.ending != null || other.truck != null ? null : other);
                default -> {
                    row.ticket = row.ticket.toBuilder()
                            .type(TYPES.get(random.nextInt(5)))
                            .build();
                    open(row);
                }
            }
        }
    }

    private void begin(Row row) {
        row.call = new Call();
        row.call.reported = now;
        calls.add(row.call);
    }

    private void open(Row row) {
        Call call = row.call;
        Integer target = TARGETS.get(row.ticket.type());
        if (target == null) {
            call.downgraded = call.due != null && call.downgraded == null ? now : call.downgraded;
        } else {
            boolean longCalledOff = call.downgraded != null
                    && !call.downgraded.isAfter(call.due)
                    && now.isAfter(call.downgraded.plusSeconds(3600));
            if (call.due == null || longCalledOff) {
                call.emergency = now;
                call.due = Instant.MAX;
            }
            Instant due = call.emergency.plusSeconds(60L * target);
            call.due = now.isAfter(call.due) && call.due.isBefore(due) ? call.due : due;
            call.downgraded = null;
        }
        feed.add(new TicketEvent.TicketOpen(next(), row.ticket));
    }

    private void end(Row row, Ending ending, Row parent) {
        row.ending = ending;
        // The manual says that a deletion is believed after 3 s.
        row.call.ended = now.plusSeconds(ending == Ending.DELETED ? 3 : 0);
        row.call.assessed = ending == Ending.ASSESSED;
        row.call.parent = parent == null ? null : parent.call;
        feed.add(new TicketEvent.TicketEnded(
                next(), row.ticket.id(), ending, parent == null ? null : parent.ticket.id()));
    }

    private Version next() {
        return new Version(1, ++position);
    }
}
