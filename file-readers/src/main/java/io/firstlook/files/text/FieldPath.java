package io.firstlook.files.text;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** How a nested field is named, in files and in the OMS mapping: by keys, places in a list, and names in a list of pairs. */
public final class FieldPath {
    private FieldPath() {}

    /** The value at a dotted path, whatever its letter case; a missing node if there is none. */
    public static JsonNode at(JsonNode node, String path) {
        JsonNode whole = step(node, path);
        int dot = path.indexOf('.');
        return whole.isMissingNode() && dot > 0
                ? at(step(node, path.substring(0, dot)), path.substring(dot + 1))
                : whole;
    }

    /** What a list such as {@code [{"name": "Cause", "value": "Tree"}]} holds. XML has no list around a single item. */
    public static Map<String, JsonNode> pairs(JsonNode list) {
        Map<String, JsonNode> pairs = new LinkedHashMap<>();
        items(list)
                .forEach(item -> member(item, "name", "key", "label", "field")
                        .filter(JsonNode::isTextual)
                        .ifPresent(name -> member(item, "value", "val", "")
                                .ifPresent(value -> pairs.put(name.asText().strip(), value))));
        return pairs;
    }

    /** The items of a list, or the value alone. */
    public static Stream<JsonNode> items(JsonNode value) {
        return value.isArray() ? value.valueStream() : Stream.of(value);
    }

    private static JsonNode step(JsonNode node, String name) {
        if (node.isArray() && name.matches("\\d{1,6}")) {
            return node.path(Integer.parseInt(name));
        }
        return Optional.ofNullable(node.get(name))
                .or(() -> member(node, name))
                .or(() -> named(pairs(node).entrySet(), name))
                .orElse(MissingNode.getInstance());
    }

    private static Optional<JsonNode> member(JsonNode object, String... names) {
        return Stream.of(names)
                .flatMap(name -> named(object.properties(), name).stream())
                .findFirst();
    }

    private static Optional<JsonNode> named(Set<Map.Entry<String, JsonNode>> fields, String name) {
        return fields.stream()
                .filter(field -> field.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst();
    }
}
