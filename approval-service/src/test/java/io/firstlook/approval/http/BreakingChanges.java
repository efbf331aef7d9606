package io.firstlook.approval.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** What in one OpenAPI document would break a client that was written against another. */
final class BreakingChanges {
    private final JsonNode released;
    private final JsonNode current;
    private final Set<String> found = new TreeSet<>();

    /** A client must still be able to send all that it could, and must still be sent all that it relies on. */
    private enum Way {
        SENT,
        RECEIVED
    }

    private BreakingChanges(JsonNode released, JsonNode current) {
        this.released = released;
        this.current = current;
    }

    static Set<String> between(JsonNode released, JsonNode current) {
        var changes = new BreakingChanges(released, current);
        for (OpenApi.Operation operation : new OpenApi(released).operations()) {
            String pointer = "/paths/" + operation.path().replace("/", "~1") + "/"
                    + operation.method().name().toLowerCase(Locale.ROOT);
            changes.operation(operation.id(), released.at(pointer), current.at(pointer));
        }
        // OpenAPI 3.1 has no way to tie an event's schema to its stream.
        String update = "/components/schemas/BoardUpdate";
        changes.schema("update", released.at(update), current.at(update), Way.RECEIVED);
        return changes.found;
    }

    private void operation(String at, JsonNode was, JsonNode is) {
        if (isGone(at, is)) {
            return;
        }
        same(at, was, is, "operationId", "x-access");
        schema(at + " query", queryOf(was), queryOf(is), Way.SENT);
        flag(
                is.at("/requestBody/required").asBoolean()
                        && !was.at("/requestBody/required").asBoolean(),
                at + " now needs a body");
        content(at + " body", was.path("requestBody"), is.path("requestBody"), Way.SENT);
        was.get("responses").forEachEntry((status, response) -> {
            if (!isGone(at + " " + status, is.get("responses").path(status))) {
                content(
                        at + " " + status,
                        resolve(released, response),
                        resolve(current, is.get("responses").get(status)),
                        Way.RECEIVED);
            }
        });
    }

    private void content(String at, JsonNode was, JsonNode is, Way way) {
        was.path("content").forEachEntry((type, media) -> {
            if (!isGone(at + " " + type, is.path("content").path(type)) && media.has("schema")) {
                schema(at, media.get("schema"), is.get("content").get(type).path("schema"), way);
            }
        });
    }

    private void schema(String at, JsonNode before, JsonNode after, Way way) {
        JsonNode was = resolve(released, before);
        JsonNode is = resolve(current, after);
        if (was.isMissingNode() || isGone(at, is)) {
            return;
        }
        same(at, was, is, "type", "format", "const", "minimum", "maximum", "default");
        JsonNode narrow = way == Way.SENT ? was : is;
        JsonNode wide = way == Way.SENT ? is : was;
        flag(!texts(narrow, "required").containsAll(texts(wide, "required")), at + " changed what is required");
        flag(
                wide.has("enum") && !(narrow.has("enum") && texts(wide, "enum").containsAll(texts(narrow, "enum"))),
                at + " changed its values");
        was.path("properties")
                .forEachEntry((name, property) ->
                        schema(at + "." + name, property, is.path("properties").path(name), way));
        for (String nested : List.of("items", "additionalProperties")) {
            schema(at + "[]", was.path(nested), is.path(nested), way);
        }
        for (String choice : List.of("oneOf", "anyOf")) {
            for (int i = 0; i < was.path(choice).size(); i++) {
                schema(
                        at + " choice " + i,
                        was.get(choice).get(i),
                        is.path(choice).path(i),
                        way);
            }
        }
    }

    private static JsonNode queryOf(JsonNode operation) {
        ObjectNode query = JsonNodeFactory.instance.objectNode();
        for (JsonNode parameter : operation.path("parameters")) {
            query.withObjectProperty("properties").set(parameter.get("name").asText(), parameter.get("schema"));
            if (parameter.path("required").asBoolean()) {
                query.withArrayProperty("required").add(parameter.get("name"));
            }
        }
        return query;
    }

    private static JsonNode resolve(JsonNode document, JsonNode node) {
        return node.has("$ref") ? document.at(node.get("$ref").asText().substring(1)) : node;
    }

    private static List<String> texts(JsonNode node, String field) {
        return node.path(field).valueStream().map(JsonNode::asText).toList();
    }

    private void same(String at, JsonNode was, JsonNode is, String... fields) {
        Arrays.stream(fields)
                .forEach(field -> flag(!was.path(field).equals(is.path(field)), at + " changed its " + field));
    }

    private boolean isGone(String at, JsonNode node) {
        flag(node.isMissingNode(), at + " is gone");
        return node.isMissingNode();
    }

    private void flag(boolean broken, String what) {
        if (broken) {
            found.add(what);
        }
    }
}
