package io.firstlook.allocator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One simulated stream thread, which asks its AWCs in a fixed order, and commits between rounds. */
class FairnessTest {
    private final RunQueue turns = new RunQueue();
    private final Map<String, RunThrottle> paces = new HashMap<>();
    private final List<String> runs = new ArrayList<>();
    private long now = 1_000_000;
    private long longestRound;
    private int waitingInputs;
    private long inputAt;

    @Test
    void hugeAwcThatIsAlwaysDueTakesAQuarterOfTheThread() {
        keepDue(60_000, new TreeMap<>(Map.of("HUGE", 800, "SMALL", 2)));

        assertThat(Collections.frequency(runs, "HUGE") * 800).isBetween(12_000, 16_000);
        assertThat(Collections.frequency(runs, "SMALL")).isGreaterThan(350);
    }

    @Test
    void whenAllAreDueAtOnceEachRunsBeforeAnyRunsAgainAndCommitsComeBetween() {
        Map<String, Integer> awcs = new TreeMap<>();
        IntStream.range(0, 40).forEach(i -> awcs.put("AWC" + i, 150));

        keepDue(7_000, awcs);

        assertThat(runs.subList(0, 40)).containsExactlyInAnyOrderElementsOf(awcs.keySet());
        assertThat(longestRound).isLessThanOrEqualTo(350);
    }

    @Test
    void inputThatWaitsGetsMostOfTheThreadAndRunsStillGoOn() {
        Map<String, Integer> awcs = new TreeMap<>();
        IntStream.range(0, 40).forEach(i -> awcs.put("AWC" + i, 50));
        waitingInputs = 2_000;

        keepDue(10_000, awcs);

        assertThat(waitingInputs).as("of 2,000, which take 5 ms each").isBetween(1, 500);
        assertThat(runs).hasSizeGreaterThan(35);
    }

    @Test
    void threadIsBusyWhileRunsTakeOverATenthOfItAndRecoversWithinSeconds() {
        for (int second = 0; second < 60; second++, now += 1_000) {
            turns.ran(now - 90, now);
            assertThat(turns.isBusy(now)).isFalse();
        }

        keepDue(60_000, Map.of("HUGE", 800));

        assertThat(turns.isBusy(now)).isTrue();
        assertThat(turns.isBusy(now + 10_000)).isFalse();
    }

    @Test
    void awcThatLeftWhileWaitingHoldsNobodyUp() {
        turns.ran(now - 500, now);
        assertThat(turns.grants("GONE", now, 0)).isFalse();

        keepDue(50, Map.of("KEENE", 1));

        assertThat(runs).containsExactly("KEENE");
    }

    private void keepDue(long millis, Map<String, Integer> runTimes) {
        for (long end = now + millis; now < end; now += 5) {
            long roundStart = now;
            if (waitingInputs > 0) {
                waitingInputs--;
                inputAt = now;
            }
            runTimes.forEach((awc, runTime) -> {
                RunThrottle pace = paces.computeIfAbsent(awc, id -> new RunThrottle());
                if (pace.allowsTick(now) && turns.grants(awc, now, inputAt)) {
                    runs.add(awc);
                    pace.ran(now, now + runTime);
                    turns.ran(now, now + runTime);
                    now += runTime;
                }
            });
            longestRound = Math.max(longestRound, now - roundStart);
        }
    }
}
