package io.firstlook.system.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.firstlook.commands.config.ConfigFile;
import io.firstlook.commands.run.ProcessSetup;
import io.firstlook.commands.run.ServiceRole;
import io.firstlook.commands.run.Services;
import io.firstlook.system.Http;
import io.firstlook.system.Outcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.awaitility.core.ConditionFactory;

/** A configuration file, taken as it is written, and what an engineer does with it. */
record Deployment(Path file) {
    static Deployment of(Path folder, String yaml) {
        try {
            return new Deployment(Files.writeString(folder.resolve("firstlook.yaml"), yaml));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ConditionFactory soon() {
        return await().atMost(Duration.ofMinutes(4)).pollInSameThread();
    }

    Outcome doctor() {
        return Outcome.of("doctor", "--config", file);
    }

    Services run() {
        return Services.start(ProcessSetup.of(ConfigFile.read(file), ServiceRole.ALL));
    }

    /** Publishes the newest proposal, until one is accepted. */
    static void publish(Services services, String awc) {
        var http = new Http(services.address().getPort());
        soon().untilAsserted(() -> {
            assertThat(services.troubles()).isEmpty();
            String proposal = http.get("/api/v1/awcs/" + awc + "/proposal")
                    .json()
                    .path("id")
                    .asText("none");
            Http.Answer answer = http.post("/api/v1/awcs/" + awc + "/proposals/" + proposal + "/publish", "{}");
            assertThat(answer.status()).as(answer.body()).isEqualTo(200);
        });
    }
}
