package io.firstlook.dispatch;

import static io.firstlook.dispatch.StormRoom.keene;
import static io.firstlook.dispatch.Street.closedAround;
import static io.firstlook.dispatch.Street.emergency;
import static io.firstlook.dispatch.Street.ticket;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.board.Card;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.plan.Timeliness;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** <pre>T3 T2 A ..... |E|</pre> A drives to E, and knows nothing of the closure around it. */
class CutOffCrewTest {
    private final StormRoom room =
            keene().crew("A", 4).report(emergency("E", 9), ticket("T2", 3, 20), ticket("T3", 2, 10));

    @BeforeEach
    void aSetsOff() {
        room.publish();
        room.settle().inOms(oms -> oms.setStatus("A", CrewStatus.EN_ROUTE));
    }

    @Test
    void itsEmergencyIsAtRiskWithNoTime() {
        var card = (Card.TicketCard) room.under(closedAround(9, null)).card("E");

        assertThat(card.timeliness(room.now)).isEqualTo(Timeliness.AT_RISK);
        assertThat(card.expectedAt()).isNull();
        assertThat(card.reachable()).isFalse();
    }

    @Test
    void itKeepsTheStopsThatItCanReach() {
        assertThat(room.under(closedAround(9, null)).oms.line("A")).containsExactly("E", "T2", "T3");
    }

    @Test
    void operatorIsToldOnce() {
        room.under(closedAround(9, null)).after(Duration.ofMinutes(6)).restart().settle();

        assertThat(room.said.notices())
                .singleElement()
                .asString()
                .startsWith("A is heading into a closure")
                .contains("E");
    }

    @Test
    void emergencyIsOnTimeAgainOnceTheRoadOpens() {
        room.under(closedAround(9, null)).lift(closedAround(9, null).key());

        assertThat(((Card.TicketCard) room.settle().card("E")).timeliness(room.now))
                .isEqualTo(Timeliness.ON_TIME);
    }

    @Test
    void stopThatIsWithdrawnWithNobodyAskingIsAnnounced() {
        room.under(closedAround(2, null)).after(Duration.ofMinutes(2));

        room.inOms(oms -> oms.setLine("A", List.of("E", "T2", "T3")));

        assertThat(room.oms.line("A")).containsExactly("E", "T2");
        assertThat(room.said.notices()).last().asString().startsWith("A has lost T3");
    }
}
