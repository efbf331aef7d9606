package io.firstlook.cli.demo;

import io.firstlook.dispatch.output.Proposal;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An operator who publishes every proposal unread, through the HTTP API like any other. */
final class AutoPublisher {
    private static final Logger LOG = LoggerFactory.getLogger(AutoPublisher.class);
    private static final Duration TRY_AGAIN_AFTER = Duration.ofSeconds(2);

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final URI service;
    private final Map<String, Attempt> latest = new HashMap<>();

    private record Attempt(String proposal, Instant at, CompletableFuture<?> answer) {
        boolean rulesOut(Proposal next, Instant wall) {
            return !answer.isDone() || (proposal.equals(next.id()) && wall.isBefore(at.plus(TRY_AGAIN_AFTER)));
        }
    }

    AutoPublisher(URI service) {
        this.service = service;
    }

    /** Returns at once. Each AWC has one publish under way at most. */
    void publish(String awc, Proposal proposal, Instant wall) {
        Attempt last = latest.get(awc);
        if (last == null || !last.rulesOut(proposal, wall)) {
            latest.put(awc, new Attempt(proposal.id(), wall, send(awc, proposal.id())));
        }
    }

    private CompletableFuture<?> send(String awc, String proposal) {
        var request = HttpRequest.newBuilder(service.resolve(
                        "/api/v1/awcs/" + segment(awc) + "/proposals/" + segment(proposal) + "/publish"))
                .header("Content-Type", "application/json")
                .timeout(Duration.ofSeconds(30))
                .POST(HttpRequest.BodyPublishers.ofString("{}"))
                .build();
        return http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).whenComplete((answer, failure) -> {
            // A refusal is normal: a crew moved on meanwhile, and a new proposal follows.
            if (failure != null || answer.statusCode() >= 300) {
                LOG.info(
                        "Proposal {} of {} was not published: {}",
                        proposal,
                        awc,
                        failure != null ? failure : answer.body());
            }
        });
    }

    private static String segment(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
