package io.firstlook.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.commands.config.ConfigFile;
import io.firstlook.demo.servers.Ports;
import io.firstlook.schemas.Topics;
import io.firstlook.system.Http;
import io.firstlook.system.Launched;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.awaitility.core.ConditionFactory;

/** One build's demo on a data folder, with the test as its operator. */
record Sitting(Launched demo, Http api) implements AutoCloseable {
    private static final String AWC = "/api/v1/awcs/KEENE";

    static Sitting of(Path release, Path data) throws IOException {
        var api = new Http(Ports.free());
        return new Sitting(Launched.by(release.resolve("firstlook"), data.getParent(), words(data, api)), api);
    }

    static Sitting today(Path data, String javaOptions) throws IOException {
        var api = new Http(Ports.free());
        return new Sitting(Launched.with(Map.of("JAVA_OPTS", javaOptions), data.getParent(), words(data, api)), api);
    }

    static ConditionFactory soon() {
        return await().pollInSameThread().atMost(Duration.ofMinutes(4));
    }

    Http.Answer get(String route) {
        return api.get(AWC + route);
    }

    JsonNode post(String route, String json) {
        Http.Answer answer = api.post(AWC + route, json);
        assertThat(answer.status()).as(answer.body()).isBetween(200, 202);
        return answer.json();
    }

    void loadRoster(String csv) {
        Http.Answer answer = api.send(HttpRequest.newBuilder(api.uri("/api/v1/roster?name=roster.csv"))
                .header("Content-Type", "text/csv")
                .POST(HttpRequest.BodyPublishers.ofString(csv)));
        assertThat(answer.json().path("taken").asInt()).as(answer.body()).isPositive();
    }

    /** Some proposals are overtaken or already published, and are refused. */
    void publishUntil(String text) {
        soon().until(() -> {
            String proposal = get("/proposal").json().path("id").asText();
            api.post(AWC + "/proposals/" + proposal + "/publish", "{}");
            return demo.terminal().contains(text);
        });
    }

    Topics topics() {
        return new Topics(ConfigFile.read(demo.demoConfig()).kafka());
    }

    /** Lets it stop its servers. */
    @Override
    public void close() {
        try (demo) {
            demo.terminate();
        }
    }

    private static Object[] words(Path data, Http api) {
        return new Object[] {"demo", "--data", data, "--port", api.port(), "--speed", 100_000};
    }
}
