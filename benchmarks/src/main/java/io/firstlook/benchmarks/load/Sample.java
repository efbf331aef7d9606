package io.firstlook.benchmarks.load;

/** One triggering change. Its clock starts when it is due, so a generator or a database that falls behind hides nothing. */
final class Sample {
    private final long dueAt;
    private volatile double millis = Double.POSITIVE_INFINITY;

    Sample(long dueAtNanos) {
        this.dueAt = dueAtNanos;
    }

    void answer() {
        millis = (System.nanoTime() - dueAt) / 1e6;
    }

    /** Infinite until it is answered. */
    double millis() {
        return millis;
    }
}
