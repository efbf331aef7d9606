package io.firstlook.system.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.firstlook.schemas.client.RegistrySettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The calls of Confluent's schema registry that serializers make, on loopback and behind Basic authentication. */
public final class TestRegistry implements AutoCloseable {
    static final String USER = "ann";
    static final String PASSWORD = "open sesame";
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final List<String> schemas = new ArrayList<>();
    private final Map<String, Integer> latest = new HashMap<>();
    private volatile boolean down;

    public TestRegistry() throws IOException {
        server.createContext("/", this::serve);
        server.start();
    }

    static UUID guidOf(int id) {
        return new UUID(0, id);
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    public RegistrySettings settings() {
        return new RegistrySettings(url(), USER, PASSWORD, null, true);
    }

    void down(boolean isDown) {
        down = isDown;
    }

    synchronized int register(String subject, String schema) {
        if (!schemas.contains(schema)) {
            schemas.add(schema);
        }
        latest.put(subject, schemas.indexOf(schema) + 1);
        return latest.get(subject);
    }

    private void serve(HttpExchange call) throws IOException {
        String credentials = "Basic " + Base64.getEncoder().encodeToString((USER + ":" + PASSWORD).getBytes(UTF_8));
        int id = idAskedFor(call);
        int status = down
                ? 503
                : !credentials.equals(call.getRequestHeaders().getFirst("Authorization")) ? 401 : id == 0 ? 404 : 200;
        byte[] body = JSON.writeValueAsBytes(
                status == 200
                        ? Map.of("id", id, "version", 1, "schema", schema(id))
                        : Map.of("error_code", status * 100 + 1));
        call.getResponseHeaders().add("Content-Type", "application/vnd.schemaregistry.v1+json");
        call.sendResponseHeaders(status, body.length);
        try (call) {
            call.getResponseBody().write(body);
        }
    }

    private synchronized String schema(int id) {
        return schemas.get(id - 1);
    }

    /** 0 if there is none. */
    private synchronized int idAskedFor(HttpExchange call) throws IOException {
        String[] path = call.getRequestURI().getPath().substring(1).split("/", -1);
        if (call.getRequestMethod().equals("POST")) {
            String schema = JSON.readTree(call.getRequestBody()).path("schema").asText();
            return path.length == 3
                    ? register(path[1], schema)
                    : latest.containsKey(path[1]) ? schemas.indexOf(schema) + 1 : 0;
        }
        if (path[0].equals("subjects")) {
            return latest.getOrDefault(path[1], 0);
        }
        long id =
                path[1].equals("guids") ? UUID.fromString(path[2]).getLeastSignificantBits() : Long.parseLong(path[2]);
        return id <= schemas.size() ? (int) id : 0;
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
