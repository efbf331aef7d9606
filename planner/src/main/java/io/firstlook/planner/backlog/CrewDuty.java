package io.firstlook.planner.backlog;

import io.firstlook.planner.model.Commitment;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One crew's commitment, in tasks. {@link Backlog} fills it in. */
public final class CrewDuty {
    public final Crew crew;
    public final Commitment commitment;
    /** Also if its shift is about to start. */
    public final boolean onShift;

    /** Whether it is one of the idle crews that are kept back for emergencies. */
    public boolean inReserve;

    /** The stops that open its pipeline whatever else holds: the frozen one, or the whole of a held line. */
    public final List<Task> fixed = new ArrayList<>();

    /** By place in the pipeline, counted from 0. */
    public final NavigableMap<Integer, Task> locks = new TreeMap<>();

    /** Its published stops that are still its own or open to all, in order. */
    public final List<Task> published = new ArrayList<>();

    private CrewDuty(Crew crew, Snapshot snapshot) {
        this.crew = crew;
        this.commitment = snapshot.commitmentOf(crew.id());
        this.onShift = crew.status() != CrewStatus.OFF_SHIFT
                && (snapshot.now() == null
                        || crew.shift().covers(snapshot.now())
                        || crew.shift().startsSoonAfter(snapshot.now()));
    }

    /** In the order of crew ids. */
    static List<CrewDuty> allOf(Snapshot snapshot) {
        Set<String> ids = new HashSet<>();
        for (Crew crew : snapshot.crews()) {
            if (!ids.add(crew.id())) {
                throw new IllegalArgumentException("crew " + crew.id() + " stands twice in the snapshot");
            }
        }
        List<CrewDuty> duties = snapshot.crews().stream()
                .sorted(Comparator.comparing(Crew::id))
                .map(crew -> new CrewDuty(crew, snapshot))
                .toList();
        List<CrewDuty> idle =
                duties.stream().filter(duty -> duty.isIdle(snapshot.now())).toList();
        idle.stream()
                .skip(Math.max(0, idle.size() - snapshot.settings().reserve()))
                .forEach(duty -> duty.inReserve = true);
        return duties;
    }

    private boolean isIdle(@Nullable Instant now) {
        return takesWork()
                && !isOut()
                && commitment.published().isEmpty()
                && commitment.locks().isEmpty()
                && (now == null || crew.shift().covers(now));
    }

    /** Whether the OMS has it on the road or at a site. */
    public boolean isOut() {
        return crew.status() == CrewStatus.EN_ROUTE || crew.status() == CrewStatus.ON_SITE;
    }

    public String id() {
        return crew.id();
    }

    boolean isHeld() {
        return commitment.hold() != null && crew.status() != CrewStatus.OFF_SHIFT;
    }

    public boolean takesWork() {
        return onShift && !isHeld();
    }

    @Nullable
    public String whyNoWork() {
        if (isHeld()) {
            return commitment.hold();
        }
        return onShift ? null : "Off shift";
    }

    /** Locks a task at this place, and moves any lock in its way one place on. */
    public void lockAhead(int place, Task task) {
        Task displaced = locks.put(place, task);
        if (displaced != null) {
            lockAhead(place + 1, displaced);
        }
    }

    /** The published line as stops: neighbours that duplicate one another share one. Other ids are passed over. */
    public List<Task> stopsAmong(Map<String, Ticket> tickets, boolean merge) {
        List<Task> stops = new ArrayList<>();
        for (String id : commitment.published().stream().distinct().toList()) {
            Ticket ticket = tickets.get(id);
            if (ticket == null) {
                continue;
            }
            if (merge && !stops.isEmpty() && stops.get(stops.size() - 1).isDuplicatedBy(ticket)) {
                stops.get(stops.size() - 1).add(ticket);
            } else {
                stops.add(new Task(ticket));
            }
        }
        return stops;
    }
}
