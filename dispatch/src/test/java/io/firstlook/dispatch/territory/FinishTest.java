package io.firstlook.dispatch.territory;

import static io.firstlook.dispatch.territory.Centre.EARLIES;
import static io.firstlook.dispatch.territory.Centre.hour;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.firstlook.dispatch.board.Card;
import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.Shift;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Unassigned;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;

class FinishTest {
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
    void awcThatIsStoodDownFinishesLater() {
        var sheltering = CrewCalendar.ALWAYS.except(new CrewCalendar.Downtime(hour(-1), hour(3), true));
        var centre =
                new Centre("A", 0).crews(12, crew -> crew.schedule(sheltering)).tickets(1);

        assertThat(centre.load().finish().orElseThrow().earliest()).isAfter(hour(3));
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
}
