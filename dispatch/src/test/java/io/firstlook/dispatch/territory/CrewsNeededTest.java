package io.firstlook.dispatch.territory;

import static io.firstlook.dispatch.territory.Centre.EARLIES;
import static io.firstlook.dispatch.territory.Centre.byRoad;
import static io.firstlook.dispatch.territory.Centre.hour;
import static io.firstlook.dispatch.territory.Centre.swamped;
import static io.firstlook.dispatch.territory.Centre.uneven;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.firstlook.dispatch.board.Card;
import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Shift;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Unassigned;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class CrewsNeededTest {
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

    @Test
    void addedCrewTakesNoMoreOffTheLongRoutesThanItCanDoItself() {
        // 19.5 crew-hours of the long routes lie beyond the time, and an added crew has 8.1.
        assertThat(needed(uneven(), 8.1, 0).more()).isEqualTo(3);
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
}
