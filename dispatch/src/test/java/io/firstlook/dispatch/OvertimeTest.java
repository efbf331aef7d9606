package io.firstlook.dispatch;

import static io.firstlook.dispatch.StormRoom.refusals;
import static io.firstlook.dispatch.Street.emergency;
import static io.firstlook.dispatch.Street.ticket;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.board.ReadyOffer;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Version;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Shift;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A's base is at km 0. Six kilometres take a little over 13 minutes, and an assessment 15. */
class OvertimeTest {
    private final StormRoom room = StormRoom.keene().crew("A", 0);

    private StormRoom shiftEndsIn(int minutes) {
        var shift = new Shift(room.now.minus(ofMinutes(60)), room.now.plus(ofMinutes(minutes)), Street.km(0));
        return room.tell(new CrewEvent.Rostered(new Version(0, 1), "A", List.of(shift), Set.of(), List.of(), List.of()))
                .settle();
    }

    private List<String> preview(Control... set) {
        return ((Answer.Cost) room.ask(new Action.WhatIf(List.of(set), List.of()))).effects();
    }

    private String noteOnTheBoard() {
        return ((Card.CrewCard) room.said.board.get(Card.CrewCard.keyOf("A")))
                .published()
                .note();
    }

    @Test
    void lockPastTheShiftStandsAndItsPreviewAnswerAndCardSayHowLate() {
        shiftEndsIn(20).report(ticket("FAR", 12, 4));
        var lock = new Control.Lock("A", "FAR", 1);
        String late = "With its locked stops, A gets back to its base at least 48 min after its shift ends.";

        assertThat(preview(lock)).containsExactly(late);
        assertThat(((Answer.ControlsChanged) room.set(lock)).effects()).containsExactly(late);
        assertThat(noteOnTheBoard()).isNull();
        room.settle().publish();

        assertThat(room.settle().oms.line("A")).containsExactly("FAR");
        assertThat(noteOnTheBoard())
                .isEqualTo("Its published stops get it back to its base 48 min after its shift ends");
    }

    @Test
    void previewCountsTheCurrentStopAndTheLocksAfterTheNewOne() {
        shiftEndsIn(75).report(ticket("T1", 6, 90)).publish();
        room.settle().report(ticket("LAST", 12, 1), ticket("BETWEEN", 9, 1));
        assertThat(noteOnTheBoard()).isNull();

        assertThat(preview(new Control.Lock("A", "BETWEEN", 2))).isEmpty();
        room.under(new Control.Lock("A", "LAST", 3));
        assertThat(preview(new Control.Lock("A", "BETWEEN", 2)))
                .singleElement()
                .asString()
                .contains("at least 23 min");
    }

    @Test
    void offerIsRefusedOnceItWouldTakeOverThirtyMinutes() {
        shiftEndsIn(13).report(emergency("WIRE", 6));
        ReadyOffer seen = room.said.status().offers().get(0);
        assertThat(seen.offer().overtime()).isBetween(ofMinutes(27), ofMinutes(29));

        assertThat(refusals(room.after(ofMinutes(3)).ask(seen.send())))
                .containsExactly("A would now need 32 min of overtime, and an offer may ask for 30");
        assertThat(room.settle().oms.line("A")).isEmpty();
        assertThat(room.said.controls()).isEmpty();
        assertThat(room.said.status().offers()).isEmpty();
    }

    @Test
    void offerThatStillFitsIsTakenAndTheCardShowsItsOvertime() {
        shiftEndsIn(13).report(emergency("WIRE", 6));
        ReadyOffer seen = room.said.status().offers().get(0);

        assertThat(refusals(room.after(ofMinutes(1)).ask(seen.send()))).isEmpty();
        assertThat(room.settle().oms.line("A")).containsExactly("WIRE");
        assertThat(noteOnTheBoard()).contains("30 min after its shift ends");
    }

    @Test
    void divertGoesStaleAsItsCrewDrivesAway() {
        shiftEndsIn(45).report(ticket("T1", 6, 90)).publish();
        room.settle().inOms(oms -> oms.setStatus("A", CrewStatus.EN_ROUTE)).report(emergency("WIRE", -13));
        ReadyOffer seen = room.said.status().offers().get(0);
        assertThat(seen.offer().diverts()).isTrue();
        assertThat(seen.offer().overtime()).isBetween(ofMinutes(26), ofMinutes(27));

        // Each minute that it drives on must also be driven back.
        assertThat(refusals(room.after(ofMinutes(3)).ask(seen.send())))
                .singleElement()
                .asString()
                .contains("33 min of overtime");
    }
}
