package io.firstlook.dispatch;

import static io.firstlook.dispatch.Street.STORM;
import static io.firstlook.dispatch.Street.emergency;
import static io.firstlook.dispatch.Street.ticket;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.board.Card.TicketCard;
import io.firstlook.planner.model.Ticket;
import org.junit.jupiter.api.Test;

class OmsClockTest {
    private final StormRoom room = StormRoom.keene().crew("A", 0);

    private static Ticket dated(int minutesAhead, Ticket ticket) {
        return ticket.toBuilder()
                .reportedAt(STORM.plus(ofMinutes(minutesAhead)))
                .build();
    }

    @Test
    void targetCountsFromWhenWeFirstHeardEvenOnceTheOmsTimeHasPassed() {
        room.report(dated(60, emergency("WIRE", 5)));
        assertThat(((TicketCard) room.card("WIRE")).dueAt()).isEqualTo(STORM.plus(ofMinutes(30)));

        room.after(ofMinutes(70)).restart().report(dated(60, emergency("WIRE", 6)));

        assertThat(((TicketCard) room.card("WIRE")).dueAt()).isEqualTo(STORM.plus(ofMinutes(30)));
        assertThat(room.said.notices()).singleElement().asString().contains("dates WIRE 60 min ahead");
    }

    @Test
    void steadyOffsetIsNamedOnceAndASingleSlipIsNot() {
        room.report(dated(600, ticket("SLIP", 1, 1)), dated(-5, ticket("RIGHT", 2, 1)));
        assertThat(room.said.notices()).isEmpty();

        for (int minutes : new int[] {58, 60, 59, 60, 60}) {
            room.report(dated(minutes, ticket("T" + room.oms.open.size(), 3, 1)));
        }

        assertThat(room.said.notices()).singleElement().asString().contains("run about 60 min ahead");
        assertThat(((TicketCard) room.card("RIGHT")).ticket().reportedAt()).isEqualTo(STORM.minus(ofMinutes(5)));
    }
}
