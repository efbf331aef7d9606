package io.firstlook.demo.tables;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.demo.tables.LineHistory.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** The demo's verdict rests on this judge, so it must be seen to convict. */
class LineHistoryTest {
    private static final String FIRST_PUBLISH = "A T1 1 assigned, A T2 2 assigned, B T3 1 assigned";

    @Test
    void laterStopMayMoveToAnotherCrewInOneTransaction() {
        var history = history(FIRST_PUBLISH, "B T2 2 assigned, A T2 2 withdrawn", "A T1 1 cleared", "B T3 1 declined");

        assertThat(history.withTwoCrews()).isEmpty();
        assertThat(history.frozenMoved()).isEmpty();
    }

    @Test
    void ticketInTwoLinesCountsHoweverBriefly() {
        var history = history(FIRST_PUBLISH, "B T2 2 assigned", "A T2 2 withdrawn");

        assertThat(history.withTwoCrews()).containsExactly("T2 was with A and B");
    }

    @Test
    void ticketThatIsClearedTwiceHadTwoCrews() {
        var history = history(FIRST_PUBLISH, "A T1 1 cleared", "C T1 1 assigned", "C T1 1 cleared");

        assertThat(history.withTwoCrews()).containsExactly("T1 was cleared a second time, by C");
    }

    @Test
    void firstStopMayBeNeitherWithdrawnNorOvertaken() {
        var history = history(FIRST_PUBLISH, "B T3 1 withdrawn", "A T9 0 assigned");

        assertThat(history.frozenMoved()).containsExactly("B lost its first stop T3", "A lost its first stop T1");
    }

    @Test
    void nextStopIsFrozenOnceTheFirstIsCleared() {
        var history = history(FIRST_PUBLISH, "A T1 1 cleared", "A T2 2 withdrawn, B T2 2 assigned");

        assertThat(history.frozenMoved()).containsExactly("A lost its first stop T2");
    }

    /** Each transaction lists its rows as crew, ticket, position and state. */
    private static LineHistory history(String... transactions) {
        var entries = new ArrayList<Entry>();
        for (int number = 0; number < transactions.length; number++) {
            for (String row : transactions[number].split(", ", -1)) {
                List<String> words = List.of(row.split(" ", -1));
                entries.add(new Entry(
                        number,
                        Objects.hash(words.get(0), "at " + words.get(1)),
                        words.get(0),
                        words.get(1),
                        Integer.parseInt(words.get(2)),
                        words.get(3),
                        false));
            }
        }
        return LineHistory.of(entries);
    }
}
