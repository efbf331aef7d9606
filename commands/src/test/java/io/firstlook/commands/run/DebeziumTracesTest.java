package io.firstlook.commands.run;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.core.spi.FilterReply;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class DebeziumTracesTest {
    private static FilterReply verdict(String logger, Throwable failure) {
        return new DebeziumTraces()
                .decide(new LoggingEvent(
                        "", new LoggerContext().getLogger(logger), Level.ERROR, "failed", failure, null));
    }

    @Test
    void onlyDebeziumsStackTracesAreDropped() {
        var lost = new SQLException("connection lost");

        assertThat(verdict("io.debezium.pipeline.ErrorHandler", lost)).isEqualTo(FilterReply.DENY);
        assertThat(verdict("io.debezium.pipeline.ErrorHandler", null)).isEqualTo(FilterReply.NEUTRAL);
        assertThat(verdict("org.apache.kafka.streams.KafkaStreams", lost)).isEqualTo(FilterReply.NEUTRAL);
    }
}
