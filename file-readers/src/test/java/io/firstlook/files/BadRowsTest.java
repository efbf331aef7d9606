package io.firstlook.files;

import static io.firstlook.files.Sample.HEADER;
import static io.firstlook.files.Sample.ROWS;
import static io.firstlook.files.Sample.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.firstlook.files.table.SetAside;
import io.firstlook.files.text.UnusableFile;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadRowsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            X,,,,5,                      | has no position
            X,,42.9,,5,                  | lon is blank
            X,,0,0.0,5,                  | (0, 0)
            X,,-72.28,42.93,5,           | from the ALL crews (lat -72.28, lon 42.93). Are lat and lon swapped?
            X,,-121.7,38.5,5,            | Are lat and lon swapped?
            X,,72.28 W,42.93 N,5,        | Are lat and lon swapped?
            X,,42.93,72.28,5,            | Has lon the wrong sign?
            X,,32.7,-96.8,5,             | Are its position and its AWC right?
            X,,157000,820000,5,          | not projected coordinates
            X,,Infinity,-72.3,5,         | not a number of degrees
            X,,42.9d,-72.3,5,            | not a number of degrees
            X,,42.9,-72.3,-5,            | a negative count
            X,,42.9,-72.3,2.5,           | not a whole number
            X,,42.9,-72.3,1.234,         | ambiguous
            X,,42.9,-72.3,2147483648,    | above the limit
            X,,42.9,-72.3,1e999,         | above the limit
            X,,42.9,-72.3,many,          | not a number
            X,,42.9,-72.3,,              | no count
            X,,42.9,-72.3,1,234,         | has 7 cells under 6 headers
            X,,42.9,-72.3,5,FPS4         | may be an emergency
            X,,42.9,-72.3,5,N/A          | may be an emergency
            X,,42.9,-72.3,5,"FPS1        | quote that is not closed
            X,,42.9,-72.3,"5"0,          | text after a closing quote
            ,,42.9,-72.3,5,              | has no id
            2.40508E+11,,42.9,-72.3,5,   | a spreadsheet has rounded
            T1,,42.9,-72.3,5,            | duplicate id: row 4 is used instead
            """)
    void badRowIsSetAsideWithItsNumberAndTheRestIsRead(String row, String reason) {
        StormInput storm = read(HEADER + "\n" + row + "\n" + ROWS);

        assertThat(storm.tickets()).containsExactlyInAnyOrderElementsOf(Sample.TICKETS);
        assertThat(storm.ticketsSetAside())
                .singleElement()
                .extracting(SetAside::message)
                .asString()
                .startsWith("storm.csv row 3: ")
                .contains(reason);
    }

    @Test
    void twoStrayQuotesDoNotSwallowTheRowsBetweenThem() {
        StormInput storm =
                read("id,lat,lon,customers,remarks\nA,42.9,-72.3,1,\"pole\nB,42.9,-72.3,2,\nC,42.9,-72.3,3,limb 6\"\n");

        assertThat(storm.tickets()).extracting(Ticket::id).containsExactly("B", "C");
        assertThat(storm.ticketsSetAside()).extracting(SetAside::id).containsExactly("A");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            42.5 N       | 72.25 W
            N42.5        | W072.25
            +42.5°       | −72.25°
            42°30'00"N   | 72°15'00"W
            42° 30.0′ N  | -72 15 00
            4.25E1       | (72.25)
            42,5         | 72,25-
            """)
    void everySpellingOfOnePlaceIsThatPlace(String lat, String lon) {
        assertThat(read("id\tlat\tlon\tcustomers\nX\t" + lat + "\t" + lon + "\t1")
                        .tickets())
                .extracting(Ticket::position)
                .containsExactly(new Position(42.5, -72.25));
    }

    @Test
    void countsAtTheEdgesAreRead() {
        StormInput storm = read(
                HEADER + "A,,42.9,-72.3,2147483647,\nB,,42.9,-72.3,<5,\nC,,42.9,-72.3,,FPS1\nD,,42.9,-72.3,1.2E3,\n");

        assertThat(storm.tickets()).extracting(Ticket::customers).containsExactly(Integer.MAX_VALUE, 4, 0, 1200);
        assertThat(storm.notes()).hasSize(2);
    }

    @Test
    void placeholderIsNoDeviceForTicketsToShare() {
        assertThat(read("id,lat,lon,customers,device\nA,42.9,-72.3,1,N/A\nB,42.9,-72.3,1,XF-7")
                        .tickets())
                .extracting(Ticket::device)
                .containsExactly(null, "XF-7");
    }

    @Test
    void twoCrewsWithOneIdRefuseTheFile() {
        assertThatThrownBy(() -> read(HEADER + ROWS, Sample.CREWS + "B,42,-72\n A ,,\n"))
                .isInstanceOf(UnusableFile.class)
                .hasMessageContaining("rows 2 and 4: two crews have the id A");
    }

    @Test
    void badCrewIsSetAsideAndDoesNotVouchForABadTicket() {
        StormInput storm = read(
                HEADER + ROWS + "X,,-72.28,42.93,5,\n",
                "id,lat,lon,status\nA,42.9,-72.2,En Route\nB,-72.2,42.9,\nC,42.9,-72.2,lunch\nD,,,\nE,42.8,-72.2,OFF_SHIFT");

        assertThat(storm.crews())
                .extracting(Crew::id, Crew::status)
                .containsExactly(tuple("A", CrewStatus.EN_ROUTE), tuple("E", CrewStatus.OFF_SHIFT));
        assertThat(storm.crewsSetAside()).extracting(SetAside::id).containsExactly("B", "C", "D");
        assertThat(storm.tickets()).isEqualTo(Sample.TICKETS);
    }

    @Test
    void rowThatIsSetAsideDoesNotSetTheClock() {
        assertThat(read(HEADER + ROWS + "X,2026-01-01T00:00:00Z,-72.28,42.93,5,\n")
                        .now())
                .isEqualTo("2025-03-14T19:00:00Z");
    }
}
