package io.firstlook.allocator;

import static io.firstlook.allocator.Keene.ticket;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Verdict;
import io.firstlook.schemas.records.AuditRecord;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * The sample is the store of a first release, in mid-storm. Every later build must resume from it, so it is never written again;
 * a release that stores something new adds a sample of its own.
 */
class StoredStateTest {
    @Test
    void resumesFromTheStoreOfTheFirstRelease() throws IOException {
        try (var loop = new Loop().after(Duration.ofSeconds(10)).restartWith(sample("/stores/v1.tsv"))) {
            Map<String, Card> board = loop.on(ticket("T0", 5, 999)).board();

            assertThat(board).containsKeys("control:withhold:T4", "ticket:T4").doesNotContainKey("ticket:T0");
            assertThat(((Card.CrewCard) board.get("crew:A")).published().line()).containsExactly("T1", "T2");
            assertThat(((Card.CrewCard) board.get("crew:B")).writing()).containsExactly("T3");
            assertThat(loop.runs())
                    .extracting(AuditRecord.Result::run)
                    .allMatch(run -> run > 3)
                    .isNotEmpty();

            Answer answer = loop.ask("ann", new Action.Publish("P3", List.of("C")));

            assertThat(((Answer.Verdicts) answer).verdicts())
                    .extracting(Verdict::ruling)
                    .containsExactly(Verdict.Ruling.ACCEPTED);
        }
    }

    /** Each line is a key, a tab, and the value's bytes in Base64. */
    private static Map<String, byte[]> sample(String name) throws IOException {
        try (InputStream text = StoredStateTest.class.getResourceAsStream(name)) {
            return new String(text.readAllBytes(), UTF_8)
                    .lines()
                    .collect(Collectors.toMap(
                            line -> line.substring(0, line.lastIndexOf('\t')),
                            line -> Base64.getDecoder().decode(line.substring(line.lastIndexOf('\t') + 1))));
        }
    }
}
