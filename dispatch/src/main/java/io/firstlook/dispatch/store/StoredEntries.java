package io.firstlook.dispatch.store;

import io.firstlook.dispatch.state.Entry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The entries that a dispatcher resumes from, sorted by kind. */
public final class StoredEntries {
    private final Map<Class<?>, List<Entry>> byKind = new HashMap<>();

    public StoredEntries(Iterable<? extends Entry> entries) {
        entries.forEach(entry -> byKind.computeIfAbsent(entry.getClass(), kind -> new ArrayList<>())
                .add(entry));
    }

    public boolean isEmpty() {
        return byKind.isEmpty();
    }

    public <T extends Entry> Stream<T> all(Class<T> kind) {
        return byKind.getOrDefault(kind, List.of()).stream().map(kind::cast);
    }
}
