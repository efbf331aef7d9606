package io.firstlook.allocator;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.allocator.audit.RunLog;
import io.firstlook.dispatch.Dispatcher;
import io.firstlook.dispatch.event.Event;
import io.firstlook.dispatch.state.Entry;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One life of an AWC's dispatcher. Each call takes effect whole or not at all; after a {@link Fault}, start another. */
final class DispatcherSession {
    private final String awc;
    private final Hosting hosting;
    private final AwcMeters meters;
    private final BufferedOutputs outputs;
    private final Dispatcher dispatcher;

    /** The dispatcher failed or could not be built, and nothing of that call was stored or sent. */
    static final class Fault extends Exception {
        private static final long serialVersionUID = 1;

        Fault(RuntimeException cause) {
            this(requireNonNullElse(cause.getMessage(), cause.toString()), cause);
        }

        Fault(String message, @Nullable RuntimeException cause) {
            super(message, cause);
        }
    }

    DispatcherSession(String awc, TopicSender sender, AwcStore store, AwcMeters meters) throws Fault {
        this.awc = awc;
        this.hosting = sender.hosting();
        this.meters = meters;
        List<Entry> entries = store.entries();
        var runLog = new RunLog(hosting.roads().apply(awc), hosting.topics().audit());
        this.outputs = new BufferedOutputs(awc, sender, store, runLog, meters);
        try {
            this.dispatcher = new Dispatcher(awc, hosting.awcSettings().apply(awc), runLog.roads(), entries, outputs);
        } catch (RuntimeException e) {
            throw new Fault(e);
        }
    }

    boolean runDue() {
        return dispatcher.runDue();
    }

    boolean emergencyWaits() {
        return dispatcher.emergencyWaits();
    }

    boolean questionWaits() {
        return dispatcher.questionWaits();
    }

    void answerQuestion() throws Fault {
        call(() -> dispatcher.answerQuestion(hosting.now()));
    }

    void on(Event event, long sentAtMillis) throws Fault {
        boolean dueBefore = dispatcher.runDue();
        call(() -> dispatcher.on(event, hosting.now()));
        if (!dueBefore && dispatcher.runDue()) {
            meters.triggeredBy(sentAtMillis);
        }
    }

    /** Returns whether it made a run. */
    boolean tick(boolean hurried) throws Fault {
        long start = System.nanoTime();
        long runsBefore = outputs.runs();
        call(() -> dispatcher.tick(hosting.now(), hurried));
        boolean ran = outputs.runs() > runsBefore;
        if (ran) {
            meters.ran(Duration.ofNanos(System.nanoTime() - start));
        }
        return ran;
    }

    private void call(Runnable call) throws Fault {
        try {
            dispatcher.locate(hosting.positions().of(awc));
            call.run();
        } catch (RuntimeException e) {
            throw new Fault(e);
        }
        outputs.apply();
    }
}
