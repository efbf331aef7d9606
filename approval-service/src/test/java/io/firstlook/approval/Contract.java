package io.firstlook.approval;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.firstlook.approval.http.OpenApi;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The OpenAPI document as a judge. It is read strictly: a field that it does not describe is a fault. */
final class Contract {
    static final OpenApi API = OpenApi.load();

    private static final SchemaRegistry REGISTRY =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
    private static final Map<String, Schema> COMPILED = new ConcurrentHashMap<>();

    private Contract() {}

    static void checkResponse(String method, String path, Client.Response response) {
        API.operations().stream()
                .filter(operation -> operation.method().name().equals(method)
                        && path.matches(operation.path().replaceAll("\\{\\w+}", "[^/]+")))
                .forEach(operation -> checkResponse(operation, response));
    }

    static JsonNode describe(OpenApi.Operation operation) {
        return operation.description();
    }

    static List<String> faults(String schemaName, JsonNode value) {
        return faults(Client.JSON.createObjectNode().put("$ref", "#/components/schemas/" + schemaName), value);
    }

    static List<String> faults(JsonNode schema, JsonNode value) {
        return COMPILED.computeIfAbsent(schema.toString(), unused -> compile(schema)).validate(value).stream()
                .map(Object::toString)
                .toList();
    }

    private static void checkResponse(OpenApi.Operation operation, Client.Response response) {
        JsonNode responses = describe(operation).get("responses");
        String status = Integer.toString(response.status());
        JsonNode described = responses.path(responses.has(status) || response.status() < 400 ? status : "default");
        if (described.has("$ref")) {
            described = API.document().at(described.get("$ref").asText().substring(1));
        }
        String what = operation.id() + " answered " + status + " " + response.body();
        assertThat(described.isObject()).as(what).isTrue();
        if (described.has("content")) {
            String type = response.header("Content-Type").replaceFirst(";.*", "");
            assertThat(described.get("content").fieldNames())
                    .toIterable()
                    .as(what)
                    .contains(type);
            if (type.endsWith("json")) {
                assertThat(faults(described.get("content").get(type).get("schema"), response.json()))
                        .as(what)
                        .isEmpty();
            }
        }
    }

    private static Schema compile(JsonNode schema) {
        ObjectNode components = API.document().at("/components/schemas").deepCopy();
        components
                .valueStream()
                .filter(each -> each.has("properties"))
                .forEach(each -> ((ObjectNode) each).put("additionalProperties", false));
        ObjectNode whole = schema.deepCopy();
        whole.set("$defs", components);
        return REGISTRY.getSchema(whole.toString().replace("#/components/schemas/", "#/$defs/"));
    }
}
