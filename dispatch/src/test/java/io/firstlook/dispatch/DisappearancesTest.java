package io.firstlook.dispatch;

import static io.firstlook.dispatch.StormRoom.busyKeene;
import static io.firstlook.dispatch.Street.emergency;
import static io.firstlook.dispatch.Street.ticket;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.board.Vanished;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.CrewEvent.CrewLeft;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Sweep;
import io.firstlook.dispatch.event.TicketEvent.TicketOpen;
import io.firstlook.dispatch.event.Version;
import io.firstlook.planner.model.Ticket;
import java.util.List;
import org.junit.jupiter.api.Test;

class DisappearancesTest {
    private final StormRoom room = busyKeene().report(ticket("T7", 9, 1), ticket("T8", 11, 1));
    private final List<Ticket> all = List.copyOf(room.oms.open.values());

    private long onBoard() {
        return room.said.cards(Card.TicketCard.class).count();
    }

    private StormRoom sweep(Feed feed, boolean confirmed) {
        return room.tell(new Sweep(feed, room.oms.nextVersion(), confirmed)).tick();
    }

    @Test
    void ticketsThatVanishOneByOneAndComeBackLoseNothing() {
        room.under(new Control.Withhold("T7", null));
        List<Control> controls = room.said.controls();

        all.forEach(ticket ->
                room.inOms(oms -> oms.end(ticket.id(), Ending.DELETED)).after(ofSeconds(1)));
        room.after(ofMinutes(1));

        assertThat(onBoard()).isEqualTo(8);
        assertThat(room.shown("A")).containsExactly("T1", "T2", "T3");
        assertThat(room.said.status().vanished().tickets()).isEqualTo(8);

        all.forEach(ticket -> room.report(ticket).after(ofSeconds(2)));

        assertThat(room.said.status().vanished()).isNull();
        assertThat(room.after(ofMinutes(10)).said.controls()).isEqualTo(controls);
        assertThat(onBoard()).isEqualTo(8);
        assertThat(room.said.notices()).hasSize(2);
    }

    @Test
    void restartNeitherForgetsNorProlongsTheWait() {
        var kept = new Vanished(8, 0, room.now.plus(ofMinutes(5)));
        sweep(Feed.TICKETS, false).after(ofMinutes(4)).restart().settle().after(ofSeconds(30));

        assertThat(room.said.status().vanished()).isEqualTo(kept);
        assertThat(room.said.notices()).singleElement().asString().contains("vanished from the OMS at once");

        room.after(ofSeconds(30));

        assertThat(onBoard()).isZero();
        assertThat(room.said.status().vanished()).isNull();
    }

    @Test
    void resyncSettlesItAtOnceButAnotherSnapshotDoesNot() {
        sweep(Feed.TICKETS, false);
        sweep(Feed.TICKETS, false);
        assertThat(onBoard()).isEqualTo(8);

        sweep(Feed.TICKETS, true);

        assertThat(onBoard()).isZero();
        assertThat(room.said.status().vanished()).isNull();
    }

    @Test
    void massRestorationDoesNotWait() {
        room.inOms(oms -> all.forEach(ticket -> oms.end(ticket.id(), Ending.CLOSED)));

        assertThat(onBoard()).isZero();
        assertThat(room.said.notices()).isEmpty();
    }

    @Test
    void oneDeletedTicketGoesQuietlyAndAnOldEventDoesNotSaveIt() {
        Version old = room.oms.nextVersion();
        room.inOms(oms -> oms.end("T8", Ending.DELETED))
                .tell(new TicketOpen(old, ticket("T8", 11, 2)))
                .after(ofSeconds(3));

        assertThat(room.card("T8")).isNull();
        assertThat(room.said.notices()).isEmpty();
    }

    @Test
    void newEmergencyGoesOutWithNoVanishedTicketInItsLine() {
        room.inOms(oms -> all.forEach(ticket -> oms.end(ticket.id(), Ending.DELETED)))
                .crew("C", 10);

        room.report(emergency("WIRE", 10)).publish("C");

        assertThat(room.settle().oms.line("C")).containsExactly("WIRE");
    }

    @Test
    void vanishedCrewsKeepTheirLinesAndGetNothingNewUntilTheyAreBack() {
        room.crew("C", 10);
        room.oms
                .crews
                .keySet()
                .forEach(crew -> room.tell(new CrewLeft(room.oms.nextVersion(), crew, false))
                        .tick());
        room.after(ofMinutes(1)).restart().settle();

        assertThat(room.said.status().vanished().crews()).isEqualTo(3);
        assertThat(room.shown("A")).containsExactly("T1", "T2", "T3");
        assertThat(room.planned("C")).isEmpty();

        room.inOms(oms -> oms.crews.keySet().forEach(crew -> oms.change(crew, row -> {})));

        assertThat(room.said.status().vanished()).isNull();
        assertThat(room.planned("C")).isNotEmpty();
        assertThat(room.said.controls()).isEmpty();
    }
}
