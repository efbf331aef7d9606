package io.firstlook.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.files.table.ReadOptions;
import io.firstlook.files.territory.Territories;
import io.firstlook.files.text.InputFile;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;

/** Small files for the tests, around Keene. */
final class Sample {
    static final String HEADER = "id,reported_at,lat,lon,customers,type\n";
    static final String ROWS = """
            T1,2025-03-14T18:30:00Z,42.93,-72.28,1250,FPS1
            Tö,2025-03-14T19:00:00Z,42.95,-72.3,4,Single
            """;
    static final String CREWS = "id,lat,lon\nA,42.9,-72.2\n";
    static final List<Ticket> TICKETS = List.of(
            new Ticket(
                    "T1",
                    new Position(42.93, -72.28),
                    1250,
                    TicketType.FPS1,
                    Instant.parse("2025-03-14T18:30:00Z"),
                    null),
            new Ticket(
                    "Tö",
                    new Position(42.95, -72.3),
                    4,
                    TicketType.SINGLE,
                    Instant.parse("2025-03-14T19:00:00Z"),
                    null));
    static final StormFiles FILES = new StormFiles(ReadOptions.DEFAULTS, Territories.NONE);
    static final ReadOptions IN_KEENE = ReadOptions.DEFAULTS.withZone(ZoneId.of("America/New_York"));

    private Sample() {}

    static InputFile file(String text) {
        return new InputFile("storm.csv", text.getBytes(StandardCharsets.UTF_8));
    }

    static StormInput read(String tickets) {
        return read(tickets, CREWS);
    }

    static StormInput read(String tickets, String crews) {
        return FILES.asAt(file(tickets), file(crews), null);
    }

    static StormInput read(byte[] tickets) {
        return FILES.asAt(new InputFile("storm.csv", tickets), file(CREWS), null);
    }

    static StormInput read(ReadOptions options, String tickets, String crews) {
        return new StormFiles(options, Territories.NONE).asAt(file(tickets), file(crews), null);
    }

    static void assertIsTheSample(StormInput storm) {
        assertThat(storm.ticketsSetAside()).isEmpty();
        assertThat(storm.tickets()).isEqualTo(TICKETS);
    }
}
