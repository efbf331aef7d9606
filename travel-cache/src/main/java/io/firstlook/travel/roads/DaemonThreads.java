package io.firstlook.travel.roads;

import java.util.concurrent.ThreadFactory;

/** Threads that a stalled server cannot keep the process alive with. */
public final class DaemonThreads {
    private DaemonThreads() {}

    public static ThreadFactory named(String name) {
        return work -> {
            var thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    /** Names the pooled thread that runs the work, so that its log lines say whose work it is. */
    public static Runnable labelled(String name, Runnable work) {
        return () -> {
            Thread.currentThread().setName(name);
            work.run();
        };
    }
}
