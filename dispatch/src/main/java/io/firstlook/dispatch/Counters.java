package io.firstlook.dispatch;

import io.firstlook.dispatch.state.Entry;
import io.firstlook.dispatch.store.Outputs;
import java.util.HashMap;
import java.util.Map;

/** The AWC's rising numbers. */
final class Counters {
    /** The names are stored. */
    enum Series {
        RUN,
        PROPOSAL,
        WRITE,
        NOTICE,
        CONTROLS
    }

    private final Map<String, Long> last = new HashMap<>();
    private final Outputs outputs;

    Counters(StoredEntries stored, Outputs outputs) {
        this.outputs = outputs;
        stored.all(Entry.CounterEntry.class).forEach(counter -> last.put(counter.name(), counter.last()));
    }

    long last(Series series) {
        return last.getOrDefault(series.name(), 0L);
    }

    long next(Series series) {
        return nextFrom(series, 0);
    }

    long nextFrom(Series series, long floor) {
        long next = Math.max(last(series) + 1, floor);
        last.put(series.name(), next);
        outputs.save(new Entry.CounterEntry(series.name(), next));
        return next;
    }
}
