package io.firstlook.planner.backlog;

import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Unassigned;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Hands each crew the tickets that are its own before any planning: frozen stops and held lines first, then locks. */
public final class TicketClaims {
    /** The tickets that no crew has claimed, by id. */
    final Map<String, Ticket> unclaimed;

    /** Locks that cannot be served at present. */
    final List<Unassigned> stranded = new ArrayList<>();

    private final Snapshot snapshot;
    private final Eligibility eligibility;

    public TicketClaims(Snapshot snapshot, Eligibility eligibility) {
        this.eligibility = eligibility;
        this.snapshot = snapshot;
        this.unclaimed = ticketsById(snapshot);
        eligibility.duties.forEach(this::claimFixed);
        eligibility.duties.forEach(this::claimLocks);
    }

    public static Map<String, Ticket> ticketsById(Snapshot snapshot) {
        Map<String, Ticket> tickets = new LinkedHashMap<>(snapshot.tickets().size() * 2);
        for (Ticket ticket : snapshot.tickets()) {
            if (tickets.put(ticket.id(), ticket) != null) {
                throw new IllegalArgumentException("ticket " + ticket.id() + " stands twice in the snapshot");
            }
        }
        return tickets;
    }

    private void claimFixed(CrewDuty duty) {
        if (duty.crew.status() == CrewStatus.OFF_SHIFT || !(duty.isHeld() || duty.commitment.firstFrozen())) {
            return;
        }
        List<Task> stops = duty.stopsAmong(unclaimed, snapshot.settings().merge());
        duty.fixed.addAll(duty.isHeld() || stops.isEmpty() ? stops : stops.subList(0, 1));
        duty.fixed.forEach(this::claim);
    }

    private void claimLocks(CrewDuty duty) {
        Map<String, Integer> locks = duty.commitment.locks();
        if (locks.isEmpty()) {
            return;
        }
        List<Task> stops = duty.stopsAmong(unclaimed, snapshot.settings().merge());
        List<Map.Entry<String, Integer>> inOrder = locks.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .toList();
        for (Map.Entry<String, Integer> lock : inOrder) {
            Ticket ticket = unclaimed.get(lock.getKey());
            if (ticket != null) {
                lock(duty, withCompanions(ticket, stops, duty), lock.getValue());
            }
        }
    }

    private void lock(CrewDuty duty, Task task, int place) {
        claim(task);
        String why = whyStranded(duty, task);
        if (why != null) {
            task.tickets().forEach(ticket -> stranded.add(new Unassigned(ticket.id(), why, true, null, null)));
            return;
        }
        int at = Math.max(place - 1, duty.fixed.size());
        while (duty.locks.containsKey(at)) {
            at++;
        }
        duty.locks.put(at, task);
    }

    /** What the OMS already gives the crew stays there, with a warning if the crew is not fit for it. */
    private @Nullable String whyStranded(CrewDuty duty, Task task) {
        if (!duty.takesWork()) {
            return "Locked to " + duty.id() + (duty.onShift ? ", which takes no new work" : ", which is off shift");
        }
        return eligibility
                .objection(Eligibility.Asker.LOCK, duty, task)
                .filter(why -> !duty.commitment.published().contains(task.id()))
                .map(why -> "Locked, but " + why)
                .orElse(null);
    }

    /** A locked ticket keeps the duplicates that it was published with, unless a control names them. */
    private Task withCompanions(Ticket ticket, List<Task> stops, CrewDuty duty) {
        List<Ticket> together = stops.stream()
                .map(Task::tickets)
                .filter(stop -> stop.contains(ticket))
                .findFirst()
                .orElse(List.of(ticket))
                .stream()
                .filter(other -> duty.commitment.locks().containsKey(other.id())
                        || !(eligibility.isLocked(other) || snapshot.excluded().containsKey(other.id())))
                .toList();
        var task = new Task(together.get(0));
        together.stream().skip(1).forEach(task::add);
        return task;
    }

    private void claim(Task task) {
        task.tickets().forEach(ticket -> unclaimed.remove(ticket.id()));
    }
}
