package io.firstlook.dispatch.territory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.control.Control;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewBuilder;
import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.DailyHours;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Shift;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Unassigned;
import io.firstlook.planner.travel.Estimate;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class TerritoryTest {
    private static final Instant NOW = Instant.parse("2025-03-07T12:00:00Z");

    private static final CrewCalendar EARLIES = CrewCalendar.of(
            List.of(), List.of(DailyHours.of(LocalTime.of(4, 0), LocalTime.of(16, 0), ZoneOffset.UTC, null)));

    /** An AWC so many hours down the highway. With no times on its board, each ticket takes half an hour. */
    private static final class Centre {
        final String id;
        final Position place;
        final List<Card> cards = new ArrayList<>();

        Centre(String id, double hoursAway) {
            this.id = id;
            place = new Position(0, 30 + Math.toDegrees(hoursAway * 80_000 / Position.EARTH_RADIUS_METRES));
        }

        Centre crews(int count, UnaryOperator<CrewBuilder> change) {
            for (int i = 0; i < count; i++) {
                add(change.apply(Crew.builder(id + cards.size(), place)).build());
            }
            return this;
        }

        Centre crews(int count) {
            return crews(count, crew -> crew);
        }

        void add(Crew crew) {
            cards.add(new Card.CrewCard(
                    crew,
                    new Pipeline(crew.id(), List.of(), null),
                    NOW,
                    null,
                    false,
                    null,
                    null,
                    Map.of(),
                    List.of(),
                    null,
                    null,
                    null));
        }

        Centre tickets(int count, String... needs) {
            for (int i = 0; i < count; i++) {
                with(new Card.TicketCard(
                        Ticket.builder("T" + cards.size(), place)
                                .needs(Set.of(needs))
                                .build(),
                        "waits",
                        true,
                        null,
                        null,
                        null,
                        false,
                        null));
            }
            return this;
        }

        void farTicket(double hours) {
            with(new Card.TicketCard(
                    Ticket.builder("far", byRoad(hours)).build(), "waits", true, null, null, null, false, null));
        }

        Centre with(Card card) {
            cards.add(card);
            return this;
        }

        Workload load() {
            return new Workload(id, cards, PlanSettings.DEFAULTS, NOW);
        }
    }

    /** So many hours of storm driving from the first AWC. */
    private static Position byRoad(double hours) {
        double metres = hours * 1000 * Estimate.DEFAULTS.speedKmh() / Estimate.DEFAULTS.circuity();
        return new Position(0, 30 + Math.toDegrees(metres / Position.EARTH_RADIUS_METRES));
    }

    private static Instant hour(double hours) {
        return NOW.plusSeconds(Math.round(hours * 3600));
    }

    private static List<Loan> advise(Centre... centres) {
        return Lending.advise(List.of(centres).stream().map(Centre::load).toList(), new Estimate(80, 1));
    }

    private static List<String> lent(Centre lender, Centre borrower) {
        return advise(lender, borrower).stream()
                .flatMap(loan -> loan.crews().stream())
                .toList();
    }

    private static Centre swamped() {
        return new Centre("B", 1).crews(4).tickets(200);
    }

    @Test
    void finishFollowsThePlannersLastArrival() {
        var centre = new Centre("A", 0).crews(2);
        centre.with(new Card.TicketCard(
                Ticket.builder("far", centre.place).build(), "waits", true, hour(3), "A0", null, false, null));

        Finish finish = centre.load().finish().orElseThrow();

        assertThat(finish.expected()).isEqualTo(hour(3.25));
        assertThat(finish.expected()).isStrictlyBetween(finish.earliest(), finish.latest());
    }

    @Test
    void workThatOutlastsAShiftWaitsForTheNextDay() {
        var centre = new Centre("A", 0).crews(1, crew -> crew.schedule(EARLIES)).tickets(12);

        assertThat(centre.load().finish().orElseThrow().expected()).isCloseTo(hour(18), within(2, ChronoUnit.MINUTES));
    }

    @Test
    void noFinishIsPromisedAfterTheLastShift() {
        var centre = new Centre("A", 0)
                .crews(1, crew -> crew.shift(new Shift(hour(-8), hour(4))))
                .tickets(12);

        assertThat(centre.load().finish()).isEmpty();
    }

    @Test
    void noFinishIsPromisedForATicketThatFitsNoShift() {
        var centre = new Centre("A", 0).crews(1, crew -> crew.schedule(EARLIES));
        centre.with(new Card.TicketCard(
                Ticket.builder("far", centre.place).build(), Unassigned.NO_TIME, true, null, null, null, false, null));

        assertThat(centre.load().finish()).isEmpty();
    }

    @Test
    void neitherEndOfTheRangeFallsInARest() {
        var centre = new Centre("A", 0).crews(1, crew -> crew.schedule(EARLIES));
        centre.with(new Card.TicketCard(
                Ticket.builder("tomorrow", centre.place).build(), "waits", true, hour(16.25), "A0", null, false, null));

        Finish finish = centre.load().finish().orElseThrow();

        assertThat(finish.earliest()).isBefore(hour(4));
        assertThat(finish.expected()).isCloseTo(hour(16.5), within(2, ChronoUnit.MINUTES));
    }

    @Test
    void awcThatIsStoodDownFinishesLaterAndLendsNothing() {
        var sheltering = CrewCalendar.ALWAYS.except(new CrewCalendar.Downtime(hour(-1), hour(3), true));
        var centre =
                new Centre("A", 0).crews(12, crew -> crew.schedule(sheltering)).tickets(1);

        assertThat(centre.load().finish().orElseThrow().earliest()).isAfter(hour(3));
        assertThat(advise(centre, swamped())).isEmpty();
    }

    @Test
    void thereIsNoFinishWithoutCrewsAndNoneIsPromisedForTicketsBeyondTheirSkills() {
        assertThat(new Centre("A", 0).tickets(1).load().finish()).isEmpty();
        assertThat(new Centre("A", 0)
                        .crews(1)
                        .tickets(1)
                        .tickets(2, "boat")
                        .load()
                        .leftOut())
                .isEqualTo(2);
    }

    private static CrewsNeeded needed(Centre centre, double by, double start) {
        return CrewsNeeded.of(centre.load(), new CrewsNeeded.Goal(hour(by), hour(start)));
    }

    private static CrewsNeeded never(CrewsNeeded.Obstacle obstacle) {
        return new CrewsNeeded(null, null, obstacle, null);
    }

    @Test
    void noMoreCrewsAreNeededExactlyWhenTheFinishIsInTime() {
        // 100 crew-hours take four crews 25 h.
        assertThat(needed(swamped(), 25.1, 0).more()).isZero();
        assertThat(needed(swamped(), 24.9, 0).more()).isOne();
        assertThat(needed(new Centre("A", 0), -1, 0).more()).isZero();
    }

    @Test
    void crewsThatStartLaterMustBeMore() {
        assertThat(needed(swamped(), 10.1, 0)).isEqualTo(new CrewsNeeded(6, 61L, null, null));
        assertThat(needed(swamped(), 10.1, 5).more()).isEqualTo(12);
    }

    @Test
    void addedCrewsRestWhenTheOthersDo() {
        var centre = new Centre("A", 0).crews(2, crew -> crew.schedule(EARLIES)).tickets(118);

        // Each crew has 4 h today and 8 h tomorrow, for 59 crew-hours.
        assertThat(needed(centre, 24, 0)).isEqualTo(new CrewsNeeded(3, 36L, null, null));
    }

    @Test
    void addedCrewsLoseTheDriveOutAndBackInEachShiftButNotAtABreak() {
        Position yard = byRoad(1);
        var withLunch = CrewCalendar.of(List.of(new Shift(hour(0), hour(4)), new Shift(hour(5), hour(9))), List.of());
        var centre = new Centre("A", 0)
                .crews(1, crew -> crew.schedule(withLunch.withBase(yard)))
                .tickets(63);

        // The yard is an hour away, so 6 of an added crew's 8 hours go to the 23.5 that are left.
        assertThat(needed(centre, 24, 0).more()).isEqualTo(4);
    }

    @Test
    void noNumberOfCrewsGetsToTheFarthestTicketSoonerThanTheDrive() {
        var centre = new Centre("A", 0).crews(1).tickets(40);
        centre.farTicket(3);

        CrewsNeeded needed = needed(centre, 3, 0);

        assertThat(needed.obstacle()).isEqualTo(CrewsNeeded.Obstacle.TOO_SOON);
        assertThat(needed.soonest()).isCloseTo(hour(3.25), within(2, ChronoUnit.MINUTES));
        assertThat(needed(centre, 3.3, 0).more()).isEqualTo(6);
    }

    @Test
    void crewsThatComeTooLateDoNotShortenALongRoute() {
        var centre = new Centre("A", 0).crews(4);
        centre.with(new Card.TicketCard(
                Ticket.builder("T", centre.place).build(), "waits", true, hour(6), "A0", null, false, null));

        assertThat(needed(centre, 4, 5).obstacle()).isEqualTo(CrewsNeeded.Obstacle.TOO_SOON);
        assertThat(needed(centre, -1, 0).obstacle()).isEqualTo(CrewsNeeded.Obstacle.TOO_SOON);
    }

    /** Ten crews. Five have routes of twelve hours, and the others are done after four. */
    private static Centre uneven() {
        var centre = new Centre("B", 1).crews(10);
        for (int crew = 0; crew < 10; crew++) {
            for (int stop = 1; stop <= (crew < 5 ? 24 : 8); stop++) {
                Ticket ticket =
                        Ticket.builder("T" + centre.cards.size(), centre.place).build();
                centre.with(new Card.TicketCard(
                        ticket, "waits", true, hour(stop / 2.0 - 0.25), "B" + crew, null, false, null));
            }
        }
        return centre;
    }

    @Test
    void addedCrewTakesNoMoreOffTheLongRoutesThanItCanDoItself() {
        // 19.5 crew-hours of the long routes lie beyond the time, and an added crew has 8.1.
        assertThat(needed(uneven(), 8.1, 0).more()).isEqualTo(3);
    }

    @Test
    void loanIsCreditedOnlyWithTheWorkOfItsCrews() {
        assertThat(advise(new Centre("A", 0).crews(4), uneven()))
                .singleElement()
                .satisfies(loan -> {
                    assertThat(loan.crews()).hasSize(1);
                    // It works from hour 1 until the five routes end, and so takes a fifth of that off each.
                    assertThat(loan.sooner()).isCloseTo(Duration.ofMinutes(110), Duration.ofMinutes(2));
                });
    }

    @Test
    void addedCrewsStandDownToo() {
        Function<Instant, Centre> until = end -> new Centre("A", 0)
                .crews(
                        2,
                        crew -> crew.schedule(
                                CrewCalendar.ALWAYS.except(new CrewCalendar.Downtime(hour(-1), end, true))))
                .tickets(39);

        assertThat(needed(until.apply(hour(6)), 10, 0).more()).isEqualTo(3);
        assertThat(needed(until.apply(hour(6)), 5, 0).obstacle()).isEqualTo(CrewsNeeded.Obstacle.STOOD_DOWN);
        assertThat(needed(until.apply(hour(6)), 5, 0).soonest()).isBetween(hour(6), hour(7));
        assertThat(needed(until.apply(null), 300, 0)).isEqualTo(never(CrewsNeeded.Obstacle.STOOD_DOWN));
    }

    @Test
    void moreCrewsHelpWhereTheShiftsAreFullButNotWhereNoneCanBeCopiedOrHoldsTheVisit() {
        Function<String, Centre> waiting = why -> {
            var centre = new Centre("A", 0)
                    .crews(1, crew -> crew.shift(new Shift(hour(-8), hour(4))))
                    .tickets(22);
            return centre.with(new Card.TicketCard(
                    Ticket.builder("T", centre.place).build(), why, true, null, null, null, false, null));
        };
        CrewsNeeded noShifts = never(CrewsNeeded.Obstacle.NO_SHIFTS);

        assertThat(needed(waiting.apply(Unassigned.SHIFTS_FULL), 24, 0).more()).isEqualTo(2);
        assertThat(needed(waiting.apply(Unassigned.SHIFTS_FULL), 24, 5)).isEqualTo(noShifts);
        assertThat(needed(waiting.apply(Unassigned.NO_TIME), 24, 0)).isEqualTo(noShifts);
        assertThat(needed(new Centre("A", 0).tickets(1), 24, 0)).isEqualTo(noShifts);
    }

    @Test
    void noCrewsAreAskedForTicketsThatTheyCouldNotBeGiven() {
        var centre = new Centre("A", 0).crews(1).tickets(1).tickets(200, "boat");

        assertThat(needed(centre, 1, 0).more()).isZero();
    }

    @Test
    void territoryNeedsTheSumUnlessAnAwcHasNoNumber() {
        CrewsNeeded some = needed(swamped(), 10.1, 0);

        assertThat(CrewsNeeded.total(List.of(some, some)).more()).isEqualTo(12);
        assertThat(CrewsNeeded.total(List.of(some, CrewsNeeded.UNKNOWN))).isEqualTo(CrewsNeeded.UNKNOWN);
    }

    @Test
    void noFurtherCrewGoesOnceTheBorrowerOnlyWaitsForTheDriveToItsFarthestTicket() {
        var borrower = new Centre("B", 0).crews(1).tickets(15);
        borrower.farTicket(3);

        assertThat(lent(new Centre("A", 1).crews(30), borrower)).hasSizeBetween(1, 3);
    }

    @Test
    void lenderIsJudgedByItsOwnFinishAndNotByItsWorkSharedOut() {
        var borrower = new Centre("B", 1).crews(4).tickets(100);
        var lender = new Centre("A", 0).crews(12);
        assertThat(advise(lender, borrower)).isNotEmpty();

        lender.with(new Card.TicketCard(
                Ticket.builder("U", lender.place).build(), "waits", true, hour(9.75), "A0", null, false, null));

        assertThat(advise(lender, borrower)).isEmpty();
    }

    @Test
    void idleAwcLendsAThirdOfItsCrewsAndTheDriveCounts() {
        assertThat(advise(new Centre("A", 0).crews(12), swamped()))
                .singleElement()
                .satisfies(loan -> {
                    assertThat(List.of(loan.from(), loan.to())).containsExactly("A", "B");
                    assertThat(loan.crews()).hasSize(4);
                    assertThat(loan.drive()).isEqualTo(Duration.ofHours(1));
                    // 100 crew-hours took four crews 25 h. Eight need 13 h, since four of them start an hour late.
                    assertThat(loan.sooner()).isCloseTo(Duration.ofHours(12), Duration.ofMinutes(2));
                });
    }

    @Test
    void lenderKeepsACrewMoreForEachWaitingEmergency() {
        var lender = new Centre("A", 0).crews(6);
        Ticket call = Ticket.builder("E", lender.place).type(TicketType.FPS1).build();
        lender.with(
                new Card.TicketCard(call.toBuilder().id("F").build(), null, true, null, null, hour(0.5), false, null));

        assertThat(lent(
                        lender.with(new Card.TicketCard(call, null, true, null, null, hour(0.5), false, null)),
                        swamped()))
                .hasSize(1);
    }

    private static Card had(int crews, double hours) {
        return new Card.TallyCard(hour(hours), 0, 0, 0, 0, 0, Duration.ZERO, crews);
    }

    @Test
    void crewsThatWereLentEarlierCountTowardsTheThird() {
        assertThat(lent(new Centre("A", 0).crews(8).with(had(10, -9)).with(had(8, -6)), swamped()))
                .hasSize(1);
    }

    @Test
    void awcThatHasJustGainedCrewsLendsNone() {
        assertThat(lent(new Centre("A", 0).crews(8).with(had(5, -9)).with(had(8, -2)), swamped()))
                .isEmpty();
        assertThat(lent(new Centre("A", 0).crews(8).with(had(5, -9)).with(had(8, -5)), swamped()))
                .hasSize(2);
    }

    @Test
    void noCrewGoesWhereTheWorkEndsBeforeItHasHelped() {
        assertThat(advise(new Centre("A", 30).crews(7), swamped())).isEmpty();
    }

    private static Card reports(int count, double hours, int crews) {
        return new Card.TallyCard(hour(hours), count, 0, 0, 0, 0, Duration.ZERO, crews);
    }

    @Test
    void awcThatIsJustKeepingUpWithItsReportsIsNotSpare() {
        var lender = new Centre("A", 0).crews(7).with(reports(90, -3, 7));
        var borrower = new Centre("B", 1).crews(4).tickets(60).with(reports(60, -3, 4));

        assertThat(lent(lender, borrower)).isNotEmpty();
        assertThat(lent(lender.with(reports(30, -1, 7)), borrower)).isEmpty();
    }

    @Test
    void whileTheStormGrowsOnlyAnAwcThatItHasPassedLends() {
        Centre hit = swamped().with(reports(200, -1, 4));

        assertThat(lent(new Centre("A", 0).crews(9), hit)).isEmpty();
        assertThat(lent(new Centre("A", 0).crews(9).with(reports(40, -3, 9)), hit))
                .hasSize(3);
        assertThat(lent(new Centre("A", 0).crews(9), swamped().with(reports(200, -3, 4))))
                .hasSize(3);
    }

    @Test
    void crewsStayThatAreNearTheirShiftsEndOrPaused() {
        var lender = new Centre("A", 0).crews(2).crews(5, crew -> crew.shift(new Shift(hour(-9), hour(3))));

        assertThat(lent(
                        lender.with(new Card.ControlCard(new Control.FreezeCrew("A0", null), "ann", NOW, null)),
                        swamped()))
                .containsExactly("A1");
    }

    @Test
    void onlyCrewsWithTheBorrowersSkillsGoAndNeverTheLendersLastOne() {
        var lender = new Centre("A", 0)
                .crews(2, crew -> crew.skills(Set.of("boat")))
                .crews(5)
                .tickets(1, "boat");
        var flooded =
                new Centre("B", 1).crews(2, crew -> crew.skills(Set.of("boat"))).tickets(100, "boat");

        assertThat(lent(lender, flooded)).containsExactly("A0");
    }

    @Test
    void followingTheAdviceNeverSendsACrewBack() {
        var random = new Random(17);
        int followed = 0;
        for (int storm = 0; storm < 60; storm++) {
            Map<String, Centre> centres = new HashMap<>();
            List.of("A", "B", "C", "D")
                    .forEach(id -> centres.put(
                            id,
                            new Centre(id, 3 * random.nextDouble())
                                    .crews(1 + random.nextInt(12))
                                    .tickets(random.nextInt(1 + random.nextInt(200)))));
            List<Loan> first = advise(centres.values().toArray(Centre[]::new));
            for (Loan loan : first) {
                centres.get(loan.from())
                        .cards
                        .removeIf(card -> card instanceof Card.CrewCard crew
                                && loan.crews().contains(crew.crew().id()));
                loan.crews()
                        .forEach(id -> centres.get(loan.to())
                                .add(Crew.builder(id, loan.destination().position())
                                        .shift(new Shift(NOW.plus(loan.drive()), null))
                                        .build()));
                followed++;
            }

            assertThat(advise(centres.values().toArray(Centre[]::new)))
                    .noneMatch(next -> first.stream()
                            .anyMatch(loan ->
                                    loan.from().equals(next.to()) && loan.to().equals(next.from())));
        }
        assertThat(followed).isGreaterThan(30);
    }

    @Test
    void busyAwcLendsNothingToOneThatIsOnlyHalfAsBusyAgain() {
        assertThat(advise(new Centre("A", 0).crews(12).tickets(400), swamped())).isEmpty();
    }

    @Test
    void awcThatTheStormHasNotHitExpectsItsShareOfTheReports() {
        Centre easing = new Centre("B", 1).crews(4).tickets(20).with(reports(200, -3, 4));

        assertThat(lent(new Centre("A", 0).crews(9), easing)).isNotEmpty();
        assertThat(lent(new Centre("A", 0).crews(9), easing.with(reports(60, -1, 4))))
                .isEmpty();
    }
}
