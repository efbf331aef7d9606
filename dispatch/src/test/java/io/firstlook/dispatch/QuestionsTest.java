package io.firstlook.dispatch;

import static io.firstlook.dispatch.StormRoom.busyKeene;
import static io.firstlook.dispatch.StormRoom.keene;
import static io.firstlook.dispatch.Street.emergency;
import static io.firstlook.dispatch.Street.ticket;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Reply;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class QuestionsTest {
    private static StormRoom crewDrifts(boolean asked) {
        StormRoom room =
                keene().crew("A", 0).report(ticket("T1", 9, 30)).fix("A", 1).after(Duration.ofSeconds(5));
        room.fix("A", 8);
        if (asked) {
            assertThat(room.ask(new Action.WhoCouldGo("T1"))).isInstanceOf(Answer.Candidates.class);
        }
        return room.after(Duration.ofSeconds(61));
    }

    @Test
    void questionLeavesTheBoardAndTheStateAsTheyWouldHaveBeen() {
        Recorder unasked = crewDrifts(false).said;
        Recorder asked = crewDrifts(true).said;

        assertThat(asked.board).isEqualTo(unasked.board);
        assertThat(asked.store).isEqualTo(unasked.store);
    }

    @Test
    void questionIsNotAnsweredBeforeAnEmergencysRun() {
        StormRoom room = busyKeene();
        room.oms.report(emergency("E", 5));

        assertThat(room.deliver(room.oms.ticketFeed).ask(new Action.WhoCouldGo("T1")))
                .isNull();

        assertThat(room.settle().said.replies).last().extracting(Reply::answer).isInstanceOf(Answer.Candidates.class);
    }
}
