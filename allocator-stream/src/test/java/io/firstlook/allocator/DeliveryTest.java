package io.firstlook.allocator;

import static io.firstlook.allocator.Keene.closed;
import static io.firstlook.allocator.Keene.crew;
import static io.firstlook.allocator.Keene.emergency;
import static io.firstlook.allocator.Keene.lineOf;
import static io.firstlook.allocator.Keene.ticket;
import static io.firstlook.allocator.Keene.version;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.Event;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.output.Proposal;
import io.firstlook.planner.model.CrewStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DeliveryTest {
    private final Loop loop = new Loop();

    @AfterEach
    void stop() {
        loop.close();
    }

    @Test
    void duplicatedEventsChangeNothing() {
        Event[] events = {crew("A", 0), emergency("T1", 1), ticket("T2", 2, 50)};
        loop.on(events).proposal();
        loop.runs();
        Map<String, byte[]> before = loop.store();

        loop.on(events);

        assertThat(loop.store()).containsExactlyEntriesOf(before);
        assertThat(loop.runs()).isEmpty();
        assertThat(loop.proposals()).isEmpty();
    }

    @Test
    void lateEventDoesNotReopenAClosedTicketEvenAfterARestart() {
        loop.on(crew("A", 0), closed("T1", 5)).after(Duration.ofDays(2)).restartWith(loop.store());

        loop.on(ticket("T1", 1, 50, 4));

        assertThat(loop.board()).containsKey("crew:A").doesNotContainKey("ticket:T1");
        assertThat(loop.proposals()).isEmpty();
    }

    @Test
    void reorderedEventsGiveTheSamePlan() {
        List<Event> events = new ArrayList<>(List.of(
                crew("A", 50),
                crew("A", 0, 2, CrewStatus.AVAILABLE),
                crew("B", 10),
                ticket("T1", 1, 5),
                ticket("T1", 1, 500, 2),
                ticket("T2", 9, 40),
                ticket("T3", 2, 90),
                closed("T3", 2),
                ticket("T4", 2, 3)));
        var random = new Random(7);
        for (int order = 0; order < 20; order++) {
            Collections.shuffle(events, random);

            Proposal proposal =
                    loop.send("AWC" + order, events.toArray(Event[]::new)).on().proposal();

            assertThat(lineOf("A", proposal)).containsExactly("T1", "T4");
            assertThat(lineOf("B", proposal)).containsExactly("T2");
        }
    }

    @Test
    void awcsThatShareAPartitionKeepTheirOwnTickets() {
        loop.send("KEENE", crew("A", 0), ticket("T1", 1, 5)).send("KEENE EAST", crew("A", 0), ticket("T2", 1, 5));

        loop.restartWith(loop.store()).on();

        assertThat(loop.history(loop.topics.proposals()))
                .extracting(
                        record -> record.key,
                        record -> lineOf("A", loop.topics.proposals().decode(record.value)))
                .containsExactlyInAnyOrder(tuple("KEENE", List.of("T1")), tuple("KEENE EAST", List.of("T2")));
    }

    @Test
    void ticketThatMovesLeavesItsOldAwc() {
        loop.on(ticket("T1", 1, 5));
        assertThat(loop.board()).containsKey("ticket:T1");

        loop.on(new TicketEvent.TicketEnded(version(2), "T1", Ending.MOVED, null));

        assertThat(loop.board()).doesNotContainKey("ticket:T1");
    }

    @Test
    void endedTicketsAndOldProposalsLeaveTheStore() {
        loop.on(crew("A", 0), ticket("T1", 1, 5)).on(closed("T1", 2));
        assertThat(loop.store()).containsKeys("KEENE\tticket:T1", "KEENE\toffer:1");

        loop.after(AwcSettings.DEFAULTS.keepEnded().plusMinutes(1));

        assertThat(loop.store()).doesNotContainKeys("KEENE\tticket:T1", "KEENE\toffer:1");
    }
}
