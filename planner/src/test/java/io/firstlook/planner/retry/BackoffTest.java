package io.firstlook.planner.retry;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BackoffTest {
    private final Backoff backoff = new Backoff(Duration.ofMillis(100), Duration.ofMillis(500));

    @Test
    void pauseDoublesUpToItsLimitAndStaysThere() {
        assertThat(IntStream.of(1, 2, 3, 4, 5, Integer.MAX_VALUE).mapToObj(backoff::after))
                .map(Duration::toMillis)
                .containsExactly(100L, 200L, 400L, 500L, 500L, 500L);
    }

    @Test
    void jitterSpreadsPausesByUpToAHalf() {
        assertThat(Stream.generate(() -> backoff.jitteredAfter(2).toMillis())
                        .limit(200)
                        .distinct())
                .hasSizeGreaterThan(1)
                .allSatisfy(millis -> assertThat(millis).isBetween(100L, 300L));
    }
}
