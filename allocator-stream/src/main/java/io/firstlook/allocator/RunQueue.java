package io.firstlook.allocator;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Shares one stream thread among its AWCs. When many are due at once, as after a restart, they run in the order that they asked,
 * in slices with a pause between. In the pause Streams commits and reads, so no transaction times out. Times are in ms.
 */
final class RunQueue {
    private static final long SLICE = 200;
    private static final long PAUSE = 10;

    /** Each waiting AWC, in order, with the number of its last request. */
    private final Map<String, Long> queue = new LinkedHashMap<>();

    private long requests;
    private long spent;
    private long lastRunEnded;

    boolean grants(String awc, long now) {
        Long previous = queue.put(awc, ++requests);
        if (previous != null) {
            // Whoever has let a whole round pass without asking has left this thread, or is no longer due.
            queue.values().removeIf(request -> request < previous);
        }
        if (Math.abs(now - lastRunEnded) >= PAUSE) {
            spent = 0;
        }
        boolean granted = spent < SLICE && queue.keySet().iterator().next().equals(awc);
        if (granted) {
            queue.remove(awc);
        }
        return granted;
    }

    void ran(long start, long end) {
        spent += end - start;
        lastRunEnded = end;
    }
}
