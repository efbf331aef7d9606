package io.firstlook.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.demo.servers.Ports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FirstlookTest {
    @ParameterizedTest
    @ValueSource(strings = {"demo", "run", "plan", "replay"})
    void helpHasExamples(String command) {
        var help = Outcome.of(command, "--help");

        assertThat(help.status()).isZero();
        assertThat(help.out()).containsPattern("(?s)Examples?:.*  firstlook " + command + " ");
    }

    @Test
    void completionKnowsTheCommandsAndTheirOptions() {
        assertThat(Outcome.of("generate-completion").out()).contains("--auto-publish", "--only", "\"connector\"");
    }

    @ParameterizedTest
    @CsvSource({
        "demos,                           Did you mean: firstlook demo",
        "demo --speed 0,                  --speed is 0",
        "demo --speed NaN,                --speed is NaN",
        "demo --port 70000,               --port is 70000",
        "demo --port 0 --storm nowhere,   --storm nowhere is not a folder",
        "demo --port 0 --k 0,             stops per crew is 0",
        "run --config nowhere.yaml,       there is no file nowhere.yaml",
        "run --only planner,              CONNECTOR",
        "run --monitor everywhere,        is not a port"
    })
    void badUsageIsStatusTwoWithItsCause(String words, String cause) {
        var outcome = Outcome.of((Object[]) words.split(" ", -1));

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(cause).doesNotContain("\tat ");
    }

    @Test
    void portInUseIsOneLineAndStartsNothing(@TempDir Path folder) throws IOException {
        try (var taken = new ServerSocket(0, 1, InetAddress.getAllByName(Ports.LOOPBACK)[0])) {
            var outcome = Outcome.of("demo", "--port", taken.getLocalPort(), "--data", folder);

            assertThat(outcome.status()).isEqualTo(1);
            assertThat(outcome.out() + outcome.err())
                    .hasLineCount(1)
                    .contains("port " + taken.getLocalPort() + " is in use");
            assertThat(folder).isEmptyDirectory();
        }
    }
}
