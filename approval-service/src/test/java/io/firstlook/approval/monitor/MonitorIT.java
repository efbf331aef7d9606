package io.firstlook.approval.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.approval.http.WebServer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class MonitorIT {
    private final Monitor monitor = new Monitor(new PrometheusMeterRegistry(PrometheusConfig.DEFAULT));

    @AutoClose
    private final WebServer server = monitor.serve("127.0.0.1", 0);

    @Test
    void troubleThatWillPassMakesAProcessUnreadyButNotDead() throws Exception {
        monitor.watchReadiness("connector", () -> Optional.of("the OMS is down"));

        assertThat(get("/healthz").statusCode()).isEqualTo(200);
        assertThat(get("/readyz").statusCode()).isEqualTo(503);
        assertThat(get("/readyz").body()).contains("connector: the OMS is down");
    }

    @Test
    void deadProcessIsNotReadyEither() throws Exception {
        monitor.watchLiveness("allocator", () -> Optional.of("its threads have ended"));

        assertThat(List.of(get("/healthz").statusCode(), get("/readyz").statusCode()))
                .containsOnly(503);
    }

    @Test
    void probeThatAsksOnlyForHeadersIsToldOfTroubleToo() throws Exception {
        monitor.watchReadiness("connector", () -> Optional.of("the OMS is down"));

        assertThat(send("HEAD", "/readyz").statusCode()).isEqualTo(503);
    }

    @Test
    void servesMetricsAndNoApi() throws Exception {
        monitor.meters().counter("firstlook.runs").increment();

        assertThat(get("/metrics").body()).contains("firstlook_runs_total 1.0");
        assertThat(get("/api/v1/awcs").statusCode()).isEqualTo(404);
    }

    @Test
    void portInUseIsToldInOneLine() {
        assertThatThrownBy(() -> monitor.serve("127.0.0.1", server.address().getPort()))
                .hasMessageStartingWith(
                        "cannot listen on 127.0.0.1:" + server.address().getPort() + ": Address already in use");
    }

    private HttpResponse<String> get(String path) throws IOException, InterruptedException {
        return send("GET", path);
    }

    private HttpResponse<String> send(String method, String path) throws IOException, InterruptedException {
        return HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(server.address().resolve(path))
                                .method(method, HttpRequest.BodyPublishers.noBody())
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
    }
}
