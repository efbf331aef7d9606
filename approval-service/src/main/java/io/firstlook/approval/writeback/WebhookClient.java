package io.firstlook.approval.writeback;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.firstlook.approval.http.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import javax.crypto.Mac;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The far end of the webhook. Requests are signed as the Standard Webhooks specification says. */
final class WebhookClient {
    private static final Logger LOG = LoggerFactory.getLogger(WebhookClient.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final WebhookSettings settings;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();

    enum Outcome {
        DELIVERED,
        REFUSED,
        FAILED
    }

    WebhookClient(WebhookSettings settings) {
        this.settings = settings;
    }

    Outcome post(WebhookPayload payload) throws InterruptedException {
        byte[] body = Json.bytes(payload);
        String timestamp = Long.toString(Instant.now().getEpochSecond());
        var request = HttpRequest.newBuilder(settings.url())
                .timeout(TIMEOUT)
                .header("Content-Type", "application/json")
                .header("webhook-id", payload.id())
                .header("webhook-timestamp", timestamp)
                .header("webhook-signature", signature(payload.id(), timestamp, body))
                .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                .build();
        try {
            // As a stream that is closed unread, because the timeout does not cover a body that never ends.
            HttpResponse<InputStream> answer = http.send(request, HttpResponse.BodyHandlers.ofInputStream());
            answer.body().close();
            return outcomeOf(answer.statusCode());
        } catch (IOException e) {
            LOG.warn(
                    "The webhook at {} cannot be reached: {}",
                    settings.url().getHost(),
                    e.getClass().getSimpleName());
            return Outcome.FAILED;
        }
    }

    String signature(String id, String timestamp, byte[] body) {
        Mac mac = HmacUtils.getInitializedMac(HmacAlgorithms.HMAC_SHA_256, settings.key());
        mac.update((id + "." + timestamp + ".").getBytes(UTF_8));
        return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(body));
    }

    private Outcome outcomeOf(int status) {
        if (status / 100 == 2) {
            return Outcome.DELIVERED;
        }
        LOG.warn("The webhook at {} answered {}", settings.url().getHost(), status);
        return status >= 500 || status == 408 || status == 429 ? Outcome.FAILED : Outcome.REFUSED;
    }
}
