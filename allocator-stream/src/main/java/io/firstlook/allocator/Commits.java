package io.firstlook.allocator;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * When one stream thread commits: at once when it runs out of input, and seldom while it is behind. No fixed interval does both.
 * Under a short one, a slow Kafka leaves time for a record or two in each transaction, and the thread never catches up.
 */
public final class Commits {
    /** Streams commits this often unasked. */
    static final Duration AT_THE_LATEST = Duration.ofSeconds(1);

    private static final Duration LOOK = Duration.ofMillis(3);
    /** Readers see nothing before its commit, so under a steady flow this is paid on each hop. */
    private static final long LONGEST_HOLD_MILLIS = 20;

    private static final long BEHIND_MILLIS = 500;

    private final LongSupplier millis;
    private long records;
    private long oldRecords;
    private long tookAt;
    private boolean behind;

    public Commits(LongSupplier millis) {
        this.millis = millis;
    }

    /** A clock for intervals, which counts from this call. */
    public static LongSupplier monotonicMillis() {
        long start = System.nanoTime();
        return () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
    }

    /** Any task of the thread has taken a record, which was sent so many milliseconds ago. */
    public void took(long age) {
        records++;
        tookAt = millis.getAsLong();
        behind = age > BEHIND_MILLIS;
        oldRecords += behind ? 1 : 0;
    }

    boolean isBehind() {
        return behind;
    }

    /** How many it has taken while it was behind. */
    long oldRecords() {
        return oldRecords;
    }

    long tookAt() {
        return tookAt;
    }

    /** For a task to run whenever it has sent something. One task's request commits them all. */
    public Runnable requestFor(ProcessingContext task) {
        return new Request(task);
    }

    private final class Request implements Runnable {
        private final ProcessingContext task;
        private @Nullable Cancellable looking;
        private long since;
        private long seen;

        Request(ProcessingContext task) {
            this.task = task;
        }

        @Override
        public void run() {
            if (looking == null) {
                since = millis.getAsLong();
                seen = records;
                looking = task.schedule(LOOK, PunctuationType.WALL_CLOCK_TIME, time -> look());
            }
        }

        /** While any input waits, Streams hands over some of it between two punctuations. */
        private void look() {
            boolean due = seen == records || (!behind && millis.getAsLong() - since >= LONGEST_HOLD_MILLIS);
            seen = records;
            if (due && looking != null) {
                task.commit();
                looking.cancel();
                looking = null;
            }
        }
    }
}
