package io.firstlook.oms.writeback;

import static io.firstlook.oms.Fixtures.crew;
import static io.firstlook.oms.Fixtures.link;
import static io.firstlook.oms.Fixtures.ticket;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Assignment.LineWrite;
import io.firstlook.files.territory.Territories;
import io.firstlook.oms.mapping.Mapping;
import io.firstlook.oms.mapping.Placement;
import io.firstlook.oms.mapping.Row;
import io.firstlook.oms.mapping.RowReader;
import io.firstlook.planner.model.CrewStatus;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class OmsStateTest {
    private final RowReader reader = new RowReader(Mapping.REFERENCE);

    private void giveT1ToA(Row... tickets) throws WriteRefused {
        var line = new LineWrite("A", List.of(), 0, CrewStatus.AVAILABLE, List.of(List.of("T1")));
        new OmsState(reader, List.of(crew("A")), List.of(tickets), List.of(), List.of(), List.of())
                .check(
                        new Assignment("KEENE", 1, "p1", "pat", Instant.MAX, List.of(line), 0),
                        new Placement(reader, Territories.NONE));
    }

    @Test
    void reopenedTicketCanBePublishedBesideItsClosedRow() {
        Row closed = ticket("T1", "status=closed");

        assertThatCode(() -> giveT1ToA(ticket("T1"), closed)).doesNotThrowAnyException();
        assertThatThrownBy(() -> giveT1ToA(closed)).hasMessage("ticket T1 no longer needs assessment");
    }

    @Test
    void unreadableCrewGainsNothingButCanBeRelieved() {
        var oms = new OmsState(
                reader,
                List.of(crew("A", "status=MEAL")),
                List.of(ticket("T2")),
                List.of(link("A", "T1", 1, "assigned")),
                List.of(),
                List.of());
        Function<List<List<String>>, ThrowingCallable> write = stops -> () -> oms.check(
                new Assignment(
                        "KEENE",
                        1,
                        "p1",
                        "pat",
                        Instant.MAX,
                        List.of(new LineWrite("A", List.of("T1"), 0, CrewStatus.AVAILABLE, stops)),
                        0),
                new Placement(reader, Territories.NONE));

        assertThatThrownBy(write.apply(List.of(List.of("T1"), List.of("T2"))))
                .hasMessageContaining("crew A cannot be read: status is 'MEAL'");
        assertThatCode(write.apply(List.of())).doesNotThrowAnyException();
    }
}
