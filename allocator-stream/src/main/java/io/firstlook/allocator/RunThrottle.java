package io.firstlook.allocator;

/** When one AWC may run: once a burst of events is over, and after a rest that grows with its last run. Times are in ms. */
final class RunThrottle {
    /** No longer than a commit waits, so that an event and its run share a transaction. */
    private static final long QUIET = 3;

    private static final long LONGEST_HOLD = 100;

    /** An event this old comes from a backlog, and a plan made halfway through it would be out of date. */
    private static final long BACKLOG_AGE = 1_000;

    private static final long LONGEST_BACKLOG_HOLD = 2_000;
    private static final long SHORTEST_REST = 100;
    private static final long LONGEST_REST = 3_000;
    private static final long REST_AFTER_FAULT = 5_000;

    /** So an AWC that is always due takes a quarter of its thread. */
    private static final int REST_PER_RUN_TIME = 3;

    private boolean holding;
    private long heldSince;
    private long heldUntil;
    private long restsUntil;

    /** An event has been taken. */
    void took(long age, long now, boolean runDue) {
        if (!runDue) {
            return;
        }
        if (!holding) {
            holding = true;
            heldSince = now;
        }
        heldUntil = Math.min(now + QUIET, heldSince + (age > BACKLOG_AGE ? LONGEST_BACKLOG_HOLD : LONGEST_HOLD));
    }

    boolean allowsTick(long now) {
        return now >= Math.max(heldUntil, restsUntil);
    }

    /** Whether the routine punctuation will come soon enough. */
    boolean restsLong(long now) {
        return restsUntil - now > PartitionHost.ROUTINE.toMillis();
    }

    void ran(long start, long end) {
        holding = false;
        restsUntil = end + Math.min(LONGEST_REST, Math.max(SHORTEST_REST, REST_PER_RUN_TIME * (end - start)));
    }

    void failed(long now) {
        restsUntil = now + REST_AFTER_FAULT;
    }
}
