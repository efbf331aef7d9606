package io.firstlook.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.files.table.FileContent;
import io.firstlook.files.table.SetAside;
import io.firstlook.files.territory.Territories;
import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.Shift;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RosterTest {
    private static final Instant NOW = Instant.parse("2025-03-15T06:00:00Z");

    private static FileContent<Roster> read(String text) {
        return new StormFiles(Sample.IN_KEENE, Territories.NONE).roster(Sample.file(text), NOW);
    }

    private static Shift shift(String start, String end) {
        return new Shift(Instant.parse(start + ":00:00Z"), Instant.parse(end + ":00:00Z"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            crew,shift_start,shift_end                        | A,2025-03-14T22:00:00Z,2025-03-15T10:00:00Z
            Crew ID,Date,Start Time,End Time                  | A,03/14/2025,6:00 PM,6:00 AM
            Crew,Start Date,Start Time,End Date,End Time      | A,3/14/25,1800,3/15/25,0600
            Resource,Start,End                                | A,2025-03-14 18:00,06:00
            Resource,Start,End                                | A,18:00,2025-03-15 06:00
            Crew Name,Work Date,Shift                         | A,14-Mar-2025,1800-0600
            Unit,Shift                                        | A,6pm to 6am
            id,on duty,off duty                               | A,12/30/1899 18:00,12/30/1899 06:00
            """)
    void nightShiftEndsTheNextMorning(String header, String row) {
        assertThat(read(header + "\n" + row)
                        .content()
                        .hours()
                        .get("A")
                        .calendar()
                        .shiftAt(NOW))
                .isEqualTo(shift("2025-03-14T22", "2025-03-15T10"));
    }

    @Test
    void nightAcrossAClockChangeIsAnHourShorterOrLonger() {
        var roster = read("crew,date,start,end\nA,2025-03-08,22:00,06:00\nA,2025-11-01,22:00,06:00\n");

        assertThat(roster.content().hours().get("A").shifts())
                .containsExactly(shift("2025-03-09T03", "2025-03-09T10"), shift("2025-11-02T02", "2025-11-02T11"));
    }

    @Test
    void hoursWithNoDateHoldEveryDay() {
        assertThat(read("crew,start,end\nA,06:00,18:00\n")
                        .content()
                        .hours()
                        .get("A")
                        .calendar()
                        .shiftsBetween(NOW, NOW.plus(Duration.ofDays(2))))
                .containsExactly(shift("2025-03-15T10", "2025-03-15T22"), shift("2025-03-16T10", "2025-03-16T22"));
    }

    @Test
    void membersOfOneCrewShareItsShiftAndAnAbsentCrewIsOff() {
        var roster = read("""
                Callout report
                Employee ID,Crew,Status,Date,Start Time,End Time
                101,A,Accepted,03/14/2025,18:00,06:00
                102,A,Working,03/14/2025,18:00,06:00
                103,A,Declined,03/14/2025,06:00,18:00
                104,B,Sick,03/14/2025,18:00,06:00
                """);

        assertThat(roster.content().hours().get("A").shifts()).containsExactly(shift("2025-03-14T22", "2025-03-15T10"));
        assertThat(roster.content().hours().get("B").calendar()).isEqualTo(CrewCalendar.OFF);
    }

    @Test
    void dayOffSpeaksOfThatDayAlone() {
        Roster.Hours hours =
                read("crew,date,shift\nA,2025-03-15,OFF\n").content().hours().get("A");

        assertThat(hours.calendar()).isEqualTo(CrewCalendar.OFF);
        assertThat(hours.days()).containsExactly(shift("2025-03-15T04", "2025-03-16T04"));
    }

    @Test
    void badRowsAreSetAsideAndTheRestIsRead() {
        var roster = read("""
                crew,start,end,status
                A,2025-03-14 18:00,2025-03-14 06:00,
                B,,,
                C,18:00,06:00,maybe
                D,22:00-06:00,06:00,
                E,18:00,06:00,
                """);

        assertThat(roster.content().hours()).containsOnlyKeys("E");
        assertThat(roster.setAside()).extracting(SetAside::id).containsExactly("A", "B", "C", "D");
    }
}
