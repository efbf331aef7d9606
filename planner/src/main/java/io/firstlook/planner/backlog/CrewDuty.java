package io.firstlook.planner.backlog;

import io.firstlook.planner.model.Commitment;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Shift;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.travel.Tenths;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One crew's commitment, in tasks. {@link Backlog} fills it in. */
public final class CrewDuty {
    public final Crew crew;
    public final Commitment commitment;
    /** Also if its shift is about to start. */
    public final boolean onShift;

    /** The one that it is in, else its next. */
    public final Shift shift;

    public final WorkingHours hours;

    /** Whether this stands for work after a rest, which is foreseen and never proposed. */
    public final boolean later;

    private final @Nullable Instant now;

    /** Whether it is one of the idle crews that are kept back for emergencies. */
    public boolean inReserve;

    /** The stops that open its pipeline whatever else holds: the frozen one, or the whole of a held line. */
    public final List<Task> fixed = new ArrayList<>();

    /** By place in the pipeline, counted from 0. */
    public final NavigableMap<Integer, Task> locks = new TreeMap<>();

    /** Its published stops that are still its own or open to all, in order. */
    public final List<Task> published = new ArrayList<>();

    private CrewDuty(Crew given, Commitment commitment, @Nullable Instant now, Shift shift, boolean later) {
        this.commitment = commitment;
        this.now = now;
        this.shift = shift;
        this.later = later;
        crew = now == null ? given : atBase(given, shift, now);
        hours = new WorkingHours(crew.calendar(), shift, now, !later);
        boolean due = hasBegun() || (now != null && shift.startsSoonAfter(now));
        onShift = later
                || (crew.status() != CrewStatus.OFF_SHIFT
                        && due
                        && (isStoodDown(true) || hours.first() <= Tenths.of(Shift.NOTICE)));
    }

    private static CrewDuty of(Crew crew, Snapshot snapshot) {
        Instant now = snapshot.now();
        Shift shift = now == null ? Shift.ALWAYS : crew.calendar().shiftAt(now);
        return new CrewDuty(crew, snapshot.commitmentOf(crew.id()), now, shift, false);
    }

    /** A shift begins at its base, wherever the crew was last seen before it. */
    private static Crew atBase(Crew crew, Shift shift, Instant now) {
        boolean begun = !shift.startOrMin().isAfter(now);
        boolean seenSince =
                begun && (crew.confirmedAt() == null || !crew.confirmedAt().isBefore(shift.startOrMin()));
        if (shift.base() == null || seenSince || isOut(crew)) {
            return crew;
        }
        return crew.toBuilder()
                .anchor(
                        shift.base().equals(crew.anchor().position())
                                ? crew.anchor()
                                : new Place(crew.id(), shift.base()))
                .confirmedAt(shift.start())
                .fix(begun ? crew.fix() : null)
                .build();
    }

    /** Its next work that this duty does not cover: the rest of the shift after a break or a stand-down, or another shift. */
    public Optional<CrewDuty> next() {
        if (now == null || isHeld()) {
            return Optional.empty();
        }
        boolean hasLeft = crew.status() == CrewStatus.OFF_SHIFT && hasBegun();
        Instant from = (takesWork() && !isStoodDown(false)) || hasLeft ? shift.end() : now;
        Crew rested =
                crew.toBuilder().status(CrewStatus.AVAILABLE).confirmedAt(null).build();
        var free = new Commitment(List.of(), false, Map.of(), null, commitment.declined());
        return Optional.ofNullable(from)
                .flatMap(time -> crew.calendar().nextWork(time, false))
                .filter(time -> time.isBefore(now.plus(CrewCalendar.HORIZON)))
                .map(time -> new CrewDuty(rested, free, now, crew.calendar().shiftAt(time), true));
    }

    /** Whether it may set off for no emergency at present, or for no other ticket. */
    boolean isStoodDown(boolean emergency) {
        return !later && now != null && crew.calendar().isDownAt(now, emergency);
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
                .map(crew -> of(crew, snapshot))
                .toList();
        List<CrewDuty> idle = duties.stream().filter(CrewDuty::isIdle).toList();
        idle.stream()
                .skip(Math.max(0, idle.size() - snapshot.settings().reserve()))
                .forEach(duty -> duty.inReserve = true);
        return duties;
    }

    private boolean isIdle() {
        return takesWork()
                && !isOut()
                && commitment.published().isEmpty()
                && commitment.locks().isEmpty()
                && hasBegun();
    }

    /** Whether the OMS has it on the road or at a site. */
    public boolean isOut() {
        return isOut(crew);
    }

    private static boolean isOut(Crew crew) {
        return crew.status() == CrewStatus.EN_ROUTE || crew.status() == CrewStatus.ON_SITE;
    }

    /** Whether its shift is under way. */
    public boolean hasBegun() {
        return now == null || shift.covers(now);
    }

    public String id() {
        return crew.id();
    }

    boolean isHeld() {
        return commitment.hold() != null && crew.status() != CrewStatus.OFF_SHIFT;
    }

    public boolean takesWork() {
        return onShift && !isHeld() && !isStoodDown(true);
    }

    @Nullable
    public String whyNoWork() {
        if (isHeld()) {
            return commitment.hold();
        }
        if (onShift) {
            return takesWork() ? null : Eligibility.Rule.STOOD_DOWN.whyIdle;
        }
        return crew.status() != CrewStatus.OFF_SHIFT && hasBegun() ? "On a break" : "Off shift";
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
        return stopsOf(commitment.published(), tickets, merge);
    }

    /** The same for any line. */
    public static List<Task> stopsOf(List<String> line, Map<String, Ticket> tickets, boolean merge) {
        List<Task> stops = new ArrayList<>();
        for (String id : line.stream().distinct().toList()) {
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
