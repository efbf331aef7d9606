package io.firstlook.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.files.table.ReadOptions;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnreadColumnsTest {
    private static final String TIME = "2025-09-10T01:00:00Z";

    private static StormInput with(String header, String cell, String... hints) {
        return Sample.read(
                new ReadOptions(List.of(hints), null, null, null, List.of(), null),
                "id,lat,lon,customers,type," + header + "\nA,43,-72,5,," + cell,
                Sample.CREWS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"loggedAt", "Date Raised", "OUTAGE_START_DT", "first_reported_utc"})
    void columnThatIsPlainlyTheReportTimeIsRead(String header) {
        StormInput storm = with(header, TIME);

        assertThat(storm.tickets().get(0).reportedAt()).isEqualTo(TIME);
        assertThat(storm.notes()).singleElement().asString().contains("read from '" + header);
        assertThat(with(header, TIME, "reported_at=").tickets().get(0).reportedAt())
                .isNull();
    }

    @ParameterizedTest
    @CsvSource({"Zeitpunkt, 2025-09-10 01:00", "t0, 1757466000", "Logged Time, last night"})
    void columnThatMayBeIsNamedWithTheOption(String header, String cell) {
        StormInput storm = with(header, cell);

        assertThat(storm.tickets().get(0).reportedAt()).isNull();
        assertThat(storm.notes()).singleElement().asString().contains("--column 'reported_at=" + header);
    }

    @ParameterizedTest
    @CsvSource({"etr, 2025-09-10T01:00Z", "crewStart, 2025-09-10T01:00Z", "zip, 40202", "hazardFlag, 0"})
    void otherColumnsAreLeftInPeace(String header, String cell) {
        StormInput storm = with(header, cell);

        assertThat(storm.tickets().get(0).reportedAt()).isNull();
        assertThat(storm.notes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Wire Down", "isHazardous", "hazardFlag"})
    void hazardFlagThatSetsNoClassIsNamedWithTheOption(String header) {
        StormInput storm = with(header, "Y");

        assertThat(storm.tickets().get(0).type()).isEqualTo(TicketType.SINGLE);
        assertThat(storm.notes()).singleElement().asString().contains(header, "--column type=");
    }

    @Test
    void historyWithNoUsableRowIsRefused() {
        StormInput storm = Sample.read(Sample.HEADER + Sample.ROWS);

        assertThatThrownBy(() -> Sample.FILES.history(Sample.file("crew,ticket,time\nA,T1,soon"), storm))
                .hasMessageContaining("has no usable row");
    }

    @Test
    void rowsWithNoIdAreNumbered() {
        StormInput storm = Sample.read(
                "Storm\nlatitude,longitude,customers\n43.01,-72,45\n43.02,-72,5\nTotal,,50", "lat,lon\n43,-72");

        assertThat(storm.tickets()).extracting(Ticket::id).containsExactly("1", "2");
        assertThat(storm.ticketsSetAside()).isEmpty();
        assertThat(storm.crews().get(0).id()).isEqualTo("1");
        assertThat(storm.notes()).anyMatch(note -> note.contains("numbered"));
    }
}
