package io.firstlook.dispatch.store;

import io.firstlook.dispatch.state.Entry;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Entries of one kind, held in memory and written through to the store. */
public final class EntryTable<K, T extends Entry> {
    private final Map<K, T> entries = new LinkedHashMap<>();
    private final Function<T, K> idOf;
    private final Outputs outputs;
    private @Nullable K amending;

    public EntryTable(Class<T> kind, Function<T, K> idOf, StoredEntries stored, Outputs outputs) {
        this.idOf = idOf;
        this.outputs = outputs;
        stored.all(kind).forEach(entry -> entries.put(idOf.apply(entry), entry));
    }

    @Nullable
    public T get(K id) {
        return entries.get(id);
    }

    /** In no dependable order: a restart changes it. */
    public Collection<T> all() {
        return Collections.unmodifiableCollection(entries.values());
    }

    public void put(T entry) {
        if (!entry.equals(entries.put(idOf.apply(entry), entry))
                && !idOf.apply(entry).equals(amending)) {
            outputs.save(entry);
        }
    }

    /** Makes several changes to one entry, and stores it once. Returns whether it has changed. */
    public boolean amend(K id, Runnable changes) {
        T before = entries.get(id);
        amending = id;
        changes.run();
        amending = null;
        T after = entries.get(id);
        if (after == null || after.equals(before)) {
            return false;
        }
        outputs.save(after);
        return true;
    }

    public void remove(K id) {
        T entry = entries.remove(id);
        if (entry != null) {
            outputs.delete(entry.key());
        }
    }

    public void removeIf(Predicate<T> unwanted) {
        entries.values().stream().filter(unwanted).map(idOf).toList().forEach(this::remove);
    }
}
