package io.firstlook.system.access;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.approval.access.AccessSettings;
import io.firstlook.approval.access.ApiTokens;
import io.firstlook.approval.access.Role;
import io.firstlook.commands.config.ConfigFile;
import io.firstlook.system.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TokenCommandTest {
    @Test
    void printedLinesAdmitTheTokenWithoutHoldingIt(@TempDir Path folder) throws IOException {
        Outcome made =
                Outcome.of("token", "night: \"desk\"", "--role", "operator", "--awc", "KEENE,007", "--days", "30");
        String token = made.out().strip();

        Path file = Files.writeString(folder.resolve("firstlook.yaml"), made.err());
        AccessSettings.Token admitted = ConfigFile.read(
                        file, Map.of("FIRSTLOOK_SECRET", ApiTokens.create()), EnumSet.allOf(ConfigFile.Section.class))
                .approval()
                .access()
                .tokens()
                .get(0);

        assertThat(made.err()).doesNotContain(token);
        assertThat(admitted)
                .isEqualTo(new AccessSettings.Token(
                        "night: \"desk\"",
                        ApiTokens.sha256(token),
                        Role.OPERATOR,
                        List.of("KEENE", "007"),
                        admitted.expires()));
        assertThat(admitted.expires())
                .isBetween(
                        Instant.now().plus(Duration.ofDays(29)), Instant.now().plus(Duration.ofDays(30)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "token wall",
                "token wall --role boss",
                "token wall --role viewer --days 0",
                "token wall --role viewer --awc=,"
            })
    void badUsageMakesNoToken(String command) {
        Outcome refused = Outcome.of((Object[]) command.split(" "));

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
    }
}
