package io.firstlook.travel.google;

import io.firstlook.travel.buying.WallClock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;

/** Holds requests back so that no minute has more elements than the quota. */
final class MinuteQuota {
    /** Google counts a request when it arrives, a little after it was counted here. */
    private static final Duration WINDOW = Duration.ofSeconds(62);

    private record Sent(Instant at, int elements) {}

    private final int quota;
    private final WallClock time;
    private final Deque<Sent> window = new ArrayDeque<>();
    private int inWindow;

    MinuteQuota(int quota, WallClock time) {
        this.quota = quota;
        this.time = time;
    }

    /** Waits until this many elements may be sent. It sleeps with the lock held, so that the others queue behind it. */
    synchronized void take(int elements) throws InterruptedException {
        while (inWindow + elements > quota && !window.isEmpty()) {
            Sent oldest = window.getFirst();
            Duration age = Duration.between(oldest.at(), time.now());
            if (age.compareTo(WINDOW) < 0) {
                // The clock may have been set back since.
                time.sleep(age.isNegative() ? WINDOW : WINDOW.minus(age));
            }
            inWindow -= window.removeFirst().elements();
        }
        window.addLast(new Sent(time.now(), elements));
        inWindow += elements;
    }
}
