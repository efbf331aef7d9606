package io.firstlook.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.files.table.FileContent;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChangeRowsTest {
    private static FileContent<List<Ticket.Change>> read(String rows) {
        return Sample.FILES.changes(
                Sample.file("ticket,at,change,customers,type\n" + rows), Sample.read(Sample.HEADER + Sample.ROWS));
    }

    @Test
    void changeOfTypeGivesTheNewClassAndLeavesTheCount() {
        assertThat(read("Tö,2025-03-14T19:20:00Z,type,9,FPS2\n").content())
                .containsExactly(new Ticket.Change("Tö", Instant.parse("2025-03-14T19:20:00Z"), null, TicketType.FPS2));
    }

    @Test
    void changeOfTypeWithNoTypeIsSetAsideAndClosesNothing() {
        var changes = read("T1,2025-03-14T19:20:00Z,type,,\nTö,2025-03-14T19:30:00Z,customers,9,\n");

        assertThat(changes.content()).extracting(Ticket.Change::ticket).containsExactly("Tö");
        assertThat(changes.setAside())
                .singleElement()
                .satisfies(row -> assertThat(row.message()).contains("has no type"));
    }
}
