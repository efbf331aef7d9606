package io.firstlook.system.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.firstlook.commands.config.ConfigFile;
import io.firstlook.commands.config.Configuration;
import io.firstlook.commands.run.ProcessSetup;
import io.firstlook.commands.run.ServiceRole;
import io.firstlook.commands.run.Services;
import io.firstlook.demo.servers.Ports;
import io.firstlook.system.Http;
import io.firstlook.system.LiveStack;
import io.firstlook.system.Outcome;
import io.firstlook.system.SharedServers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.awaitility.core.ThrowingRunnable;

/** The commands of an engineer's first day, on one configuration file, and the services that it then starts. */
final class FirstDay {
    private final String name = SharedServers.uniqueName();
    final Path file = SharedServers.folder(name).resolve("firstlook.yaml");

    /** Runs init, and points the file at the test's broker, a free port and a password. Returns the draft as it was written. */
    String init(String url, String user) throws IOException {
        Outcome init = Outcome.of("init", "--url", url, "--user", user, "--out", file);
        assertThat(init.status()).as(init.err()).isZero();
        String draft = Files.readString(file);
        Files.writeString(
                file,
                draft.replace("${OMS_PASSWORD}", "''")
                                .replaceFirst(
                                        "\\$\\{KAFKA_SERVERS.*",
                                        SharedServers.kafka().bootstrapServers() + "\n  prefix: " + name
                                                + ".\n  partitions: 2")
                        + "approval: {port: " + Ports.free() + "}\n");
        return draft;
    }

    Configuration configuration() {
        return ConfigFile.read(file);
    }

    /** Returns once they are ready. */
    Services run() {
        Services services = Services.start(ProcessSetup.of(configuration(), ServiceRole.ALL));
        try {
            eventually(() -> assertThat(services.troubles()).isEmpty());
            return services;
        } catch (RuntimeException e) {
            services.close();
            throw e;
        }
    }

    /** Publishes whatever is proposed, until the OMS is as expected. */
    static void publishUntil(Services services, String awc, Runnable expected) {
        var http = new Http(services.address().getPort());
        eventually(() -> {
            String proposal = http.get("/api/v1/awcs/" + awc + "/proposal")
                    .json()
                    .path("id")
                    .asText("none");
            http.post("/api/v1/awcs/" + awc + "/proposals/" + proposal + "/publish", "{}");
            expected.run();
        });
    }

    static void eventually(ThrowingRunnable assertion) {
        await().atMost(LiveStack.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(300))
                .pollInSameThread()
                .untilAsserted(assertion);
    }
}
