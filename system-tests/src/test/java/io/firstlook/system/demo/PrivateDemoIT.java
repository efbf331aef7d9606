package io.firstlook.system.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import io.firstlook.approval.access.ApiTokens;
import io.firstlook.commands.config.ConfigFile;
import io.firstlook.commands.config.Configuration;
import io.firstlook.demo.servers.Ports;
import io.firstlook.system.Http;
import io.firstlook.system.Launched;
import io.firstlook.system.LiveStack;
import io.firstlook.system.Outcome;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A demo that holds a utility's real tickets, with that utility's configuration. */
class PrivateDemoIT {
    private static final String TOKEN = ApiTokens.create();
    private static final Http API = new Http(Ports.free());
    private static final AtomicInteger WEBHOOK_CALLS = new AtomicInteger();

    @TempDir
    static Path folder;

    private static HttpServer webhook;
    private static Launched demo;

    @BeforeAll
    static void start() throws IOException {
        webhook = HttpServer.create(new InetSocketAddress(InetAddress.getAllByName(Ports.LOOPBACK)[0], 0), 0);
        webhook.createContext("/", call -> {
            WEBHOOK_CALLS.incrementAndGet();
            call.sendResponseHeaders(204, -1);
            call.close();
        });
        webhook.start();
        Files.writeString(folder.resolve("ours.yaml"), """
                planning: {k: 2, targets: {FPS1: 1m, FPS2: 1m, FPS3: 1m}}
                allocator: {awcs: [ELSEWHERE]}
                approval:
                  port: %d
                  public-url: https://firstlook.utility.example
                  trusted-proxies: [10.20.0.0/16]
                  tiles: {url: none}
                  webhook: {url: "http://127.0.0.1:%d/", secret: %s}
                  access:
                    secret: %3$s
                    tokens: [{name: ann, sha256: "%s", role: viewer, awcs: ["*"]}]
                """.formatted(
                        API.port(), webhook.getAddress().getPort(), "c2VjcmV0".repeat(6), ApiTokens.sha256(TOKEN)));
        demo = Launched.in(
                folder,
                "demo",
                "--config",
                "ours.yaml",
                "--data",
                "data",
                "--speed",
                600,
                "--auto-publish",
                "--standing",
                "--gps");
        demo.awaitText("  Log  ");
    }

    @AfterAll
    static void stop() {
        demo.terminate();
        webhook.stop(0);
    }

    @Test
    void databaseRefusesAWrongPassword() {
        String url = "jdbc:postgresql://" + demo.addressOf("OMS").split("@", 2)[1] + "/postgres";

        assertThatThrownBy(() ->
                        DriverManager.getConnection(url, "postgres", "guess").close())
                .hasMessageContaining("password authentication failed");
    }

    @Test
    void brokerAndControllerRefuseAWrongPassword() throws Exception {
        var broker = new ConfigResource(ConfigResource.Type.BROKER, "1");
        String controller;
        try (var owner = Admin.create(ConfigFile.read(demo.demoConfig()).kafka().admin())) {
            controller = owner.describeConfigs(List.of(broker))
                    .all()
                    .get()
                    .get(broker)
                    .get("controller.quorum.voters")
                    .value()
                    .replace("1@", "");
        }

        Map.of("bootstrap.servers", demo.addressOf("Kafka"), "bootstrap.controllers", controller)
                .forEach((kind, address) -> {
                    try (var stranger = Admin.create(Map.of(
                            kind,
                            address,
                            "security.protocol",
                            "SASL_PLAINTEXT",
                            "sasl.mechanism",
                            "PLAIN",
                            "sasl.jaas.config",
                            PlainLoginModule.class.getName() + " required username=demo password=guess;"))) {
                        assertThatThrownBy(
                                        () -> stranger.describeCluster().nodes().get())
                                .as(kind)
                                .hasCauseInstanceOf(SaslAuthenticationException.class);
                    }
                });
    }

    @Test
    void ownerReachesItThroughAFileThatNobodyElseCanRead() throws Exception {
        Path file = folder.resolve("data/firstlook.yaml");
        assertThat(modeOf(file.getParent())).isEqualTo("rwx------");
        assertThat(modeOf(file)).isEqualTo("rw-------");

        assertThat(Outcome.of("topics", "--config", file).out()).contains("firstlook.board");
        Configuration written = ConfigFile.read(file);
        assertThat(written.settingsOf("KEENE"))
                .isEqualTo(ConfigFile.read(folder.resolve("ours.yaml")).planning());
        var oms = written.oms().database();
        DriverManager.getConnection(oms.url(), oms.user(), oms.password()).close();
        String kafkaPassword =
                written.kafka().client().get("sasl.jaas.config").replaceAll(".*password=\"(.*?)\".*", "$1");
        assertThat(demo.terminal()
                        + Files.readString(folder.resolve("data/firstlook.log"))
                        + Files.readString(folder.resolve("data/oms/postgres.log")))
                .doesNotContain(oms.password(), kafkaPassword);
    }

    @Test
    void approvalSectionIsHonouredAndTheDemosOwnCallsStillGetIn() {
        assertThat(API.get("/api/v1/awcs").status()).isEqualTo(401);
        assertThat(demo.terminal()).contains("allocator is not used", "approval.public-url");

        demo.awaitText("sets off for");
        await().atMost(LiveStack.PATIENCE).untilAsserted(() -> {
            assertThat(get("/api/v1/awcs/KEENE/controls")).contains("standing_approval");
            assertThat(get("/api/v1/awcs/KEENE/positions")).contains("\"fresh\":true");
            assertThat(WEBHOOK_CALLS).hasPositiveValue();
        });
        assertThat(get("/api/v1/console")).doesNotContain("status", "url").doesNotContain("openstreetmap");
    }

    private static String get(String path) {
        return API.send(HttpRequest.newBuilder(API.uri(path)).header("Authorization", "Bearer " + TOKEN))
                .body();
    }

    private static String modeOf(Path file) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
    }
}
