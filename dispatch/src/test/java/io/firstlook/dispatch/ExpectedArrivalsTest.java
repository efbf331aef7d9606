package io.firstlook.dispatch;

import static io.firstlook.dispatch.StormRoom.busyKeene;
import static io.firstlook.dispatch.StormRoom.keene;
import static io.firstlook.dispatch.Street.ticket;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.control.Control;
import io.firstlook.planner.model.Ticket;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExpectedArrivalsTest {
    @Test
    void publishedStopHasTheTimeThatItsCrewsCardGives() {
        StormRoom room = busyKeene().inOms(oms -> oms.arrive("A")).after(Duration.ofMinutes(40));
        var crew = (Card.CrewCard) room.said.board.get(Card.CrewCard.keyOf("A"));

        assertThat(crew.published().stops())
                .hasSize(3)
                .allSatisfy(stop -> assertThat((Card.TicketCard) room.card(stop.ticket()))
                        .extracting(Card.TicketCard::crew, Card.TicketCard::expectedAt)
                        .containsExactly("A", crew.asOf().plus(stop.arrivesIn())));
    }

    @Test
    void noWaitingTicketNamesAPausedCrewHoweverFarOffItIs() {
        StormRoom room = keene().crew("A", 0).crew("B", 0);
        IntStream.range(0, 30).forEach(i -> room.oms.hire("C" + i, 0));
        room.report(IntStream.range(0, 600)
                .mapToObj(i -> ticket("T" + i, i * 0.05, 1 + i % 7))
                .toArray(Ticket[]::new));
        assertThat(room.said.cards(Card.TicketCard.class))
                .extracting(Card.TicketCard::crew)
                .contains("A");

        room.under(new Control.FreezeCrew("A", null));

        assertThat(room.said.cards(Card.TicketCard.class))
                .extracting(Card.TicketCard::crew)
                .contains("B")
                .doesNotContain("A");
    }
}
