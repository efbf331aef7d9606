package io.firstlook.dispatch.store;

import io.firstlook.dispatch.state.Entry;
import java.util.HashMap;
import java.util.Map;

/** The AWC's rising numbers. */
public final class Counters {
    /** The names are stored. */
    public enum Series {
        RUN,
        PROPOSAL,
        WRITE,
        NOTICE,
        CONTROLS
    }

    private final Map<String, Long> last = new HashMap<>();
    private final Outputs outputs;

    public Counters(StoredEntries stored, Outputs outputs) {
        this.outputs = outputs;
        stored.all(Entry.CounterEntry.class).forEach(counter -> last.put(counter.name(), counter.last()));
    }

    public long last(Series series) {
        return last.getOrDefault(series.name(), 0L);
    }

    public long next(Series series) {
        return nextFrom(series, 0);
    }

    public long nextFrom(Series series, long floor) {
        long next = Math.max(last(series) + 1, floor);
        last.put(series.name(), next);
        outputs.save(new Entry.CounterEntry(series.name(), next));
        return next;
    }
}
