package io.firstlook.oms.files;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.oms.mapping.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Lays JSON objects out as rows. A nested field's column is named by its path, as in {@code location.lat}. */
final class FlatRecords {
    private final Grid grid;
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> columns = new HashMap<>();
    private int keyed;

    FlatRecords(String file, String list) {
        grid = new Grid(file, Grid.Form.RECORDS, list);
    }

    void add(int number, JsonNode record) {
        add(number, record, new LinkedHashMap<>());
    }

    /** A member of an object whose keys are the records' ids. */
    void addKeyed(String key, JsonNode record) {
        add(++keyed, record, new LinkedHashMap<>(Map.of("record key", key)));
    }

    void addBroken(int number, String fault) {
        grid.addBroken(number, List.of(), fault);
    }

    Grid grid() {
        grid.lines.add(0, new Grid.Line(0, List.copyOf(names), null));
        return grid;
    }

    private void add(int number, JsonNode record, Map<String, String> fields) {
        if (!record.isObject()) {
            addBroken(number, "is " + Spelling.quoted(text(record)) + ", not a JSON object");
            return;
        }
        boolean typed = Words.key(record.path("type").asText()).equals("feature");
        if (typed || (record.has("geometry") && record.has("properties"))) {
            flatten("", record.path("properties"), fields);
            addGeometry("", record.path("geometry"), fields);
            if (record.has("id")) {
                fields.put("record key", text(record.path("id")));
            }
        } else {
            flatten("", record, fields);
        }
        grid.add(number, cells(fields));
    }

    /** Keys that differ only in spelling share a column, unless one record has both. */
    private List<String> cells(Map<String, String> fields) {
        List<String> cells = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        fields.forEach((name, value) -> {
            String key = Words.key(name);
            int column = columns.computeIfAbsent(taken.add(key) ? key : "=" + name, unused -> names.size());
            if (column == names.size()) {
                names.add(Words.trim(name));
            }
            cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
            cells.set(column, value);
        });
        return cells;
    }

    private void flatten(String prefix, JsonNode object, Map<String, String> fields) {
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            JsonNode value = field.getValue();
            if (value.path("coordinates").isArray()) {
                addGeometry(prefix, value, fields);
            } else if (field.getKey().equals("coordinates") && value.isArray()) {
                addGeometry(prefix, object, fields);
            } else if (value.isObject()) {
                flatten(prefix + field.getKey() + ".", value, fields);
            } else {
                fields.put(prefix + field.getKey(), text(value));
            }
        }
    }

    private void addGeometry(String prefix, JsonNode geometry, Map<String, String> fields) {
        List<JsonNode> corners =
                corners(geometry.path("coordinates")).distinct().toList();
        if (corners.size() == 1) {
            fields.put(prefix + "lon", text(corners.get(0).path(0)));
            fields.put(prefix + "lat", text(corners.get(0).path(1)));
        } else if (!corners.isEmpty()
                && corners.stream()
                        .allMatch(corner ->
                                corner.path(0).isNumber() && corner.path(1).isNumber())) {
            grid.notes.add(
                    "a line or an area is taken to be at the mean of its corners, unless its record has a lat and lon.");
            if (fields.keySet().stream().noneMatch(name -> Field.LAT.headers().contains(Words.key(name)))) {
                fields.put(prefix + "lon", mean(corners, 0));
                fields.put(prefix + "lat", mean(corners, 1));
            }
        }
    }

    private static Stream<JsonNode> corners(JsonNode coordinates) {
        return coordinates.path(0).isArray()
                ? coordinates.valueStream().flatMap(FlatRecords::corners)
                : Stream.of(coordinates).filter(pair -> pair.size() >= 2);
    }

    private static String mean(List<JsonNode> corners, int axis) {
        return String.format(
                Locale.ROOT,
                "%.7f",
                corners.stream()
                        .mapToDouble(corner -> corner.path(axis).asDouble())
                        .average()
                        .orElseThrow());
    }

    static String text(JsonNode value) {
        if (value.isBigDecimal()) {
            return Spelling.plain(value.decimalValue());
        }
        if (value.isContainerNode()) {
            return value.toString();
        }
        return value.isNull() ? "" : value.asText();
    }
}
