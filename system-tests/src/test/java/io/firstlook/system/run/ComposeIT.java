package io.firstlook.system.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.firstlook.commands.run.CloseableStack;
import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.demo.servers.Ports;
import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.schemas.client.RegistrySettings;
import io.firstlook.system.Compose;
import io.firstlook.system.Http;
import io.firstlook.system.Launched;
import io.firstlook.system.LiveStack;
import io.firstlook.system.SharedServers;
import io.firstlook.system.streams.TestRegistry;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** The commands, configuration, secrets and SQL of docker-compose.yml, as plain processes. Only the addresses differ. */
class ComposeIT {
    private static final Pattern METRIC = Pattern.compile("\\b(firstlook|jvm)_[a-z_]+");

    /** These appear only with a dead letter, or with a travel service. */
    private static final Set<String> ON_DEMAND =
            Set.of("firstlook_allocator_dead_letters_total", "firstlook_travel_elements_total");

    private static final CloseableStack STARTED = new CloseableStack();
    private static final Http API = new Http(Ports.free());
    private static final List<Http> MONITORS = new ArrayList<>();
    private static String token;
    private static UncheckedSql oms;

    @BeforeAll
    static void up(@TempDir Path folder) throws IOException {
        String name = SharedServers.uniqueName();
        RegistrySettings registry = STARTED.add(new TestRegistry()).settings();
        Map<String, String> values = secrets(folder);
        values.put("KAFKA_SERVERS", SharedServers.kafka().bootstrapServers());
        values.put("REGISTRY_URL", registry.url());
        values.put("OMS_URL", SharedServers.createDatabase(name));
        oms = STARTED.add(new UncheckedSql(values.get("OMS_URL"), EmbeddedDatabase.USER, ""));
        for (String volume : Compose.service("oms").volumes()) {
            if (volume.contains("initdb")) {
                oms.update(Files.readString(mounted(volume)));
            }
        }
        Files.writeString(
                folder.resolve("firstlook.yaml"),
                Files.readString(mounted(Compose.service("approval").volumes().get(0)))
                        .replace("kafka:\n", "kafka:\n  prefix: " + name + ".\n")
                        .replace(
                                "  registry:\n",
                                "  registry:\n    user: " + registry.user() + "\n    password: " + registry.password()
                                        + "\n")
                        .replace("oms:\n", "oms:\n  cdc: {slot: " + name + "}\n")
                        .replace("host: 0.0.0.0", "port: " + API.port())
                        .replace("localhost:8080", "localhost:" + API.port()));
        for (String service : List.of("connector", "allocator", "approval")) {
            start(Compose.service(service), values, folder);
        }
        await().atMost(LiveStack.PATIENCE).ignoreExceptions().untilAsserted(() -> {
            assertThat(MONITORS)
                    .allSatisfy(monitor ->
                            assertThat(monitor.get("/readyz").status()).isEqualTo(200));
            assertThat(API.send(signedIn("/api/v1/awcs/KEENE/proposal"))
                            .json()
                            .path("pipelines")
                            .findValuesAsText("ticket"))
                    .contains("T1", "T2", "T3", "T4", "T5");
        });
    }

    @AfterAll
    static void down() {
        STARTED.close();
    }

    @Test
    void tokenFromTheSetUpScriptPublishesToThePracticeOms() {
        assertThat(API.get("/api/v1/awcs").status()).isEqualTo(401);

        await().atMost(LiveStack.PATIENCE).until(() -> {
            String proposal = API.send(signedIn("/api/v1/awcs/KEENE/proposal"))
                    .json()
                    .path("id")
                    .asText();
            HttpRequest.Builder publish = signedIn("/api/v1/awcs/KEENE/proposals/" + proposal + "/publish")
                    .header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofString("{}"));
            return API.send(publish).status() == 200;
        });

        assertThat(oms.texts("SELECT ticket_id FROM assignments"))
                .containsExactlyInAnyOrder("T1", "T2", "T3", "T4", "T5");
        assertThat(oms.texts("SELECT DISTINCT published_by FROM firstlook_writes"))
                .containsExactly("token practice");
    }

    @Test
    void oneServiceBuildsTheImageThatThreeShare() throws IOException {
        Map<String, Map<String, Map<String, Object>>> file =
                new Yaml().load(Files.readString(Compose.ROOT.resolve("docker-compose.yml")));

        assertThat(file.get("services").values())
                .filteredOn(service -> service.get("image").toString().startsWith("firstlook:"))
                .hasSize(3)
                .filteredOn(service -> service.containsKey("build"))
                .hasSize(1);
    }

    @Test
    void alertsAndDashboardNameOnlyMetricsThatTheServicesGive() throws IOException {
        Path monitoring = Compose.ROOT.resolve("deploy/monitoring");
        Set<String> named = metricsIn(Files.readString(monitoring.resolve("alerts.yaml"))
                + Files.readString(monitoring.resolve("dashboard.json")));
        named.removeAll(ON_DEMAND);

        assertThat(metricsIn(MONITORS.stream()
                        .map(monitor -> monitor.get("/metrics").body())
                        .collect(Collectors.joining())))
                .containsAll(named);
    }

    private static Set<String> metricsIn(String text) {
        return METRIC.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(TreeSet::new));
    }

    private static Map<String, String> secrets(Path folder) throws IOException {
        try (var setUp = Launched.by(Compose.ROOT.resolve("deploy/compose/set-up"), folder)) {
            assertThat(setUp.exitStatus()).isZero();
            token = setUp.terminal().lines().reduce((first, second) -> second).orElseThrow();
        }
        return Files.readAllLines(folder.resolve(".env")).stream()
                .map(line -> line.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }

    private static void start(Compose.Service service, Map<String, String> values, Path folder) throws IOException {
        var monitor = new Http(Ports.free());
        MONITORS.add(monitor);
        Map<String, String> environment =
                new HashMap<>(Map.of("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"));
        service.environment().keySet().forEach(variable -> environment.put(variable, values.get(variable)));
        Object[] command = service.command().stream()
                .map(word -> word.replace("0.0.0.0:9100", Ports.LOOPBACK + ":" + monitor.port()))
                .toArray();
        STARTED.add(Launched.with(environment, folder, command));
    }

    private static Path mounted(String volume) {
        return Compose.ROOT.resolve(volume.substring(0, volume.indexOf(':')));
    }

    private static HttpRequest.Builder signedIn(String path) {
        return HttpRequest.newBuilder(API.uri(path)).header("Authorization", "Bearer " + token);
    }
}
