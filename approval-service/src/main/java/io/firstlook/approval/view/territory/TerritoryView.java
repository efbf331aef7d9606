package io.firstlook.approval.view.territory;

import io.firstlook.approval.board.AwcBoard;
import io.firstlook.approval.board.WaitingEmergency;
import io.firstlook.approval.view.Units;
import io.firstlook.dispatch.board.Card.TallyCard;
import io.firstlook.dispatch.board.Card.TicketCard;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.dispatch.territory.Finish;
import io.firstlook.dispatch.territory.Lending;
import io.firstlook.dispatch.territory.Loan;
import io.firstlook.dispatch.territory.Workload;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.plan.Timeliness;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The storm director's three questions, answered from the boards alone.
 *
 * @param awcs the neediest first
 * @param trend every hour from the first in which anything happened
 * @param emergencies the waiting ones that were due first
 * @param sites where the open tickets lie, to about two kilometres
 */
public record TerritoryView(
        Instant now,
        Summary total,
        List<Centre> awcs,
        List<Hour> trend,
        List<Urgent> emergencies,
        List<Advised> loans,
        List<Position> sites) {
    private static final int MOST_EMERGENCIES = 3;
    private static final double SITES_A_DEGREE = 50;

    /** An AWC with a late emergency comes first, and then the one that finishes last. */
    private static final Comparator<Centre> BY_NEED = Comparator.comparing(
                    (Centre awc) -> awc.figures.overdueEmergencies() == 0)
            .thenComparing(
                    awc -> awc.summary.finish == null ? Instant.MAX : awc.summary.finish.expected(),
                    Comparator.reverseOrder());

    /** What has been done in the period, and what is to come. There is no finish if some work fits no shift. */
    record Summary(
            int assessed,
            int closed,
            int inTime,
            int late,
            double longestWaitMinutes,
            int leftOut,
            @Nullable Finish finish) {
        static Summary of(Stream<TallyCard> tallies, List<Workload> loads, Instant now) {
            TallyCard sum = tallies.reduce(TallyCard.empty(now), TallyCard::plus);
            List<Finish> finishes =
                    loads.stream().flatMap(load -> load.finish().stream()).toList();
            return new Summary(
                    sum.assessed(),
                    sum.closed(),
                    sum.inTime(),
                    sum.late(),
                    Units.minutes(sum.longestWait()),
                    loads.stream().mapToInt(Workload::leftOut).sum(),
                    finishes.size() < loads.size()
                            ? null
                            : finishes.stream().reduce(new Finish(now, now, now), Finish::and));
        }
    }

    record Centre(
            AwcFigures figures,
            Summary summary,
            @Nullable Position position,
            @Nullable Urgent worst) {}

    record Hour(Instant hour, int reported, int ended) {}

    record Urgent(
            String awc,
            String ticket,
            TicketType type,
            Timeliness timeliness,
            @Nullable Instant reportedAt,
            @Nullable Instant dueAt) {}

    record Advised(
            String from,
            String to,
            List<String> crews,
            double driveMinutes,
            @Nullable Double soonerMinutes,
            double laterMinutes) {
        static Advised of(Loan loan) {
            return new Advised(
                    loan.from(),
                    loan.to(),
                    loan.crews(),
                    Units.minutes(loan.drive()),
                    loan.sooner() == null ? null : Units.minutes(loan.sooner()),
                    Units.minutes(loan.later()));
        }
    }

    /** The counts cover the period before now, from the start of its first hour. */
    public static TerritoryView of(
            List<AwcBoard> boards, Instant now, Duration period, TravelTimes roads, double highwayKmh) {
        Instant since = now.minus(period).truncatedTo(ChronoUnit.HOURS);
        Map<String, Workload> loads = boards.stream()
                .collect(Collectors.toMap(
                        AwcBoard::id,
                        board -> new Workload(
                                board.id(),
                                board.cards().values(),
                                board.status().settings().plan(),
                                now)));
        List<TallyCard> tallies =
                boards.stream().flatMap(board -> tallies(board, since)).toList();
        // Only an AWC that is being planned has times that can be trusted.
        List<Workload> current = boards.stream()
                .filter(board -> board.mode() == Mode.PROPOSING)
                .map(board -> Objects.requireNonNull(loads.get(board.id())))
                .toList();
        double circuity = boards.stream()
                .mapToDouble(board -> board.status().travel().estimate().circuity())
                .max()
                .orElse(1);
        return new TerritoryView(
                now,
                Summary.of(tallies.stream(), List.copyOf(loads.values()), now),
                boards.stream()
                        .map(board -> centre(board, Objects.requireNonNull(loads.get(board.id())), since, now))
                        .sorted(BY_NEED)
                        .toList(),
                trend(tallies, now),
                worstFirst(boards, now).limit(MOST_EMERGENCIES).toList(),
                Lending.advise(
                                current,
                                (from, to) -> Lending.drive(from, to, roads, new Estimate(highwayKmh, circuity)))
                        .stream()
                        .map(Advised::of)
                        .toList(),
                boards.stream()
                        .flatMap(board -> board.all(TicketCard.class))
                        .map(card -> coarse(card.ticket().position()))
                        .distinct()
                        .toList());
    }

    private static Centre centre(AwcBoard board, Workload load, Instant since, Instant now) {
        return new Centre(
                AwcFigures.of(board, now),
                Summary.of(tallies(board, since), List.of(load), now),
                load.centre().map(Place::position).orElse(null),
                worstFirst(List.of(board), now).findFirst().orElse(null));
    }

    private static Stream<TallyCard> tallies(AwcBoard board, Instant since) {
        return board.all(TallyCard.class).filter(tally -> !tally.hour().isBefore(since));
    }

    private static Stream<Urgent> worstFirst(List<AwcBoard> boards, Instant now) {
        return boards.stream()
                .flatMap(board -> WaitingEmergency.on(board, now).stream()
                        .map(call -> new Urgent(
                                board.id(),
                                call.ticket(),
                                call.type(),
                                call.timeliness(),
                                call.reportedAt(),
                                call.dueAt())))
                .sorted(Comparator.comparing(Urgent::dueAt, Comparator.nullsFirst(Comparator.naturalOrder())));
    }

    private static List<Hour> trend(List<TallyCard> tallies, Instant now) {
        TreeMap<Instant, TallyCard> byHour = tallies.stream()
                .filter(tally -> tally.reported() + tally.assessed() + tally.closed() > 0)
                .collect(Collectors.toMap(TallyCard::hour, tally -> tally, TallyCard::plus, TreeMap::new));
        return Stream.iterate(
                        byHour.isEmpty() ? Instant.MAX : byHour.firstKey(),
                        hour -> !hour.isAfter(now),
                        hour -> hour.plus(Duration.ofHours(1)))
                .map(hour -> byHour.getOrDefault(hour, TallyCard.empty(hour)))
                .map(sum -> new Hour(sum.hour(), Math.max(0, sum.reported()), sum.assessed() + sum.closed()))
                .toList();
    }

    private static Position coarse(Position site) {
        return new Position(
                Math.rint(site.lat() * SITES_A_DEGREE) / SITES_A_DEGREE,
                Math.rint(site.lon() * SITES_A_DEGREE) / SITES_A_DEGREE);
    }
}
