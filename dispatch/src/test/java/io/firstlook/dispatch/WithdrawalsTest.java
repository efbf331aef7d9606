package io.firstlook.dispatch;

import static io.firstlook.dispatch.StormRoom.busyKeene;
import static io.firstlook.dispatch.Street.emergency;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Logged;
import java.util.List;
import org.junit.jupiter.api.Test;

class WithdrawalsTest {
    private final StormRoom room = busyKeene();

    private Action.ChangeControls withholdT2() {
        var changed = (Answer.ControlsChanged) room.set(new Control.Withhold("T2", null));
        assertThat(changed.effects()).containsExactly("The OMS is asked to take T2 from A.");
        assertThat(room.settle().oms.line("A")).containsExactly("T1", "T3");
        return changed.undo();
    }

    private List<String> effectsOf(Action.ChangeControls undo) {
        return ((Answer.ControlsChanged) room.ask(undo)).effects();
    }

    @Test
    void crewThatFinishesTheStopWhichAWriteWouldTakeAwayIsNoEcho() {
        room.under(new Control.Release("A", "T1"), new Control.Withhold("T1", null))
                .publish("A");
        Assignment write = room.said.unwritten.element();
        assertThat(write.lines().get(0).line()).containsExactly("T2", "T3");

        room.oms.clear("A");
        room.deliver(room.oms.crewFeed).settle();

        assertThat(room.said.audit)
                .extracting(Logged::fact)
                .contains(new Logged.WriteSettled(write.sequence(), WriteOutcome.REJECTED))
                .doesNotContain(new Logged.WriteSettled(write.sequence(), WriteOutcome.WRITTEN));
    }

    @Test
    void undoGivesTheStopBackAtItsPlace() {
        assertThat(effectsOf(withholdT2())).containsExactly("The OMS is asked to give T2 back to A.");

        assertThat(room.settle().oms.line("A")).containsExactly("T1", "T2", "T3");
        assertThat(room.said.controls()).isEmpty();
    }

    @Test
    void undoTurnsNoCrewAwayFromItsNewFirstStop() {
        Action.ChangeControls undo = withholdT2();
        room.inOms(oms -> oms.arrive("A")).inOms(oms -> oms.clear("A"));

        assertThat(effectsOf(undo)).singleElement().asString().startsWith("A cannot get T2 back: T3 is now");
        assertThat(room.said.unwritten).isEmpty();
        assertThat(room.said.controls()).isEmpty();
    }

    @Test
    void undoLeavesALineThatWasPublishedSince() {
        Action.ChangeControls undo = withholdT2();
        room.report(emergency("T9", 2.5)).publish();
        room.settle();

        assertThat(effectsOf(undo))
                .containsExactly("A cannot get T2 back: dana has since published another line for A.");
    }

    @Test
    void previewNamesEveryLineThatThenChanges() {
        var lock = new Control.Lock("B", "T2", 2);
        var cost = (Answer.Cost) room.ask(new Action.WhatIf(List.of(lock), List.of()));

        room.under(lock);

        assertThat(cost.lines())
                .containsExactly(
                        new Answer.LineEffect("A", List.of("T1", "T2", "T3"), room.planned("A"), List.of("T2"), false),
                        new Answer.LineEffect("B", List.of("T4", "T5", "T6"), room.planned("B"), List.of(), false));
    }

    @Test
    void previewNamesAWithdrawalThatTheWaitingProposalAlreadyMakes() {
        room.crew("C", 3.1);
        assertThat(room.planned("C")).contains("T2");
        var lock = new Control.Lock("C", "T2", room.planned("C").indexOf("T2") + 1);

        var cost = (Answer.Cost) room.ask(new Action.WhatIf(List.of(lock), List.of()));

        assertThat(cost.pipelines()).isEmpty();
        assertThat(cost.lines().get(0).withdrawn()).containsExactly("T2");
    }
}
