package io.firstlook.planner;

import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One crew's pipeline as it grows: where the crew will be after its stops so far, and when. Times are tenths from now. */
final class Itinerary {
    /** A visit beyond the stops that are proposed. */
    record Foreseen(Task task, long arrival) {}

    static final long NO_END = Long.MAX_VALUE / 4;

    final CrewDuty duty;
    final Departure departure;
    final long shiftEnd;
    final List<Foreseen> foreseen = new ArrayList<>();

    private final PlanSettings settings;
    private final Eligibility eligibility;
    private final TravelTimes times;
    private final List<Stop> stops = new ArrayList<>();

    /** When it sets off from its anchor, and then from each stop. */
    private final List<Long> leavesAt = new ArrayList<>();

    private Place anchor;
    private long holdUp;

    Itinerary(CrewDuty duty, Snapshot snapshot, Eligibility eligibility, TravelTimes times) {
        this.duty = duty;
        this.eligibility = eligibility;
        this.times = times;
        settings = snapshot.settings();
        departure = new Departure(duty, snapshot);
        Instant end = duty.crew.shift().end();
        shiftEnd = snapshot.now() == null || end == null ? NO_END : Tenths.between(snapshot.now(), end);
        anchor = duty.crew.origin();
        holdUp = departure.notBefore;
        leavesAt.add(holdUp);
    }

    Place anchor() {
        return foreseen.isEmpty()
                ? anchor
                : foreseen.get(foreseen.size() - 1).task.place();
    }

    /** When its next leg starts, with any allowance for a stale position. */
    long readyAt() {
        if (foreseen.isEmpty()) {
            return readyAfter(size());
        }
        Foreseen last = foreseen.get(foreseen.size() - 1);
        return last.arrival + onSiteAt(last.task.type());
    }

    /** The same after this many of its stops. */
    long readyAfter(int count) {
        return leavesAt.get(count) + (count == 0 ? departure.staleAllowance : 0);
    }

    List<Stop> stops() {
        return stops;
    }

    int size() {
        return stops.size();
    }

    /**
     * What a policy that knows no clock must add to the next leg: a stale position, a shift yet to start, a job that is not in
     * the line, or one that overruns.
     */
    long handicap() {
        return holdUp + (stops.isEmpty() ? departure.staleAllowance : 0);
    }

    /** By how much a visit that starts then would run past the end of its shift; not above 0 if it fits. */
    long overtime(long arrival, TicketType type) {
        return arrival + onSiteAt(type) - shiftEnd;
    }

    /** The stop that is published at the place to be filled next. */
    @Nullable
    Task publishedNext() {
        return size() < duty.published.size() ? duty.published.get(size()) : null;
    }

    /** Adds a stop that is in the OMS and stays there, even if its leg cannot be driven. */
    void keep(Task task) {
        boolean frozen = stops.isEmpty() && duty.commitment.firstFrozen();
        Leg leg = times.leg(anchor, task.place());
        Leg.Drivable drive =
                leg instanceof Leg.Drivable drivable ? drivable : Estimate.DEFAULTS.leg(anchor, task.place());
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
                    task.inWords() + "; on site" + (overruns ? " for longer than planned" : ""));
            leavesAt.set(1, remaining);
            holdUp = overruns ? remaining : 0;
            return;
        }
        long driven = frozen && duty.crew.status() == CrewStatus.EN_ROUTE ? departure.driven : 0;
        String warning =
                leg instanceof Leg.Blocked blocked ? "; cannot be driven (" + blocked.why() + "), time estimated" : "";
        driveTo(task, drive, driven, frozen, (frozen ? "; current stop" : "; published") + warning);
    }

    /** Adds a stop if it can be driven to, and returns the leg either way. */
    Leg visit(Task task, String why) {
        Leg leg = times.leg(anchor, task.place());
        if (leg instanceof Leg.Drivable drive) {
            String late =
                    overtime(readyAt() + drive.tenths(), task.type()) > 0 ? "; runs past the end of the shift" : "";
            driveTo(task, drive, 0, stops.isEmpty(), (why.isEmpty() ? "" : "; " + why) + late);
        }
        return leg;
    }

    /** Goes on past the stops that are proposed, after which it takes no more of those. */
    void foresee(Task task, int tenths) {
        foreseen.add(new Foreseen(task, readyAt() + tenths));
    }

    long visitsBefore(long time) {
        return size()
                + foreseen.stream().takeWhile(visit -> visit.arrival < time).count();
    }

    /** The tickets that it is to visit after its fixed stops, as far as they are planned. */
    List<String> route() {
        return Stream.concat(
                        stops.stream().skip(duty.fixed.size()).map(Stop::ticket),
                        foreseen.stream().map(visit -> visit.task.id()))
                .toList();
    }

    Pipeline toPipeline(@Nullable String note) {
        return new Pipeline(duty.id(), stops, note);
    }

    private void driveTo(Task task, Leg.Drivable drive, long driven, boolean frozen, String remarks) {
        boolean first = stops.isEmpty();
        long allowance = first ? departure.staleAllowance : 0;
        Place turnedFrom = first ? departure.turnedFrom : null;
        Duration time = turnedFrom == null
                ? drive.time()
                : Tenths.toDuration(departure.turningTo(task.place(), drive.tenths(), turnedFrom, times));
        long travel = (turnedFrom == null ? drive.tenths() : Tenths.of(time)) + allowance;
        var why = new StringBuilder(task.inWords()).append("; ").append(Tenths.inWords(travel));
        why.append(first ? " away" + departure.basis : " from " + anchor.id());
        if (allowance > 0) {
            why.append(", with ").append(Tenths.inWords(allowance)).append(" for a stale position");
        }
        if (first && holdUp > 0) {
            why.append(duty.isOut() ? ", once its present job is done" : ", once its shift starts");
        }
        why.append(remarks);
        if (drive.caveat() != null) {
            why.append("; ").append(drive.caveat());
        }
        long arrival = leavesAt.get(size()) + Math.max(0, travel - driven);
        append(task, drive, time.plus(Tenths.toDuration(allowance)), arrival, frozen, why.toString());
    }

    private void append(Task task, Leg.Drivable drive, Duration travel, long arrival, boolean frozen, String why) {
        stops.add(new Stop(
                task.id(),
                task.tickets().stream().skip(1).map(Ticket::id).toList(),
                task.place().position(),
                task.type(),
                task.customers(),
                anchor,
                travel,
                drive.metres(),
                drive.source(),
                Tenths.toDuration(arrival),
                frozen,
                why + skillsInWords(task)));
        anchor = task.place();
        leavesAt.add(arrival + onSiteAt(task.type()));
        holdUp = 0;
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
