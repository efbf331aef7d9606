package io.firstlook.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.files.table.SetAside;
import io.firstlook.files.territory.Territories;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class HistoryTest {
    @Test
    void visitsThatCannotHaveHappenedAreSetAside() {
        var history = new StormFiles(Sample.IN_KEENE, Territories.NONE)
                .history(Sample.file("""
                        Crew ID,Outage Number,Arrival Time
                        A,T1,3/14/2025 3:00 PM
                        A,T1,3/14/2025 3:00 PM
                        B,T1,3/14/2025 4:00 PM
                        A,T9,3/14/2025 4:00 PM
                        A,Tö,3/14/2025 2:00 PM
                        A,Tö,
                        """), Sample.read(Sample.HEADER + Sample.ROWS));

        assertThat(history.content()).containsExactly(new PastVisit("A", "T1", Instant.parse("2025-03-14T19:00:00Z")));
        assertThat(history.setAside()).extracting(SetAside::row).containsExactly(3, 4, 5, 6, 7);
    }
}
