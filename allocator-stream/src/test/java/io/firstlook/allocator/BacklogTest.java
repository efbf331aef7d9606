package io.firstlook.allocator;

import static io.firstlook.allocator.Keene.AWC;
import static io.firstlook.allocator.Keene.crew;
import static io.firstlook.allocator.Keene.emergency;
import static io.firstlook.allocator.Keene.lineOf;
import static io.firstlook.allocator.Keene.ticket;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.dispatch.output.Mode;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A cold start: the inputs have waited, and come in pieces between those of other AWCs. */
class BacklogTest {
    private final Loop loop = new Loop().lagging(Duration.ofSeconds(5));

    @AfterEach
    void close() {
        loop.close();
    }

    @Test
    void newAwcMakesOneRunOnceTheHeartbeatsBehindItsBacklogAreIn() {
        readInPieces(8);
        loop.on(new Heartbeat(Feed.CREWS, loop.now()));
        loop.on(emergency("LAST", 20));
        assertThat(loop.runs()).isEmpty();

        loop.on(new Heartbeat(Feed.TICKETS, loop.now()));

        assertThat(loop.runs()).hasSize(1);
        assertThat(lineOf("A", loop.proposal())).startsWith("LAST");
    }

    @Test
    void heartbeatsThatWaitedBehindTheBacklogBringNoFailSafe() {
        readInPieces(2);
        var old = loop.now().minusSeconds(40);
        loop.on(new Heartbeat(Feed.CREWS, old), new Heartbeat(Feed.TICKETS, old));

        loop.on(new Heartbeat(Feed.CREWS, loop.now()), new Heartbeat(Feed.TICKETS, loop.now()));

        assertThat(loop.values(loop.topics.board()))
                .filteredOn(Card.StatusCard.class::isInstance)
                .isNotEmpty()
                .allMatch(card -> ((Card.StatusCard) card).mode() == Mode.PROPOSING);
    }

    @Test
    void withoutHeartbeatsItRunsOnceTheOldInputHasRunDry() {
        readInPieces(8);
        assertThat(loop.runs()).isEmpty();

        for (int look = 0; look < 200; look++) {
            loop.after(Duration.ofMillis(10));
        }

        assertThat(loop.runs()).hasSize(1);
    }

    @Test
    void threadThatNeverCatchesUpStillPlansWithinHalfAMinute() {
        readInPieces(31);

        assertThat(loop.runs()).isNotEmpty();
    }

    @Test
    void awcThatHasAPlanDoesNotWaitAfterATakeover() {
        loop.lagging(Duration.ZERO).on(crew("A", 0), ticket("T1", 1, 5));
        assertThat(loop.runs()).hasSize(1);

        loop.restartWith(loop.store()).lagging(Duration.ofSeconds(5)).on(emergency("F1", 2));

        assertThat(lineOf("A", loop.proposals().get(0))).startsWith("F1");
    }

    private void readInPieces(int seconds) {
        loop.send(AWC, crew("A", 0));
        for (int piece = 0; piece < seconds; piece++) {
            loop.on(ticket("T" + piece, 1 + piece, 5));
        }
    }
}
