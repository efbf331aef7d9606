package io.firstlook.system.approval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.firstlook.approval.access.ApiTokens;
import io.firstlook.commands.run.ServiceRole;
import io.firstlook.commands.run.Services;
import io.firstlook.system.Http;
import io.firstlook.system.LiveStack;
import io.firstlook.system.SharedServers;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What one instance ends stays ended on all, whatever restarts. */
class SharedSessionsIT {
    private static final String TOKEN = ApiTokens.create();
    private static final String SESSION = "/api/v1/session";

    @Test
    void signOutsAndRevocationsOutlastEveryInstanceAndAnOutageOfKafka() throws Exception {
        String yaml = "approval: {access: {secret: %s, tokens: [{name: safe, sha256: '%s', role: admin, awcs: ['*']}]}}"
                .formatted("s".repeat(32), ApiTokens.sha256(TOKEN));
        try (var stack =
                LiveStack.builder().only(ServiceRole.APPROVAL).yaml(yaml).start()) {
            Http one = stack.http();
            Services second = stack.startAnother(Set.of(ServiceRole.APPROVAL));
            var other = new Http(second.address().getPort());
            String revoked = signIn(one);
            String id =
                    call(one, "GET", SESSION + "s", revoked).json().at("/0/id").asText();
            String leaving = signIn(one);
            String staying = signIn(one);
            await().atMost(LiveStack.PATIENCE)
                    .untilAsserted(() -> assertThat(call(other, "DELETE", SESSION + "s/" + id, staying)
                                    .status())
                            .isEqualTo(204));
            await().atMost(LiveStack.PATIENCE).until(() -> status(one, revoked) == 401);

            SharedServers.kafka().stop();
            try {
                assertThat(call(one, "DELETE", SESSION, leaving).status()).isEqualTo(204);
                assertThat(status(one, leaving)).isEqualTo(401);
                assertThat(status(other, staying)).isEqualTo(200);
            } finally {
                SharedServers.kafka().restart();
            }
            await().atMost(LiveStack.PATIENCE).until(() -> status(other, leaving) == 401);

            second.close();
            stack.restart();
            assertThat(status(one, revoked)).isIn(401, 503);
            stack.awaitReady();
            assertThat(status(one, revoked)).isEqualTo(401);
            assertThat(status(one, leaving)).isEqualTo(401);
            assertThat(status(one, staying)).isEqualTo(200);
        }
    }

    private static String signIn(Http instance) throws Exception {
        var form = HttpRequest.newBuilder(instance.uri("/auth/token"))
                .header("Origin", instance.uri("").toString())
                .POST(HttpRequest.BodyPublishers.ofString("token=" + TOKEN));
        var answer = HttpClient.newHttpClient().send(form.build(), HttpResponse.BodyHandlers.discarding());
        return answer.headers().firstValue("Set-Cookie").orElseThrow().replaceFirst(";.*", "");
    }

    private static int status(Http instance, String cookie) {
        return call(instance, "GET", SESSION, cookie).status();
    }

    private static Http.Answer call(Http instance, String method, String path, String cookie) {
        return instance.send(HttpRequest.newBuilder(instance.uri(path))
                .header("Cookie", cookie)
                .header("Origin", instance.uri("").toString())
                .method(method, HttpRequest.BodyPublishers.noBody()));
    }
}
