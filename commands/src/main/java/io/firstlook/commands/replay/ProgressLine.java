package io.firstlook.commands.replay;

import io.firstlook.replay.Replay;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;

/** Says how far a replay has come, every few seconds and at its end, in lines that suit a terminal and a log alike. */
final class ProgressLine implements Replay.Listener {
    private static final long EVERY_NANOS = TimeUnit.SECONDS.toNanos(3);

    private final PrintWriter err;
    private long shownAt = System.nanoTime();
    private long shown;

    ProgressLine(PrintWriter err) {
        this.err = err;
    }

    @Override
    public synchronized void progress(long done, long total) {
        long percent = 100 * done / total;
        if (percent > shown && (done == total || System.nanoTime() - shownAt >= EVERY_NANOS)) {
            shown = percent;
            shownAt = System.nanoTime();
            err.println("Replaying: " + percent + "%");
        }
    }
}
