package io.firstlook.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.firstlook.schemas.client.KafkaFaults;
import io.firstlook.schemas.client.KafkaTrouble;
import io.firstlook.schemas.client.RegistrySettings;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.avro.Schema;
import org.apache.kafka.common.KafkaException;

/** A Confluent-compatible schema registry. Each answer is asked for once. */
final class Registry {
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final int MOST_REFERENCES = 100;
    private static final String TAKEN =
            "That subject is Firstlook's own. Delete it, and have producers register their records under"
                    + " other subjects, as RecordNameStrategy does; or use another kafka.prefix";
    private static final ObjectMapper JSON = new ObjectMapper();

    private final RegistrySettings settings;
    private final String url;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    private final Map<String, Integer> ids = new ConcurrentHashMap<>();
    private final SchemaCache schemas = new SchemaCache(this::fetch);

    Registry(RegistrySettings settings) {
        this.settings = settings;
        this.url = requireNonNull(settings.url()).replaceAll("/+$", "");
    }

    /** The id of our schema for a topic. Waits, the first time. */
    int idOf(String topic, Schema schema) {
        return ids.computeIfAbsent(topic, unused -> {
            String path = "/subjects/" + topic + "-value" + (settings.register() ? "/versions" : "");
            JsonNode id = body(post(path, schema)).path("id");
            if (!id.isInt()) {
                throw new KafkaException(url + path + " gave no schema id. Is it a schema registry?");
            }
            schemas.put("ids/" + id.intValue(), schema);
            return id.intValue();
        });
    }

    /** Fails as {@link #idOf} would, and registers nothing. */
    void rehearse(String topic, Schema schema) {
        if (!settings.register()) {
            idOf(topic, schema);
            return;
        }
        HttpResponse<String> verdict = post("/compatibility/subjects/" + topic + "-value/versions/latest", schema);
        if (verdict.statusCode() == 404) {
            // The subject is new, unless the address is wrong.
            body(waitFor(call(request("/subjects"))));
        } else if (!body(verdict).path("is_compatible").asBoolean()) {
            throw new KafkaTrouble(
                    "the subject " + topic + "-value holds a schema that ours is not compatible with", TAKEN, null);
        }
    }

    Schema schemaOf(Frame frame) {
        return waitFor(schemas.get(frame.schema()));
    }

    boolean awaits(Frame frame) {
        return schemas.awaits(frame.schema());
    }

    private <T> T waitFor(CompletableFuture<T> answer) {
        return KafkaFaults.await(answer, "the schema registry at " + url);
    }

    private HttpResponse<String> post(String path, Schema schema) {
        String body = JSON.createObjectNode().put("schema", schema.toString()).toString();
        return waitFor(call(request(path).POST(HttpRequest.BodyPublishers.ofString(body))));
    }

    private CompletableFuture<Schema> fetch(String reference) {
        return fetch("/schemas/" + reference, reference, new Schema.Parser(), new HashSet<>());
    }

    /** The schemas that it refers to go through the parser first, one at a time and each only once. */
    private CompletableFuture<Schema> fetch(String path, String shown, Schema.Parser parser, Set<String> seen) {
        return call(request(path)).thenApply(response -> avro(shown, response)).thenCompose(body -> {
            CompletableFuture<?> before = CompletableFuture.completedFuture(null);
            for (JsonNode reference : body.path("references")) {
                String next = "subjects/"
                        + URLEncoder.encode(reference.path("subject").asText(), UTF_8)
                                .replace("+", "%20")
                        + "/versions/" + reference.path("version").asInt();
                before = before.thenCompose(unused -> {
                    if (seen.size() > MOST_REFERENCES) {
                        throw new UnreadableRecord(
                                "the schema at " + shown + " is one of over " + MOST_REFERENCES + " references");
                    }
                    return seen.add(next)
                            ? fetch("/" + next, next, parser, seen)
                            : CompletableFuture.completedFuture(null);
                });
            }
            return before.thenApply(unused ->
                    SchemaCache.parse(parser, shown, body.path("schema").asText()));
        });
    }

    private JsonNode avro(String reference, HttpResponse<String> response) {
        if (response.statusCode() == 404) {
            throw new UnreadableRecord("the schema registry has no schema at " + reference);
        }
        JsonNode body = body(response);
        String type = body.path("schemaType").asText("AVRO");
        if (!type.equals("AVRO")) {
            throw new UnreadableRecord("the schema at " + reference + " is " + type + "; use Avro");
        }
        return body;
    }

    private JsonNode body(HttpResponse<String> response) {
        String cure = switch (response.statusCode()) {
            case 200 -> null;
            case 401, 403 -> "Check kafka.registry's user and password, or token";
            case 404 -> "Check kafka.registry.url; with register off, the schema must be registered first";
            case 409 -> TAKEN;
            default -> "Is it well?";
        };
        if (cure != null) {
            throw new KafkaTrouble(
                    "the schema registry answered " + response.statusCode() + " to " + response.uri(), cure, null);
        }
        try {
            return JSON.readTree(response.body());
        } catch (JsonProcessingException e) {
            throw new KafkaException(response.uri() + " did not answer in JSON. Is it a schema registry?", e);
        }
    }

    private CompletableFuture<HttpResponse<String>> call(HttpRequest.Builder request) {
        return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .orTimeout(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
    }

    private HttpRequest.Builder request(String path) {
        var request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(TIMEOUT)
                .header("Accept", MEDIA_TYPE)
                .header("Content-Type", MEDIA_TYPE);
        if (settings.token() != null) {
            request.header("Authorization", "Bearer " + settings.token());
        } else if (settings.user() != null) {
            byte[] pair = (settings.user() + ":" + settings.password()).getBytes(UTF_8);
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(pair));
        }
        return request;
    }
}
