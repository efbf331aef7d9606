package io.firstlook.oms.mapping;

import static io.firstlook.oms.Fixtures.json;
import static io.firstlook.oms.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.oms.Fixtures;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RowReaderTest {
    private static final String MAPPING = """
            {'time-zone': 'America/New_York', 'crs': '%s', 'awcs': {'07': 'KEENE'},
             'tickets': {'id': 'NO', 'awc': 'area', 'x': 'at.e', 'y': 'at.n', 'reported-at': 'since', 'type': 'cause',
                         'types': {'WD': 'FPS1', '*': 'Single'}, 'status': 'st', 'statuses': {'N': '%s', 'F': 'assessed'},
                         'only-if': {'kind': ['OUT']}},
             'crews': {'id': 'unit', 'awc': 'area'},
             'assignments': {'crew': 'unit', 'position': 'seq'}}""";

    private static RowReader reader(String crs) {
        return new RowReader(settings(Mapping.class, MAPPING.formatted(crs, "open")));
    }

    private static Row row(RowReader reader, String fields) {
        return JsonRows.of(
                JsonRows.parse(json("{" + fields + "}")), reader.mapping().columnsOf(Table.TICKETS));
    }

    /** Each zone's false origin, which its legal definition fixes. The first is in US survey feet, the others in metres. */
    @ParameterizedTest
    @CsvSource({
        "EPSG:3437,  984250, 0,      42.5,      -71.666667",
        "EPSG:32110, 300000, 0,      42.5,      -71.666667",
        "EPSG:26986, 200000, 750000, 41,        -71.5"
    })
    void statePlaneBecomesDegrees(String crs, long x, long y, double lat, double lon) {
        RowReader reader = reader(crs);

        Position position = reader.ticket("1", row(reader, "'at': {'e': %d, 'n': %d}".formatted(x, y)))
                .position();

        assertThat(position.metresTo(new Position(lat, lon))).isLessThan(2);
    }

    @ParameterizedTest
    @CsvSource({
        "2026-01-10 07:30:00,           2026-01-10T12:30:00Z",
        "2026-07-10T07:30,              2026-07-10T11:30:00Z",
        "2026-11-01T01:30:00,           2026-11-01T05:30:00Z",
        "2026-01-10 07:30:00.25-06,     2026-01-10T13:30:00.250Z",
        "2026-01-10T07:30:00+0530,      2026-01-10T02:00:00Z",
        "2026-01-10T07:30:00Z,          2026-01-10T07:30:00Z",
        "2026-01-10T07:30-03:30,        2026-01-10T11:00:00Z",
        "2026-03-08 02:30:00,           2026-03-08T07:30:00Z",
        "2026-01-10 24:00:00,           2026-01-11T05:00:00Z",
        "9999-12-31 23:59:59.999999+00, 9999-12-31T23:59:59.999999Z",
        "2026-01-10 07:30:00.0 -5:00,   2026-01-10T12:30:00Z",
        "1768048200,                    2026-01-10T12:30:00Z",
        "1768048200000,                 2026-01-10T12:30:00Z"
    })
    void timeWithoutAnOffsetIsInTheUtilitysZone(String text, Instant expected) {
        RowReader reader = reader("EPSG:3437");

        Ticket ticket = reader.ticket("1", row(reader, "'at': {'e': 820000, 'n': 157000}, 'since': '" + text + "'"));

        assertThat(ticket.reportedAt()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "03/04/2026 07:30",
                "20260110",
                "20260110073000",
                "2026-02-30T00:00",
                "2026-01-10T07:61:00Z",
                "2026-01-10T07:30:00+25",
                "+999999999-01-01T00:00",
                "64800000000"
            })
    void doubtfulTimeIsNotGuessedAt(String text) {
        RowReader reader = reader("EPSG:3437");
        Row row = row(reader, "'at': {'e': 820000, 'n': 157000}, 'since': '" + text + "'");

        assertThatThrownBy(() -> reader.ticket("1", row))
                .isInstanceOf(Unreadable.class)
                .hasMessageContaining(text);
    }

    @Test
    void namesAndCodesMatchInAnyLetterCase() {
        RowReader reader = reader("EPSG:3437");

        Row row = row(reader, "'no': 17.0, 'AREA': '07', 'Cause': 'wd ', 'ST': 'n', 'KIND': 'out'");

        assertThat(reader.id(Table.TICKETS, row)).isEqualTo("17");
        assertThat(reader.awc(Table.TICKETS, row)).isEqualTo("KEENE");
        assertThat(reader.type(row)).isEqualTo(TicketType.FPS1);
        assertThat(reader.need(row)).isEqualTo(RowReader.Need.OPEN);
    }

    @Test
    void ticketOutsideOnlyIfNeedsNoAssessment() {
        RowReader reader = reader("EPSG:3437");

        assertThat(reader.hasEnded(row(reader, "'st': 'N', 'kind': 'PLANNED'"))).isTrue();
    }

    @Test
    void assessedTicketThatStillNamesItsCrewIsOutOfTheLine() {
        RowReader reader = reader("EPSG:3437");

        Row row = row(reader, "'no': 1, 'st': 'F', 'kind': 'OUT', 'unit': 'A', 'seq': 1");

        assertThat(reader.link(Table.TICKETS, row).map(Link::stage)).contains(Link.Stage.CLEARED);
    }

    @Test
    void wrongSettingIsNamedWithItsChoices() {
        assertThatThrownBy(() -> new RowReader(settings(Mapping.class, MAPPING.formatted("EPSG:3437", "new"))))
                .hasMessage("oms.mapping.tickets.statuses maps 'N' to 'new'. Use one of: open, assessed, closed.");
        assertThatThrownBy(() -> reader("EPSG:99")).hasMessageContaining("oms.mapping.crs is 'EPSG:99'");
    }

    @Test
    void debeziumsTimeOfDayIsNotTakenForAnEpoch() {
        assertThat(DebeziumValues.wallTime("io.debezium.time.MicroTime", 1_800_000_000L))
                .contains("00:30");
        assertThat(DebeziumValues.wallTime(64_800_000L)).isEqualTo("64800000");
    }

    @Test
    void codesThatDifferOnlyInLetterCaseMustMeanTheSame() {
        String mapping = MAPPING.formatted("EPSG:3437", "open").replace("'*'", "'wd'");

        assertThatThrownBy(() -> new RowReader(settings(Mapping.class, mapping)))
                .hasMessageStartingWith("oms.mapping.tickets.types gives 'wd' two meanings");
    }

    @Test
    void valueInAMessageCannotStartALineOfTheLog() {
        assertThatThrownBy(() -> new Row(Map.of("n", "1\nERROR")).whole("n", 0))
                .hasMessageStartingWith("n is '1 ERROR'");
    }

    @ParameterizedTest
    @CsvSource({"1, true", "true, 1", "TRUE, true"})
    void booleanMatchesHoweverTheMappingAndTheSourceSpellIt(String mapped, String given) {
        CrewColumns crews = Fixtures.settings(
                CrewColumns.class,
                "{'id': 'id', 'awc': 'awc', 'only-if': {'assessor': ['" + mapped + "']}, 'status': 'on', 'statuses': {'"
                        + mapped + "': 'available', 'false': 'off-shift'}}");
        var booleans = new RowReader(
                new Mapping(null, null, null, Mapping.REFERENCE.tickets(), crews, Mapping.REFERENCE.assignments()));

        assertThat(booleans.status(new Row(Map.of("assessor", given, "on", given)), new RowFaults()))
                .isEqualTo(CrewStatus.AVAILABLE);
        assertThat(booleans.status(new Row(Map.of("on", "0")), new RowFaults())).isEqualTo(CrewStatus.OFF_SHIFT);
        assertThat(booleans.isAssessmentCrew(new Row(Map.of("assessor", "0")))).isFalse();
    }

    @Test
    void pathReachesIntoAListOfNamesAndValues() {
        var ticket =
                JsonRows.parse("{\"facts\": [{\"Name\": \"Out\", \"Value\": 64}]}".getBytes(StandardCharsets.UTF_8));

        assertThat(JsonRows.of(ticket, List.of("facts.out"))).isEqualTo(new Row(Map.of(Row.key("facts.out"), "64")));
    }
}
