package io.firstlook.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LauncherIT {
    @TempDir
    Path folder;

    @Test
    void replayGetsTheCollectorThatNeedsLeastMemory() throws IOException {
        assertThat(flagsOfAReplayWith("JAVA_OPTS", "-XX:+AlwaysActAsServerClassMachine"))
                .contains("-XX:+UseSerialGC");
    }

    @ParameterizedTest
    @ValueSource(strings = {"JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"})
    void collectorThatTheUserNamesIsKept(String variable) throws IOException {
        assertThat(flagsOfAReplayWith(variable, "-XX:+UseParallelGC"))
                .contains("-XX:+UseParallelGC")
                .doesNotContain("-XX:+UseSerialGC");
    }

    private String flagsOfAReplayWith(String variable, String option) throws IOException {
        try (var replay =
                Launched.with(Map.of(variable, option + " -XX:+PrintCommandLineFlags"), folder, "replay", "--help")) {
            assertThat(replay.exitStatus()).as(replay::terminal).isZero();
            return replay.terminal();
        }
    }
}
