package io.firstlook.commands.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.slf4j.LoggerFactory.getLogger;

import io.debezium.connector.base.ChangeEventQueue;
import io.debezium.connector.postgresql.PostgresConnector;
import io.debezium.metrics.stats.MeasurementCollector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoggingTest {
    private final ReadinessLog readiness = new ReadinessLog(getLogger(RunCommand.class), Instant.EPOCH);
    private Path file;

    @BeforeEach
    void logTo(@TempDir Path folder) {
        file = folder.resolve("firstlook.log");
        Logging.toFile(file);
    }

    @Test
    void fullQueuesOfABulkUpdateAreLeftOutAndDebeziumsOtherWarningsAreNot() throws IOException {
        getLogger(MeasurementCollector.class).warn("queue is full");
        getLogger(ChangeEventQueue.class).warn("queue is full");
        getLogger(PostgresConnector.class).warn("no replica identity");

        assertThat(logged()).containsExactly("WARN no replica identity");
    }

    @Test
    void startThatTakesTooLongBecomesOneWarning() throws IOException {
        for (int second : List.of(1, 2, 50, 51)) {
            readiness.note(List.of("catching up"), Instant.ofEpochSecond(second));
        }

        assertThat(logged()).containsExactly("INFO Not ready: catching up", "WARN Not ready: catching up");
    }

    @Test
    void troubleAfterAStartIsAWarningAtOnce() throws IOException {
        readiness.note(List.of(), Instant.ofEpochSecond(1));
        readiness.note(List.of("no OMS"), Instant.ofEpochSecond(2));

        assertThat(logged()).containsExactly("INFO Ready", "WARN Not ready: no OMS");
    }

    private List<String> logged() throws IOException {
        return Files.readAllLines(file).stream()
                .map(line -> line.replaceFirst("\\S+ (\\w+) +\\w+:", "$1"))
                .toList();
    }
}
