package io.firstlook.planner.draft;

import io.firstlook.planner.backlog.CrewDuty;
import io.firstlook.planner.backlog.Eligibility;
import io.firstlook.planner.backlog.Task;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.plan.Offer;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Tenths;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One crew's pipeline as it grows: where the crew will be after its stops so far, and when. Times are tenths from now. */
public final class Itinerary {
    /** A visit beyond the stops that are proposed. */
    record Foreseen(Task task, long arrival) {}

    /** @param first whether it has yet to drive anywhere */
    private record SetOff(Place place, long time, boolean first) {}

    public static final long MOST_OVERTIME = Tenths.of(Offer.MOST_OVERTIME);

    public final CrewDuty duty;
    public final Departure departure;

    public final List<Foreseen> foreseen = new ArrayList<>();

    private final PlanSettings settings;
    private final Eligibility eligibility;
    private final TravelTimes times;
    private final List<Stop> stops = new ArrayList<>();

    /** Where and when it sets off: at first, and then after each stop. */
    private final List<SetOff> starts = new ArrayList<>();

    private long holdUp;

    public Itinerary(CrewDuty duty, Snapshot snapshot, Eligibility eligibility, TravelTimes times) {
        this.duty = duty;
        this.eligibility = eligibility;
        this.times = times;
        settings = snapshot.settings();
        departure = new Departure(duty, snapshot);

        holdUp = departure.notBefore;
        starts.add(new SetOff(duty.crew.origin(), holdUp, true));
    }

    public Place anchor() {
        return foreseen.isEmpty()
                ? anchorAfter(size())
                : foreseen.get(foreseen.size() - 1).task.place();
    }

    /** The last place that it can reach among this many of its stops. */
    Place anchorAfter(int count) {
        return starts.get(count).place;
    }

    /** When its next leg starts, with any allowance for a stale position. */
    public long readyAt() {
        if (foreseen.isEmpty()) {
            return readyAfter(size());
        }
        Foreseen last = foreseen.get(foreseen.size() - 1);
        return duty.hours.resume(last.arrival + onSiteAt(last.task.type()));
    }

    /** The same after this many of its stops. */
    long readyAfter(int count) {
        return starts.get(count).time + allowanceAt(starts.get(count));
    }

    List<Stop> stops() {
        return stops;
    }

    public int size() {
        return stops.size();
    }

    /**
     * What a policy that knows no clock must add to the next leg: a stale position, a shift yet to start, a job that is not in
     * the line, or one that overruns.
     */
    public long handicap() {
        return holdUp + allowanceAt(starts.get(size()));
    }

    /** How many more stops can be proposed for it. */
    public int room() {
        if (duty.later) {
            return 0;
        }
        return duty.locks.isEmpty() ? Math.max(0, settings.k() - size() - foreseen.size()) : 1;
    }

    /** The working time that is left when its next leg starts. */
    public long spare() {
        return duty.hours.leftAt(readyAt());
    }

    /**
     * How late it would be back at its base after a visit that starts then; not above 0 if it fits.
     *
     * @param then the stops that it must make on the way back
     */
    public long overtime(long arrival, Place site, TicketType type, Collection<Task> then) {
        long needed = onSiteAt(type);
        Place last = site;
        for (Task task : duty.hours.haveAnEnd() ? then : List.<Task>of()) {
            needed += drive(last, task.place()) + onSiteAt(task.type());
            last = task.place();
        }
        Place base = base();
        return needed + (base == null ? 0 : drive(base, last)) - duty.hours.leftAt(arrival);
    }

    /** How late it would be back at its base after its stops so far; not above 0 if they fit. */
    public long overtime() {
        Place base = base();
        return (base == null ? 0 : drive(base, anchor())) - spare();
    }

    /**
     * Where it must be at the end of its shift. The way back is timed as the way out, so that one road search serves every
     * ticket. It bears the crew's id, by which a travel matrix knows it.
     */
    @Nullable
    Place base() {
        return duty.shift.base() == null || !duty.hours.haveAnEnd() ? null : new Place(duty.id(), duty.shift.base());
    }

    /** The estimate stands in where no road is known, since a crew that got there will also get back. */
    private long drive(Place from, Place to) {
        return (times.leg(from, to) instanceof Leg.Drivable leg
                        ? leg
                        : times.estimate().leg(from, to))
                .tenths();
    }

    /** The stop that is published at the place to be filled next. */
    @Nullable
    public Task publishedNext() {
        return size() < duty.published.size() ? duty.published.get(size()) : null;
    }

