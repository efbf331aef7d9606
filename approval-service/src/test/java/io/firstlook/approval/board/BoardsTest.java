package io.firstlook.approval.board;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.output.Mode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class BoardsTest {
    private static final Instant NOW = Instant.parse("2025-03-04T18:00:00Z");

    private final Boards boards = new Boards(Duration.ofSeconds(15), () -> NOW);

    @Test
    void instanceThatStartsOnOldCardsKnowsThatTheAllocatorIsSilent() {
        boards.apply(List.of(Statuses.of("KEENE", NOW.minusSeconds(60), Mode.PROPOSING, null)));
        assertThat(boards.trouble()).contains("The boards are still being read");
        boards.markLoaded();

        assertThat(keene().mode()).isEqualTo(Mode.FAIL_SAFE);
        assertThat(boards.trouble()).isEmpty();
    }

    @Test
    void allocatorWhoseClockIsBehindIsNotSilent() {
        boards.markLoaded();
        boards.apply(List.of(Statuses.of("KEENE", NOW.minusSeconds(60), Mode.PROPOSING, null)));

        assertThat(keene().outage()).isNull();
    }

    @Test
    void manualModeOutlastsAnOutageAndShowsIt() {
        boards.apply(List.of(Statuses.of("KEENE", NOW, Mode.MANUAL, null)));
        boards.setKafkaTrouble("Kafka cannot be reached");

        assertThat(keene().mode()).isEqualTo(Mode.MANUAL);
        assertThat(keene().cause()).isEqualTo("Kafka cannot be reached");
    }

    private AwcBoard keene() {
        return boards.find("KEENE").orElseThrow();
    }
}
