package io.firstlook.dispatch.territory;

import static io.firstlook.dispatch.territory.Centre.NOW;
import static io.firstlook.dispatch.territory.Centre.hour;
import static io.firstlook.dispatch.territory.Centre.swamped;
import static io.firstlook.dispatch.territory.Centre.uneven;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.control.Control;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.Shift;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.travel.Estimate;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LendingTest {
    private static List<Loan> advise(Centre... centres) {
        return Lending.advise(List.of(centres).stream().map(Centre::load).toList(), new Estimate(80, 1));
    }

    private static List<String> lent(Centre lender, Centre borrower) {
        return advise(lender, borrower).stream()
                .flatMap(loan -> loan.crews().stream())
                .toList();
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
    void awcThatIsStoodDownLendsNothing() {
        var sheltering = CrewCalendar.ALWAYS.except(new CrewCalendar.Downtime(hour(-1), hour(3), true));
        var centre =
                new Centre("A", 0).crews(12, crew -> crew.schedule(sheltering)).tickets(1);

        assertThat(advise(centre, swamped())).isEmpty();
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