    /** Adds a stop that is in the OMS and stays there, even if its leg cannot be driven. */
    public void keep(Task task) {
        boolean frozen = stops.isEmpty() && duty.commitment.firstFrozen();
        SetOff start = starts.get(size());
        Leg leg = times.leg(start.place, task.place());
        Leg.Drivable drive = leg instanceof Leg.Drivable drivable
                ? drivable
                : times.estimate().leg(start.place, task.place());
        String remark = frozen ? "; current stop" : "; published";
        if (frozen && duty.crew.status() == CrewStatus.ON_SITE) {
            long planned = onSiteAt(task.type());
            long remaining = departure.remainingOf(planned);
            boolean overruns = departure.age > planned;
            append(
                    task,
                    drive,
                    drive.time(),
                    0,
                    true,
                    "; on site" + (overruns ? " for longer than planned" : ""),
                    null);
            starts.add(new SetOff(task.place(), duty.hours.resume(remaining), false));
            holdUp = overruns ? remaining : 0;
        } else if (leg instanceof Leg.Blocked blocked) {
            String why = remark + "; cannot be driven (" + blocked.why() + ")";
            append(task, drive, drive.time(), start.time + drive.tenths(), frozen, why, blocked.why());
            starts.add(start);
        } else {
            long driven = frozen && duty.crew.status() == CrewStatus.EN_ROUTE ? departure.driven : 0;
            driveTo(task, drive, driven, frozen, remark);
        }
    }

    /** Adds a stop if it can be driven to, and returns the leg either way. */
    Leg visit(Task task, String why) {
        Leg leg = times.leg(anchorAfter(size()), task.place());
        if (leg instanceof Leg.Drivable drive) {
            String late = overtime(readyAt() + drive.tenths(), task.place(), task.type(), List.of()) > 0
                    ? "; runs past the end of the shift"
                    : "";
            driveTo(task, drive, 0, stops.isEmpty(), (why.isEmpty() ? "" : "; " + why) + late);
        }
        return leg;
    }

    /** Goes on past the stops that are proposed, after which it takes no more of those. */
    void foresee(Task task, int tenths) {
        foreseen.add(new Foreseen(task, readyAt() + tenths));
    }

    public long visitsBefore(long time) {
        return size()
                + foreseen.stream().takeWhile(visit -> visit.arrival < time).count();
    }

    /** The tickets that it is to visit after its fixed stops, as far as they are planned. */
    public List<String> route() {
        return Stream.concat(
                        stops.stream().skip(duty.fixed.size()).map(Stop::ticket),
                        foreseen.stream().map(visit -> visit.task.id()))
                .toList();
    }

    public Pipeline toPipeline(@Nullable String note) {
        return new Pipeline(duty.id(), stops, note);
    }

    private void driveTo(Task task, Leg.Drivable drive, long driven, boolean frozen, String remarks) {
        SetOff start = starts.get(size());
        boolean first = start.first;
        long allowance = allowanceAt(start);
        Place turnedFrom = first ? departure.turnedFrom : null;
        Duration time = turnedFrom == null
                ? drive.time()
                : Tenths.toDuration(departure.turningTo(task.place(), drive.tenths(), turnedFrom, times));
        long travel = (turnedFrom == null ? drive.tenths() : Tenths.of(time)) + allowance;
        var why = new StringBuilder("; ").append(Tenths.inWords(travel));
        why.append(first ? " away" + departure.basis : " from " + start.place.id());
        if (allowance > 0) {
            why.append(", with ").append(Tenths.inWords(allowance)).append(" for a stale position");
        }
        if (first && holdUp > 0) {
            why.append(
                    duty.isOut()
                            ? ", once its present job is done"
                            : duty.hasBegun() ? ", after its break" : ", once its shift starts");
        }
        why.append(remarks);
        if (drive.caveat() != null) {
            why.append("; ").append(drive.caveat());
        }
        long arrival = start.time + Math.max(0, travel - driven);
        append(task, drive, time.plus(Tenths.toDuration(allowance)), arrival, frozen, why.toString(), null);
        starts.add(new SetOff(task.place(), duty.hours.resume(arrival + onSiteAt(task.type())), false));
        holdUp = 0;
    }

    private void append(
            Task task,
            Leg.Drivable drive,
            Duration travel,
            long arrival,
            boolean frozen,
            String why,
            @Nullable String blocked) {
        stops.add(new Stop(
                task.id(),
                task.tickets().stream().skip(1).map(Ticket::id).toList(),
                task.place().position(),
                task.type(),
                task.customers(),
                anchorAfter(size()),
                travel,
                drive.metres(),
                drive.source(),
                Tenths.toDuration(arrival),
                frozen,
                task.inWords() + why + skillsInWords(task),
                blocked));
    }

    private long allowanceAt(SetOff start) {
        return start.first ? departure.staleAllowance : 0;
    }

    private long onSiteAt(TicketType type) {
        return Tenths.of(settings.onSiteAt(type));
    }

    /** Only a stop that a person gave the crew can be one that it is not fit for. */
    private String skillsInWords(Task task) {
        Set<String> needs = eligibility.needsOf(task);
        return needs.isEmpty()
                ? ""
                : "; "
                        + eligibility
                                .objection(Eligibility.Asker.LOCK, duty, task)
                                .orElse("needs " + String.join(", ", needs));
    }
}
