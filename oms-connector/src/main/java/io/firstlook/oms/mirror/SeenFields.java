package io.firstlook.oms.mirror;

import io.firstlook.oms.mapping.Mapping;
import io.firstlook.oms.mapping.Row;
import io.firstlook.oms.mapping.RowReader;
import io.firstlook.oms.mapping.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells a field that JSON leaves out when it is empty from one that is misspelt in the mapping: no row has ever had that one. */
final class SeenFields {
    private static final String SEEN = "field/";

    private final Map<Table, List<String>> expected;
    private final SavedState state;
    private final Map<String, Boolean> seen;

    /** By key, a row that lacks a field which is still to be reported. */
    private final Map<String, Lack> unreported = new HashMap<>();

    private record Lack(Table table, String column, Row row) {}

    SeenFields(Mapping mapping, SavedState state) {
        expected = Stream.of(Table.values()).collect(Collectors.toMap(table -> table, mapping::expectedOf));
        this.state = state;
        seen = new ConcurrentHashMap<>(state.take(SEEN, Boolean.class));
    }

    /** Returns whether the row has a field that all before it lacked. */
    boolean note(Table table, Row row) {
        boolean news = false;
        for (String column : expected.getOrDefault(table, List.of())) {
            String key = key(table, column);
            boolean has = !row.leavesOut(column);
            Boolean before = seen.get(key);
            if (before == null || (has && !before)) {
                news |= before != null;
                seen.put(key, has);
                state.put(SEEN + key, has);
                unreported.compute(key, (unused, old) -> has ? null : new Lack(table, column, row));
            }
        }
        return news;
    }

    /** Any thread may ask. */
    boolean isUnseen(Table table, String column) {
        return expected.getOrDefault(table, List.of()).contains(column) && !seen.getOrDefault(key(table, column), true);
    }

    /** Reports each field once. Call it after a whole push or list. */
    void report(Outbox outbox) {
        unreported
                .values()
                .forEach(lack -> outbox.unusable(lack.table(), null, lack.row(), RowReader.unseen(lack.column())));
        unreported.clear();
    }

    private static String key(Table table, String column) {
        return table.label() + "/" + Row.key(column);
    }
}
