package io.firstlook.planner;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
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
    final long shiftEnd;

    private final Eligibility eligibility;
    private final TravelTimes times;
    private final long onSite;
    private final long positionAge;
    private final long staleAllowance;
    private final List<Stop> stops = new ArrayList<>();
    final List<Foreseen> foreseen = new ArrayList<>();
    private final List<Long> leavesAt = new ArrayList<>();
    private Place anchor;
    private long freeAt;

    Itinerary(CrewDuty duty, Snapshot snapshot, Eligibility eligibility, TravelTimes times) {
        this.duty = duty;
        this.eligibility = eligibility;
        this.times = times;
        Crew crew = duty.crew;
        Instant now = snapshot.now();
        Instant end = crew.shift().end();
        anchor = crew.anchor();
        onSite = Tenths.of(snapshot.settings().onSite());
        shiftEnd = now == null || end == null ? NO_END : Tenths.between(now, end);
        positionAge =
                now == null || crew.confirmedAt() == null ? 0 : Math.max(0, Tenths.between(crew.confirmedAt(), now));
        boolean idle = crew.status() == CrewStatus.AVAILABLE || crew.status() == CrewStatus.CLEARED;
        Duration age = Duration.ofSeconds(positionAge / 10);
        staleAllowance = idle ? Tenths.of(snapshot.settings().stalePosition().penalty(age)) : 0;
        freeAt = crew.status() == CrewStatus.ON_SITE ? Math.max(0, onSite - positionAge) : 0;
    }

    Place anchor() {
        return foreseen.isEmpty()
                ? anchor
                : foreseen.get(foreseen.size() - 1).task.place();
    }

    long freeAt() {
        return foreseen.isEmpty() ? freeAt : foreseen.get(foreseen.size() - 1).arrival + onSite;
    }

    List<Stop> stops() {
        return stops;
    }

    int size() {
        return stops.size();
    }

    /** What a stale position adds to the next leg. */
    long allowance() {
        return stops.isEmpty() && foreseen.isEmpty() ? staleAllowance : 0;
    }

    /** The longest next leg after which the crew still finishes within its shift. */
    long longestLeg() {
        return shiftEnd - freeAt - allowance() - onSite;
    }

    /** The same from an earlier point: after this many of its stops. */
    long longestLegAfter(int count) {
        return count == 0
                ? shiftEnd - (stops.isEmpty() ? freeAt + staleAllowance : 0) - onSite
                : shiftEnd - leavesAt.get(count - 1) - onSite;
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
            append(task, drive, 0, true, task.inWords() + "; on site");
            return;
        }
        long driven = frozen && duty.crew.status() == CrewStatus.EN_ROUTE ? positionAge : 0;
        String warning =
                leg instanceof Leg.Blocked blocked ? "; cannot be driven (" + blocked.why() + "), time estimated" : "";
        driveTo(task, drive, driven, frozen, (frozen ? "; frozen" : "; published") + warning);
    }

    /** Adds a stop if it can be driven to, and returns the leg either way. */
    Leg visit(Task task, String why) {
        Leg leg = times.leg(anchor, task.place());
        if (leg instanceof Leg.Drivable drive) {
            String late = drive.tenths() > longestLeg() ? "; runs past the end of the shift" : "";
            driveTo(task, drive, 0, stops.isEmpty(), (why.isEmpty() ? "" : "; " + why) + late);
        }
        return leg;
    }

    /** Goes on past the stops that are proposed, after which it takes no more of those. */
    void foresee(Task task, int tenths) {
        foreseen.add(new Foreseen(task, freeAt() + allowance() + tenths));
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
        long travel = drive.tenths() + allowance();
        var why = new StringBuilder(task.inWords()).append("; ").append(Tenths.inWords(travel));
        why.append(stops.isEmpty() ? " away" : " from " + anchor.id());
        if (allowance() > 0) {
            why.append(", with ").append(Tenths.inWords(allowance())).append(" for a stale position");
        }
        why.append(remarks);
        if (drive.caveat() != null) {
            why.append("; ").append(drive.caveat());
        }
        long arrival = freeAt + Math.max(0, travel - driven);
        freeAt = arrival + onSite;
        append(task, drive, arrival, frozen, why.toString());
    }

    private void append(Task task, Leg.Drivable drive, long arrival, boolean frozen, String why) {
        stops.add(new Stop(
                task.id(),
                task.tickets().stream().skip(1).map(Ticket::id).toList(),
                task.place().position(),
                task.type(),
                task.customers(),
                anchor,
                drive.time().plus(Tenths.toDuration(allowance())),
                drive.metres(),
                drive.source(),
                Tenths.toDuration(arrival),
                frozen,
                why + skillsInWords(task)));
        anchor = task.place();
        leavesAt.add(freeAt);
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
