package io.firstlook.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.board.Phone;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Action.Report.Kind;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Logged;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class PhonesTest {
    private final StormRoom room = StormRoom.busyKeene();

    @Test
    void onlyACrewThatUsesItsPageIsExpectedToConfirm() {
        tap("1", Kind.OPENED);

        assertThat(phoneOf("A").unseenSince()).isEqualTo(room.now);
        assertThat(phoneOf("B")).isNull();
        room.after(Duration.ofHours(25));
        assertThat(phoneOf("A")).isNull();
    }

    @Test
    void crewsOwnProgressIsNoChangeButACancelledStopIs() {
        tap("1", Kind.SEEN, "T1", "T2", "T3");

        room.inOms(oms -> oms.arrive("A"));
        assertThat(phoneOf("A").changed()).isFalse();
        room.inOms(oms -> oms.clear("A"));
        assertThat(phoneOf("A")).isEqualTo(new Phone(List.of("T2", "T3"), false, null, List.of()));

        Instant cancelled = room.inOms(oms -> oms.end("T2", Ending.CLOSED)).now;
        room.after(Duration.ofMinutes(2)).restart().settle();
        assertThat(phoneOf("A")).isEqualTo(new Phone(List.of("T2", "T3"), true, cancelled, List.of()));
    }

    @Test
    void lateSeenDoesNotConfirmANewerLine() {
        room.inOms(oms -> oms.setLine("A", List.of("T3", "T1")));

        tap("1", Kind.SEEN, "T1", "T2", "T3");
        assertThat(phoneOf("A").unseenSince()).isNotNull();

        tap("2", Kind.SEEN, "T3", "T2");
        assertThat(phoneOf("A").unseenSince()).isNull();
        assertThat(phoneOf("A").changed()).isTrue();
    }

    @Test
    void reportIsAuditedOnceChangesNoPlanAndStaysDismissed() {
        int runs = room.said.runs.size();
        var report = new Action.Report("A", "1", Kind.CANT_REACH, List.of("T1"), "tree down", Duration.ofMinutes(7));

        room.ask(report);
        assertThat(room.settle().said.runs).hasSize(runs);
        assertThat(room.oms.line("A")).containsExactly("T1", "T2", "T3");
        assertThat(phoneOf("A").calls())
                .containsExactly(new Phone.Call("1", Kind.CANT_REACH, "T1", "tree down", room.now.minusSeconds(420)));

        room.ask(new Action.DismissCall("A", "1"));
        assertThat(room.after(Duration.ofHours(2)).restart().ask(report)).isEqualTo(new Answer.Noted());
        assertThat(phoneOf("A").calls()).isEmpty();
        assertThat(room.said.audit)
                .filteredOn(line -> line.fact() instanceof Logged.CrewReported)
                .extracting(Logged::text)
                .containsExactly("A can't reach T1 (tapped 7 min earlier): tree down", "Dealt with a report of A");
    }

    private void tap(String id, Kind kind, String... tickets) {
        room.ask(new Action.Report("A", id, kind, List.of(tickets), null, Duration.ZERO));
    }

    private Phone phoneOf(String crew) {
        return ((Card.CrewCard) room.said.board.get(Card.CrewCard.keyOf(crew))).phone();
    }
}
