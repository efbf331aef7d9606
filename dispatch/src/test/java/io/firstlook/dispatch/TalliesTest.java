package io.firstlook.dispatch;

import static io.firstlook.dispatch.StormRoom.busyKeene;
import static io.firstlook.dispatch.Street.ticket;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.board.Card.TallyCard;
import io.firstlook.dispatch.event.Ending;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class TalliesTest {

    @Test
    void eachTicketCountsOnceThroughRevisionsABlinkAndARestart() {
        var room = busyKeene()
                .report(ticket("T1", 1, 99))
                .inOms(oms -> oms.arrive("A"))
                .inOms(oms -> oms.clear("A"));

        room.restart()
                .inOms(oms -> oms.end("T5", Ending.CLOSED))
                .inOms(oms -> oms.end("T6", Ending.DELETED))
                .report(ticket("T6", 17, 10));

        assertThat(room.said.cards(TallyCard.class))
                .containsExactly(TallyCard.empty(Street.STORM).plus(6, 2));
    }

    @Test
    void countsLeaveTheBoardAndTheStoreAfterAWeek() {
        var room = busyKeene().after(Duration.ofDays(8));

        assertThat(room.said.cards(TallyCard.class)).extracting(TallyCard::hour).containsExactly(room.now);
        assertThat(room.said.store.keySet())
                .filteredOn(key -> key.startsWith("tally:"))
                .hasSize(1);
    }
}
