package io.firstlook.allocator;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;

/**
 * Shares one stream thread among its AWCs. When many are due at once, as after a restart, they run in the order that they asked,
 * in slices with a pause between. In the pause Streams commits, so no transaction times out. The pause lasts until the input has
 * run dry: Streams hands over only a record or so between two ticks, so runs would otherwise starve it. Times are in ms.
 */
final class RunQueue {
    private static final long SLICE = 100;
    private static final long PAUSE = 10;
    private static final long LONGEST_PAUSE = 400;

    /** While any input waits, records come closer together than this. */
    private static final long DRY = 3;

    /** Runs may take a tenth of the thread's time, and this much at once, before it counts as busy. */
    private static final long ALLOWANCE = 1_000;

    private static final int TIME_PER_RUN_TIME = 10;

    /** Each waiting AWC, in order, with the number of its last request. */
    private final Map<String, Long> queue = new LinkedHashMap<>();

    private final List<BooleanSupplier> emergencies = new CopyOnWriteArrayList<>();
    private long requests;
    private long spent;
    private long lastRunEnded;

    /** The time of runs that the passing of time has not yet made up for, as of the end of the last. */
    private long owed;

    /** @param inputAt when the thread last took a record */
    boolean grants(String awc, long now, long inputAt) {
        Long previous = queue.put(awc, ++requests);
        if (previous != null) {
            // Whoever has let a whole round pass without asking has left this thread, or is no longer due.
            queue.values().removeIf(request -> request < previous);
        }
        if (now - lastRunEnded >= (now - inputAt < DRY ? LONGEST_PAUSE : PAUSE)) {
            spent = 0;
        }
        boolean granted = spent < SLICE && queue.keySet().iterator().next().equals(awc);
        if (granted) {
            queue.remove(awc);
        }
        return granted;
    }

    /** Not while any AWC of the thread has a run due for an emergency. */
    boolean grantsQuestion(String awc, long now, long inputAt) {
        return emergencies.stream().noneMatch(BooleanSupplier::getAsBoolean) && grants(awc + "\t?", now, inputAt);
    }

    /** Returns what ends the watch. */
    Runnable watch(BooleanSupplier emergencyWaits) {
        emergencies.add(emergencyWaits);
        return () -> emergencies.remove(emergencyWaits);
    }

    /** Whether another long run would keep other AWCs' emergencies waiting. */
    boolean isBusy(long now) {
        return owedAt(now) > ALLOWANCE;
    }

    void ran(long start, long end) {
        owed = Math.min(2 * ALLOWANCE, owedAt(end) + end - start);
        spent += end - start;
        lastRunEnded = end;
    }

    private long owedAt(long now) {
        return Math.max(0, owed - (now - lastRunEnded) / TIME_PER_RUN_TIME);
    }
}
