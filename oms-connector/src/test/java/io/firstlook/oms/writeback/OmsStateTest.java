package io.firstlook.oms.writeback;

import static io.firstlook.oms.Fixtures.crew;
import static io.firstlook.oms.Fixtures.ticket;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Assignment.LineWrite;
import io.firstlook.oms.mapping.Mapping;
import io.firstlook.oms.mapping.Placement;
import io.firstlook.oms.mapping.Row;
import io.firstlook.oms.mapping.RowReader;
import io.firstlook.oms.territory.Territories;
import io.firstlook.planner.model.CrewStatus;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class OmsStateTest {
    private final RowReader reader = new RowReader(Mapping.REFERENCE);

    private void giveT1ToA(Row... tickets) throws WriteRefused {
        var line = new LineWrite("A", List.of(), 0, CrewStatus.AVAILABLE, List.of(List.of("T1")));
        new OmsState(reader, List.of(crew("A")), List.of(tickets), List.of())
                .check(
                        new Assignment("KEENE", 1, "p1", "pat", Instant.MAX, List.of(line)),
                        new Placement(reader, Territories.NONE));
    }

    @Test
    void reopenedTicketCanBePublishedBesideItsClosedRow() {
        Row closed = ticket("T1", "status=closed");

        assertThatCode(() -> giveT1ToA(ticket("T1"), closed)).doesNotThrowAnyException();
        assertThatThrownBy(() -> giveT1ToA(closed)).hasMessage("ticket T1 no longer needs assessment");
    }
}
