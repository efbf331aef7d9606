package io.firstlook.travel.buying;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.net.ConnectException;
import java.net.URI;
import java.net.UnknownHostException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLHandshakeException;

/** Makes a request within a time limit, and reads the reply as JSON. It follows no redirect, which would pass the key on. */
public final class JsonClient {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A reply. A body that is not JSON, such as a proxy's error page, is a missing node. */
    public record Reply(int status, JsonNode body) {}

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final ReplyValidator service;
    private final Duration timeout;

    public JsonClient(ReplyValidator service, Duration timeout) {
        this.service = service;
        this.timeout = timeout;
    }

    /** The server's address with a path below it. */
    public static String below(URI server, String path) {
        return server.toString().replaceFirst("/+$", "") + path;
    }

    /** The exception's own words are left out, since they may repeat the request. */
    private RequestFailure broken(Throwable failure) {
        return failure instanceof ConnectException
                        || failure instanceof UnknownHostException
                        || failure instanceof SSLHandshakeException
                ? service.failure(
                        RequestFailure.Kind.FAILED,
                        "cannot be reached (" + failure.getClass().getSimpleName() + ")")
                : service.failure(RequestFailure.Kind.GARBLED, "broke off its reply");
    }

    public Reply send(HttpRequest request) throws RequestFailure, InterruptedException {
        // A request's own timeout ends at the headers, and a body can stall too.
        var reply = http.sendAsync(request, HttpResponse.BodyHandlers.ofString());
        try {
            HttpResponse<String> response = reply.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
            return new Reply(response.statusCode(), parse(response.body()));
        } catch (TimeoutException e) {
            throw service.failure(
                    RequestFailure.Kind.STALLED,
                    String.format(Locale.ROOT, "did not answer within %.1f s", timeout.toMillis() / 1e3));
        } catch (ExecutionException e) {
            throw broken(requireNonNullElse(e.getCause(), e));
        } finally {
            reply.cancel(true);
        }
    }

    private static JsonNode parse(String body) {
        try {
            return JSON.readTree(body);
        } catch (JacksonException notJson) {
            return MissingNode.getInstance();
        }
    }
}
