package io.firstlook.approval;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Calls one instance. Every answer, in every test, is held to the OpenAPI document. */
record Client(URI base, HttpClient http, Map<String, String> headers) {
    static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient PLAIN =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Response(int status, java.net.http.HttpHeaders headers, String body) {
        JsonNode json() {
            return parse(body);
        }

        String detail() {
            return json().path("detail").asText();
        }

        String header(String name) {
            return headers.firstValue(name).orElse("");
        }
    }

    Client(URI base) {
        this(base, PLAIN, Map.of());
    }

    static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (JsonProcessingException e) {
            throw new AssertionError("not JSON: " + json, e);
        }
    }

    Client with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Client(base, http, more);
    }

    Client bearing(String token) {
        return with("Authorization", "Bearer " + token);
    }

    /** Keeps the cookies that this answer set, as a browser would. */
    Client keeping(Response answer) {
        return with(
                "Cookie",
                answer.headers().allValues("Set-Cookie").stream()
                        .map(cookie -> cookie.substring(0, cookie.indexOf(';')))
                        .filter(cookie -> !cookie.endsWith("="))
                        .collect(Collectors.joining("; ")));
    }

    Response get(String path) {
        return send("GET", path, "");
    }

    /** Single quotes stand for double ones. */
    Response post(String path, String json) {
        return send("POST", path, json);
    }

    Response send(String method, String path, String json) {
        return send(method, path, HttpRequest.BodyPublishers.ofString(json.replace('\'', '"')));
    }

    Response send(String method, String path, HttpRequest.BodyPublisher body) {
        HttpResponse<InputStream> answer = open(method, path, body);
        try (InputStream in = answer.body()) {
            boolean endless =
                    answer.headers().firstValue("Content-Type").orElse("").contains("event-stream");
            var response = new Response(
                    answer.statusCode(), answer.headers(), endless ? "" : new String(in.readAllBytes(), UTF_8));
            Contract.checkResponse(method, answer.uri().getRawPath(), response);
            return response;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    HttpResponse<InputStream> open(String method, String path, HttpRequest.BodyPublisher body) {
        var request = HttpRequest.newBuilder(base.resolve(path))
                .method(method, body)
                .header("Content-Type", "application/json");
        headers.forEach(request::setHeader);
        try {
            return http.send(request.timeout(Duration.ofMinutes(1)).build(), HttpResponse.BodyHandlers.ofInputStream());
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(method + " " + path + " failed", e);
        }
    }
}
