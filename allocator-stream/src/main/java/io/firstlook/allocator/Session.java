package io.firstlook.allocator;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.allocator.audit.RunLog;
import io.firstlook.dispatch.Dispatcher;
import io.firstlook.dispatch.event.Event;
import java.time.Duration;

/** One life of an AWC's dispatcher. Each call takes effect whole or not at all; after a {@link Fault}, start another. */
final class Session {
    private final Hosting hosting;
    private final AwcMeters meters;
    private final Effects effects;
    private final Dispatcher dispatcher;

    /** The dispatcher failed, and nothing that it said in that call was stored or sent. Kafka's own failures are not these. */
    static final class Fault extends Exception {
        private static final long serialVersionUID = 1;

        Fault(RuntimeException cause) {
            super(requireNonNullElse(cause.getMessage(), cause.toString()), cause);
        }
    }

    Session(String awc, Outlet outlet, AwcStore store, AwcMeters meters) {
        this.hosting = outlet.hosting();
        this.meters = meters;
        var runLog = new RunLog(hosting.roads().apply(awc), hosting.topics().audit());
        this.effects = new Effects(awc, outlet, store, runLog, meters);
        this.dispatcher =
                new Dispatcher(awc, hosting.awcSettings().apply(awc), runLog.roads(), store.entries(), effects);
    }

    boolean runDue() {
        return dispatcher.runDue();
    }

    void on(Event event, long sentAtMillis) throws Fault {
        boolean dueBefore = dispatcher.runDue();
        call(() -> dispatcher.on(event, hosting.now()));
        if (!dueBefore && dispatcher.runDue()) {
            meters.triggeredBy(sentAtMillis);
        }
    }

    /** Returns whether it made a run. */
    boolean tick() throws Fault {
        long start = System.nanoTime();
        long runsBefore = effects.runs();
        call(() -> dispatcher.tick(hosting.now()));
        boolean ran = effects.runs() > runsBefore;
        if (ran) {
            meters.ran(Duration.ofNanos(System.nanoTime() - start));
        }
        return ran;
    }

    private void call(Runnable call) throws Fault {
        try {
            call.run();
        } catch (RuntimeException e) {
            throw new Fault(e);
        }
        effects.apply();
    }
}
