package io.firstlook.dispatch;

import static io.firstlook.dispatch.StormRoom.busyKeene;
import static io.firstlook.dispatch.StormRoom.keene;
import static io.firstlook.dispatch.Street.emergency;
import static io.firstlook.dispatch.Street.ticket;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.board.Card.TallyCard;
import io.firstlook.dispatch.event.Ending;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class TalliesTest {
    private static TallyCard total(StormRoom room) {
        return room.said.cards(TallyCard.class).reduce(TallyCard.empty(Street.STORM), TallyCard::plus);
    }

    @Test
    void eachTicketCountsOnceThroughRevisionsAndARestart() {
        var room = busyKeene()
                .report(ticket("T1", 1, 99))
                .inOms(oms -> oms.arrive("A"))
                .inOms(oms -> oms.clear("A"));

        room.restart().inOms(oms -> oms.end("T5", Ending.CLOSED)).inOms(oms -> oms.end("T6", Ending.MOVED));

        assertThat(total(room)).isEqualTo(new TallyCard(Street.STORM, 5, 1, 1, 0, 0, Duration.ZERO, 2));
    }

    @Test
    void emergencyIsJudgedByTheArrivalAndNotByTheClearing() {
        var room = keene().crew("A", 0).report(emergency("T9", 5));
        room.publish();
        room.settle().after(Duration.ofMinutes(20)).inOms(oms -> oms.arrive("A"));

        room.after(Duration.ofMinutes(25)).restart().inOms(oms -> oms.clear("A"));

        assertThat(total(room)).isEqualTo(new TallyCard(Street.STORM, 1, 1, 0, 1, 0, Duration.ofMinutes(20), 1));
    }

    @Test
    void emergencyThatClosesUnreachedAfterItsTargetWasLate() {
        var room = keene().report(emergency("T9", 5)).after(Duration.ofMinutes(31));

        assertThat(total(room.inOms(oms -> oms.end("T9", Ending.CLOSED))).late())
                .isOne();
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
