package io.firstlook.dispatch.territory;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.board.Card.ControlCard;
import io.firstlook.dispatch.board.Card.CrewCard;
import io.firstlook.dispatch.board.Card.TallyCard;
import io.firstlook.dispatch.board.Card.TicketCard;
import io.firstlook.dispatch.control.Control;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Unassigned;
import io.firstlook.planner.travel.Estimate;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One AWC's work and crews, as its board shows them at one moment. The work is measured by the planner's own expected arrivals,
 * so it follows the policy and the roads. Tickets with no such time are taken to need as long as the others. The finish, the crews
 * needed and the advice on lending all ask one forecast, {@link #hours}.
 */
public final class Workload {
    /** The drive to each ticket, for a board with no times at all. */
    private static final Duration USUAL_DRIVE = Duration.ofMinutes(15);

    /** The ends of the range, as shares of the work. */
    private static final double AT_BEST = 0.85;

    private static final double AT_WORST = 1.2;

    final String awc;
    final Instant now;
    final PlanSettings settings;
    final List<CrewCard> crews;

    /** Those that its crews can and may serve. */
    final List<Ticket> tickets;

    /** Crews that an operator has paused or given a lock. */
    final Set<String> controlled = new HashSet<>();

    final long waitingEmergencies;

    /** Reports an hour, lately. */
    final double inflow;

    /** The reasons of the tickets at which no crew is expected. */
    private final List<String> whyUntimed;

    /** Crew-hours for each ticket. */
    private final double pace;

    /** The hours in which it had crews, oldest first. */
    private final List<TallyCard> staffed;

    private final Set<String> paused = new HashSet<>();
    private final int leftOut;
    private final Estimate estimate;
    private final Map<Crew, OnDuty> duties = new HashMap<>();

    /** By base, the hours of the drives from there to the tickets. */
    private final Map<Position, DoubleSummaryStatistics> drives = new HashMap<>();

    /** One for each crew. */
    private final List<PlannedRoute> routes;

    /** @param end the hours until the crew has done all that is planned for it */
    private record PlannedRoute(OnDuty duty, double end) {
        double work() {
            return duty.workedBy(end);
        }
    }

    public Workload(String awc, Collection<Card> board, PlanSettings settings, Instant now) {
        this.awc = awc;
        this.now = now;
        this.settings = settings;
        Set<String> withheld = new HashSet<>();
        all(board, ControlCard.class).forEach(card -> note(card.control(), withheld));
        crews = all(board, CrewCard.class)
                .sorted(Comparator.comparing(CrewCard::key))
                .toList();
        List<TicketCard> cards = all(board, TicketCard.class)
                .filter(card -> !withheld.contains(card.ticket().id()))
                .filter(card -> crews.isEmpty() || crews.stream().anyMatch(crew -> isAble(crew.crew(), card.ticket())))
                .filter(TicketCard::reachable)
                .sorted(Comparator.comparing(TicketCard::key))
                .toList();
        tickets = cards.stream().map(TicketCard::ticket).toList();
        leftOut = (int) (all(board, TicketCard.class).count()
                        + all(board, Card.SetAsideCard.class).count())
                - cards.size();
        waitingEmergencies =
                cards.stream().filter(card -> card.timeliness(now) != null).count();
        inflow = inflow(board, now);
        staffed = all(board, TallyCard.class)
                .filter(tally -> tally.crews() > 0)
                .sorted(Comparator.comparing(TallyCard::hour))
                .toList();

        estimate = all(board, Card.StatusCard.class)
                .map(status -> status.travel().estimate())
                .findAny()
                .orElse(Estimate.DEFAULTS);
        whyUntimed = cards.stream()
                .filter(card -> card.expectedAt() == null)
                .flatMap(card -> Stream.ofNullable(card.why()))
                .toList();
        Map<String, Double> busy = new HashMap<>();
        int timed = 0;
        for (TicketCard card : cards) {
            if (card.expectedAt() != null && card.crew() != null) {
                timed++;
                busy.merge(
                        card.crew(),
                        hoursTo(card.expectedAt()
                                .plus(settings.onSiteAt(card.ticket().type()))),
                        Math::max);
            }
        }
        routes = crews.stream()
                .map(CrewCard::crew)
                .map(crew -> new PlannedRoute(dutyOf(crew), busy.getOrDefault(crew.id(), 0.0)))
                .toList();
        double work = routes.stream().mapToDouble(PlannedRoute::work).sum();
        pace = work == 0 ? OnDuty.hours(settings.onSite().plus(USUAL_DRIVE)) : work / timed;
    }

    /** Empty if there is work that no known shift will get to. */
    public Optional<Finish> finish() {
        DoubleUnaryOperator hours = share -> hours(share * tickets.size(), working(), List.of());
        return whyUntimed.stream().anyMatch(Unassigned::blamesShifts) || hours.applyAsDouble(1) >= OnDuty.HORIZON
                ? Optional.empty()
                : Optional.of(new Finish(
                        after(hours.applyAsDouble(AT_BEST)),
                        after(hours.applyAsDouble(1)),
                        after(hours.applyAsDouble(AT_WORST))));
    }

    /** The tickets that the finish does not cover: set aside, withheld, out of reach, or beyond every crew's skills. */
    public int leftOut() {
        return leftOut;
    }

    /** Where a lent crew reports: the ticket nearest the middle of the work, or else the crew nearest the middle of the crews. */
    public Optional<Place> centre() {
        List<Place> places = tickets.isEmpty()
                ? crews.stream().map(card -> card.crew().anchor()).toList()
                : tickets.stream().map(Ticket::place).toList();
        var middle = new Position(
                places.stream()
                        .collect(Collectors.averagingDouble(
                                place -> place.position().lat())),
                places.stream()
                        .collect(Collectors.averagingDouble(
                                place -> place.position().lon())));
        return places.stream().min(Comparator.comparingDouble(place -> middle.metresTo(place.position())));
    }

    /** The crew-hours that its tickets need. */
    public double work() {
        return tickets.size() * pace;
    }

    /**
     * The hours until so many tickets like its own are assessed; {@link OnDuty#HORIZON} if they never will be. Its own crews need
     * as long as the longest route, or as the work takes when shared over their shifts. Added crews join in the sharing, less their
     * drives. The planner does not even out the routes, so those end sooner only by the work that added crews take off them.
     * However many come, some crew must get to the farthest ticket.
     */
    double hours(double ticketCount, List<Crew> own, List<Crew> added) {
        double work = ticketCount * pace;
        double share = Math.min(AT_WORST, ticketCount / Math.max(1, tickets.size()));
        List<OnDuty> shifts = own.stream().map(this::dutyOf).toList();
        double alone = Math.max(longestRoute(share), OnDuty.hoursFor(work, shifts));
        if (added.isEmpty()) {
            return alone;
        }
        List<OnDuty> help = added.stream()
                .map(crew -> dutyOf(crew).lessDrives(base -> drivesFrom(base).getAverage()))
                .toList();
        double farthest = Stream.concat(own.stream(), added.stream())
                .map(crew -> dutyOf(crew).lessDrives(base -> drivesFrom(base).getMax()))
                .distinct()
                .mapToDouble(duty -> OnDuty.hoursFor(OnDuty.hours(settings.onSite()), List.of(duty)))
                .reduce(OnDuty.HORIZON, Math::min);
        double helped = OnDuty.hoursUntil(time -> OnDuty.workedBy(time, help)
                >= Math.max(work - OnDuty.workedBy(time, shifts), routesBeyond(time, share)));
        return Math.min(alone, Math.max(helped, farthest));
    }

    /** How many crews it had this long ago, or as far back as the board goes. */
    int crewsBefore(Duration time) {
        Instant hour = now.minus(time).truncatedTo(ChronoUnit.HOURS);
        return staffed.stream()
                .reduce((older, newer) -> newer.hour().isAfter(hour) ? older : newer)
                .map(TallyCard::crews)
                .orElse(crews.size());
    }

    /** The hours of the last day that came before those of its {@link #inflow}. */
    Stream<TallyCard> lastDay() {
        return staffed.stream()
                .filter(tally -> tally.hour().isAfter(now.minus(Duration.ofDays(1)))
                        && tally.hour().isBefore(lately(now)));
    }

    /** The crews that it would get, if so many more began work at this time. */
    public List<Crew> added(int count, Instant start) {
        return AddedCrews.to(crews.stream().map(CrewCard::crew).toList(), count, start);
    }

    /** Those that take new work. */
    List<Crew> working() {
        return crews.stream()
                .filter(card -> card.unreadable() == null
                        && !paused.contains(card.crew().id()))
                .map(CrewCard::crew)
                .toList();
    }

    public boolean isOnShift(Crew crew) {
        return crew.status() != CrewStatus.OFF_SHIFT
                && crew.calendar().shiftAt(now).covers(now);
    }

    /** Whether no shift can hold the visit to some ticket, so that more of the same shifts would not help. */
    boolean hasTicketTooFar() {
        return whyUntimed.stream().anyMatch(why -> why.startsWith(Unassigned.NO_TIME));
    }

    boolean isStoodDown() {
        return crews.stream().anyMatch(card -> card.crew().calendar().isDownAt(now, false));
    }

    OnDuty dutyOf(Crew crew) {
        return duties.computeIfAbsent(crew, unused -> OnDuty.of(crew, now));
    }

    private boolean isAble(Crew crew, Ticket ticket) {
        return crew.skills().containsAll(settings.needsOf(ticket));
    }

    private double longestRoute(double share) {
        return routes.stream()
                .mapToDouble(route -> route.duty.withShare(share, route.end))
                .reduce(0, Math::max);
    }

    /** The crew-hours of the routes, each at this share of its length, that would be left at this time. */
    private double routesBeyond(double time, double share) {
        return routes.stream()
                .mapToDouble(route -> Math.max(0, share * route.work() - route.duty.workedBy(time)))
                .sum();
    }

    private DoubleSummaryStatistics drivesFrom(Position base) {
        return drives.computeIfAbsent(
                base,
                unused -> tickets.stream()
                        .collect(Collectors.summarizingDouble(
                                ticket -> OnDuty.hours(estimate.leg(new Place(awc, base), ticket.place())
                                        .time()))));
    }

    private void note(Control control, Set<String> withheld) {
        if (control instanceof Control.Withhold withhold) {
            withheld.add(withhold.ticket());
        } else if (control instanceof Control.FreezeCrew pause) {
            paused.add(pause.crew());
            controlled.add(pause.crew());
        } else if (control instanceof Control.Lock lock) {
            controlled.add(lock.crew());
        }
    }

    double hoursTo(Instant time) {
        return Math.max(0, OnDuty.hours(Duration.between(now, time)));
    }

    Instant after(double hours) {
        return now.plus(OnDuty.duration(hours));
    }

    private static Instant lately(Instant now) {
        return now.truncatedTo(ChronoUnit.HOURS).minus(Duration.ofHours(1));
    }

    private static double inflow(Collection<Card> board, Instant now) {
        Instant since = lately(now);
        int reports = all(board, TallyCard.class)
                .filter(tally -> !tally.hour().isBefore(since))
                .mapToInt(TallyCard::reported)
                .sum();
        return Math.max(0, reports) / OnDuty.hours(Duration.between(since, now));
    }

    private static <C extends Card> Stream<C> all(Collection<Card> board, Class<C> kind) {
        return board.stream().filter(kind::isInstance).map(kind::cast);
    }
}
