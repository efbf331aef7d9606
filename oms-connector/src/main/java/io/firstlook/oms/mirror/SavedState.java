package io.firstlook.oms.mirror;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the next connector needs in order to carry on, as JSON by key. Keys and values are a stored format. */
final class SavedState {
    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private final Map<String, String> loaded;
    private final Map<String, @Nullable Object> unsaved = new LinkedHashMap<>();

    SavedState(Map<String, String> saved) {
        loaded = new HashMap<>(saved);
    }

    /** The saved values whose keys start with the prefix, by the rest of their keys. Each can be taken once. */
    <T> Map<String, T> take(String prefix, Class<T> type) {
        Map<String, T> taken = new TreeMap<>();
        for (String key :
                loaded.keySet().stream().filter(key -> key.startsWith(prefix)).toList()) {
            try {
                taken.put(key.substring(prefix.length()), JSON.readValue(loaded.remove(key), type));
            } catch (JsonProcessingException e) {
                throw new IllegalStateException(
                        "the connector's saved state " + key + " cannot be read. "
                                + "Stop the connectors and delete the oms-state topic to start from a new snapshot.",
                        e);
            }
        }
        return taken;
    }

    /** With null, forgets the key. */
    void put(String key, @Nullable Object value) {
        loaded.remove(key);
        unsaved.put(key, value);
    }

    void commit(Outbox outbox) {
        Map<String, @Nullable String> memory = new LinkedHashMap<>();
        unsaved.forEach((key, value) -> memory.put(key, value == null ? null : text(value)));
        unsaved.clear();
        outbox.commit(memory);
    }

    private static String text(Object value) {
        try {
            return JSON.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
