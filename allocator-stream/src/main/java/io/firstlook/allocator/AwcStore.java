package io.firstlook.allocator;

import io.firstlook.allocator.placement.StoreKeys;
import io.firstlook.dispatch.state.Entry;
import io.firstlook.schemas.DeadLetter;
import io.firstlook.schemas.Format;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** One AWC's part of its partition's store: an entry for each thing, and the inputs that wait for the schema registry. */
final class AwcStore {
    /** No entry's key begins so. */
    private static final String PARKED = "~parked:";

    private final String prefix;
    private final KeyValueStore<String, byte[]> store;
    private final Deque<KeyValue<String, ConsumerRecord<byte[], byte[]>>> parked = new ArrayDeque<>();

    AwcStore(String awc, KeyValueStore<String, byte[]> store) {
        this.prefix = StoreKeys.prefixOf(awc);
        this.store = store;
        scan(prefix + PARKED)
                .forEach(kept -> parked.add(KeyValue.pair(
                        kept.key, Format.DEAD_LETTERS.decode(kept.value).original())));
    }

    static Set<String> awcsIn(KeyValueStore<String, byte[]> store) {
        Set<String> awcs = new TreeSet<>();
        try (KeyValueIterator<String, byte[]> all = store.all()) {
            all.forEachRemaining(kept -> awcs.add(StoreKeys.awcOf(kept.key)));
        }
        return awcs;
    }

    boolean hasEntries() {
        return scan(prefix).size() > parked.size();
    }

    List<Entry> entries() {
        return scan(prefix).stream()
                .filter(kept -> !kept.key.startsWith(prefix + PARKED))
                .map(kept -> Format.STATE.decode(kept.value))
                .toList();
    }

    void put(String entryKey, byte[] entry) {
        store.put(prefix + entryKey, entry);
    }

    void delete(String entryKey) {
        store.delete(prefix + entryKey);
    }

    void park(DeadLetter input) {
        // Padded, so that the store gives a partition's inputs back in their order.
        String key = prefix
                + PARKED
                + String.format(Locale.ROOT, "%s:%d:%019d", input.topic(), input.partition(), input.offset());
        store.put(key, Format.DEAD_LETTERS.encode(input));
        parked.add(KeyValue.pair(key, input.original()));
    }

    /** Takes out the inputs at the front that are ready. */
    List<ConsumerRecord<byte[], byte[]>> unpark(Predicate<ConsumerRecord<byte[], byte[]>> ready) {
        List<ConsumerRecord<byte[], byte[]>> inputs = new ArrayList<>();
        while (!parked.isEmpty() && ready.test(parked.getFirst().value)) {
            var first = parked.removeFirst();
            store.delete(first.key);
            inputs.add(first.value);
        }
        return inputs;
    }

    int parkedCount() {
        return parked.size();
    }

    private List<KeyValue<String, byte[]>> scan(String start) {
        List<KeyValue<String, byte[]>> found = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> range = store.prefixScan(start, new StringSerializer())) {
            range.forEachRemaining(found::add);
        }
        return found;
    }
}
