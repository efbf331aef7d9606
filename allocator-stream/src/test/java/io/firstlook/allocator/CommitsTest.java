package io.firstlook.allocator;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.junit.jupiter.api.Test;

class CommitsTest {
    private static final long FRESH = 0;
    private static final long FROM_A_BACKLOG = 5_000;

    private long now = 1_000_000;
    private final MockProcessorContext<String, byte[]> task = new MockProcessorContext<>();
    private final Commits commits = new Commits(() -> now);
    private final Runnable sent = commits.requestFor(task);

    @Test
    void loneEventIsCommittedAtOnceHoweverOld() {
        flowFor(5, FROM_A_BACKLOG);

        assertThat(task.committed()).isTrue();
        assertThat(task.scheduledPunctuators()).allMatch(MockProcessorContext.CapturedPunctuator::cancelled);
    }

    @Test
    void steadyFlowIsCommittedEveryTwentyMilliseconds() {
        flowFor(5, FRESH);
        task.resetCommit();

        flowBehindAnother(15, FRESH);
        assertThat(task.committed()).isFalse();

        flowFor(5, FRESH);
        assertThat(task.committed()).isTrue();
    }

    @Test
    void backlogIsWorkedOffWithoutPayingForACommitAfterEveryFewRecords() {
        flowBehindAnother(900, FROM_A_BACKLOG);
        assertThat(task.committed()).isFalse();

        punctuate();
        assertThat(task.committed()).isTrue();
    }

    private void flowBehindAnother(long millis, long age) {
        commits.took(age);
        sent.run();
        flowFor(millis, age);
    }

    private void flowFor(long millis, long age) {
        for (long end = now + millis; now < end; punctuate()) {
            commits.took(age);
            sent.run();
        }
    }

    private void punctuate() {
        now += 5;
        task.scheduledPunctuators().stream()
                .filter(timer -> !timer.cancelled())
                .forEach(timer -> timer.getPunctuator().punctuate(now));
    }
}
