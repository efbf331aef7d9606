package io.firstlook.planner.backlog;

import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Unassigned;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sorts a snapshot's tickets into those bound to a crew, those left out, and the tasks that are open to any crew. */
public final class Backlog {
    public final Eligibility eligibility;
    public final List<CrewDuty> duties;

    /** Oldest first. The policies know a task by its index here. */
    public final List<Task> open = new ArrayList<>();

    public final List<Unassigned> leftOut = new ArrayList<>();

    /** The tasks that a crew which takes work has in its line, and that a run may move. */
    public final Set<Task> published = new HashSet<>();

    private final boolean merge;
    private final DuplicateIndex duplicates = new DuplicateIndex();
    private final Map<Task, CrewDuty> owners = new HashMap<>();
    private final Map<String, Task> taskOfTicket = new HashMap<>();
    private final Map<Task, Integer> indexes = new HashMap<>();

    public Backlog(Snapshot snapshot) {
        merge = snapshot.settings().merge();
        eligibility = new Eligibility(snapshot);
        duties = eligibility.duties;
        var claims = new TicketClaims(snapshot, eligibility);
        leftOut.addAll(claims.stranded);
        duties.forEach(this::noteBound);
        List<Ticket> inOrder = new ArrayList<>(claims.unclaimed.values());
        inOrder.sort(Ticket.OLDEST_FIRST);
        // Published tickets come first, so that a stop keeps the site and the order that the OMS has for it.
        Set<Ticket> first = duties.stream()
                .filter(duty -> merge && duty.takesWork())
                .flatMap(duty -> duty.commitment.published().stream())
                .map(claims.unclaimed::get)
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        if (!first.isEmpty()) {
            Set<String> ids = first.stream().map(Ticket::id).collect(Collectors.toSet());
            inOrder.removeIf(ticket -> ids.contains(ticket.id()));
            inOrder.addAll(0, first);
        }
        for (Ticket ticket : inOrder) {
            String exclusion = snapshot.excluded().get(ticket.id());
            if (exclusion == null) {
                admit(ticket);
            } else {
                leftOut.add(new Unassigned(ticket.id(), exclusion, true, null, null));
            }
        }
        if (!first.isEmpty()) {
            open.sort(Comparator.comparing(
                    task -> Collections.min(task.tickets(), Ticket.OLDEST_FIRST), Ticket.OLDEST_FIRST));
        }
        open.forEach(task -> indexes.put(task, indexes.size()));

        duties.stream().filter(CrewDuty::takesWork).forEach(this::notePublished);
    }

    /** The task's index among the open ones, or -1. */
    public int indexOf(@Nullable Task task) {
        return indexes.getOrDefault(task, -1);
    }

    @Nullable
    public Task taskOf(String ticket) {
        return taskOfTicket.get(ticket);
    }

    private void noteBound(CrewDuty duty) {
        Stream.concat(duty.fixed.stream(), duty.locks.values().stream()).forEach(task -> {
            owners.put(task, duty);
            note(task);
        });
    }

    private void admit(Ticket ticket) {
        Task task = merge ? duplicates.taskFor(ticket, candidate -> mayJoin(ticket, candidate)) : null;
        CrewDuty owner = task == null ? null : owners.get(task);
        if (task == null) {
            task = new Task(ticket);
            open.add(task);
            note(task);
        } else if (owner != null && !owner.takesWork()) {
            // The line cannot grow, and a second crew at the same site would be wasted.
            leftOut.add(new Unassigned(
                    ticket.id(), "Duplicates " + task.id() + ", where " + owner.id() + " is going", true, null, null));
            return;
        } else {
            task.add(ticket);
        }
        taskOfTicket.put(ticket.id(), task);
    }

    private boolean mayJoin(Ticket ticket, Task task) {
        CrewDuty owner = owners.get(task);
        if (owner == null) {
            return costsNoCrew(ticket, task);
        }
        boolean onSite = owner.crew.status() == CrewStatus.ON_SITE && owner.fixed.indexOf(task) == 0;
        boolean cannotWait = !owner.takesWork()
                && ticket.type().isEmergency()
                && ticket.type().compareTo(task.type()) < 0;
        return !onSite
                && !cannotWait
                && eligibility
                        .objection(Eligibility.Asker.LOCK, owner.id(), ticket)
                        .isEmpty();
    }

    /** A shared stop needs the skills of all its tickets. That must not leave it with no crew, or narrow an emergency's choice. */
    private boolean costsNoCrew(Ticket ticket, Task task) {
        Set<String> own = eligibility.needsOf(ticket);
        Set<String> others = eligibility.needsOf(task);
        if (own.equals(others)) {
            return true;
        }
        int graver = task.type().compareTo(ticket.type());
        boolean narrows = (ticket.type().isEmergency() && graver >= 0 && !own.containsAll(others))
                || (task.type().isEmergency() && graver <= 0 && !others.containsAll(own));
        return !narrows
                && duties.stream()
                        .anyMatch(duty -> duty.onShift
                                && eligibility
                                        .objection(Eligibility.Asker.LOCK, duty, task)
                                        .isEmpty()
                                && eligibility
                                        .objection(Eligibility.Asker.LOCK, duty.id(), ticket)
                                        .isEmpty());
    }

    private void note(Task task) {
        task.tickets().forEach(ticket -> taskOfTicket.put(ticket.id(), task));
        if (merge) {
            duplicates.add(task);
        }
    }

    private void notePublished(CrewDuty duty) {
        for (String id : duty.commitment.published()) {
            Task task = taskOfTicket.get(id);
            if (task != null && owners.getOrDefault(task, duty).equals(duty) && published.add(task)) {
                duty.published.add(task);
            }
        }
    }
}
