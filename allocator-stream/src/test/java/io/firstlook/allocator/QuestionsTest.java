package io.firstlook.allocator;

import static io.firstlook.allocator.Keene.AWC;
import static io.firstlook.allocator.Keene.crew;
import static io.firstlook.allocator.Keene.emergency;
import static io.firstlook.allocator.Keene.ticket;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Command;
import io.firstlook.planner.model.TravelSource;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class QuestionsTest {
    private static final Duration THOUGHT = Duration.ofMillis(500);

    private final ChangingRoads large = new ChangingRoads(TravelSource.OSRM);

    @AutoClose
    private final Loop loop = new Loop(awc -> awc.equals(AWC) ? large : new ChangingRoads(TravelSource.OSRM));

    @Test
    void manySlowQuestionsAboutOneAwcDoNotHoldUpAnothersEmergency() {
        loop.send("NASHUA", crew("N", 0)).on(crew("A", 0), ticket("T1", 1, 300)).proposals();
        large.whileAsked = () -> loop.spend(THOUGHT);
        Instant asked = loop.now();

        for (int i = 0; i < 16; i++) {
            Action question = i % 2 == 0
                    ? new Action.WhoCouldGo("T1")
                    : new Action.WhatIf(List.of(new Control.Withhold("T1", null)), List.of());
            loop.send(AWC, new Command.Request("Q" + i, "ann", asked, question));
        }
        loop.send("NASHUA", emergency("E", 1));
        IntStream.range(0, 40).forEach(i -> loop.after(Duration.ofMillis(20)));

        assertThat(loop.proposal().raisedAt()).isBefore(asked.plus(THOUGHT));
        assertThat(loop.values(loop.topics.replies())).hasSize(16);
    }
}
