package io.firstlook.dispatch;

import static io.firstlook.dispatch.StormRoom.busyKeene;
import static io.firstlook.dispatch.StormRoom.keene;
import static io.firstlook.dispatch.StormRoom.refusals;
import static io.firstlook.dispatch.Street.emergency;
import static io.firstlook.dispatch.Street.ticket;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Offer;
import io.firstlook.planner.plan.Timeliness;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ResponseTargetsTest {
    private static Timeliness timeliness(StormRoom room) {
        return ((Card.TicketCard) room.card("T9")).timeliness(room.now);
    }

    @Test
    void emergencyWaitsUntilACrewArrives() {
        var room = keene().crew("A", 0).report(emergency("T9", 5));
        room.publish();
        assertThat(timeliness(room.settle())).isEqualTo(Timeliness.ON_TIME);

        assertThat(timeliness(room.after(Duration.ofMinutes(25)))).isEqualTo(Timeliness.AT_RISK);
        assertThat(timeliness(room.after(Duration.ofMinutes(6)).restart().tick()))
                .isEqualTo(Timeliness.OVERDUE);
        assertThat(timeliness(room.inOms(oms -> oms.arrive("A")))).isNull();
    }

    @Test
    void emergencyThatNoCrewIsPlannedForIsAtRiskAtOnce() {
        var room = keene().crew("A", 0).report(emergency("T9", 5)).under(new Control.Withhold("T9", null));

        assertThat(timeliness(room)).isEqualTo(Timeliness.AT_RISK);
    }

    @Test
    void offerIsTakenByItsControlsAndThenIsGone() {
        var room = busyKeene()
                .inOms(oms -> oms.setStatus("A", CrewStatus.EN_ROUTE))
                .report(emergency("T9", 0.5));
        Offer offer = room.said.status().offers().get(0).offer();
        assertThat(((Answer.Candidates) room.ask(new Action.WhoCouldGo("T9")))
                        .crews()
                        .get(0)
                        .divertedIn())
                .isEqualTo(offer.arrivesIn());

        assertThat(refusals(room.set(Control.taking(offer).toArray(Control[]::new))))
                .isEmpty();

        assertThat(room.said.status().offers()).isEmpty();
        assertThat(room.settle().planned("A")).startsWith("T9");
    }

    @Test
    void runThatMovesTheBacklogALittleRewritesNoCard() {
        var room = busyKeene()
                .report(IntStream.range(0, 40)
                        .mapToObj(i -> ticket("B" + i, 30 + i, 1))
                        .toArray(Ticket[]::new))
                .after(Duration.ofMinutes(5));
        Card before = room.card("B39");
        assertThat(((Card.TicketCard) before).expectedAt()).isAfter(room.now.plus(Duration.ofHours(5)));

        assertThat(room.after(Duration.ofMinutes(5)).card("B39")).isSameAs(before);
    }
}
