package io.firstlook.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.files.table.ReadOptions;
import io.firstlook.files.time.DateOrder;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    private static StormInput reported(ReadOptions options, String... times) {
        var rows = new StringBuilder(Sample.HEADER);
        for (int row = 0; row < times.length; row++) {
            rows.append("T").append(row).append(",\"").append(times[row]).append("\",42.9,-72.3,1,\n");
        }
        return Sample.read(options, rows.toString(), Sample.CREWS);
    }

    private static List<String> instants(StormInput storm) {
        return storm.tickets().stream()
                .map(ticket -> String.valueOf(ticket.reportedAt()))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2025-03-14T18:30:00Z",
                "2025-03-14t18:30:00.000z",
                "2025-03-14T14:30-04:00",
                "2025-03-15 00:00:00+0530",
                "2025-03-14 18:30:00+00",
                "2025-03-14 14:30:00.0000000 -04:00",
                "2025-03-14T13:30:00-05:00[America/Chicago]",
                "2025-03-14 13:30 America/Chicago",
                "2025-03-14 18:30:00 UTC",
                "2025-03-14 11:30 PDT",
                "2025-03-14 13:30 CT",
                "2025-03-14 14:30",
                "2025/3/14 14:30",
                "20250314T183000Z",
                "20250314143000",
                "202503141430",
                "2025-03-14 1430",
                "2025-03-14-14.30.00.000000",
                "1741977000",
                "1741977000.0",
                "1741977000000",
                "1741977000000000",
                "1741977000000000000",
                "/Date(1741977000000)/",
                "45730.6041666667",
                "45730,6041666667",
                "3/14/2025 2:30 PM",
                "03/14/25 14:30",
                "3/14/2025, 2:30:00\u202FPM",
                "3-14-2025 2:30p",
                "03/14/2025 1430",
                "14/03/2025 14:30",
                "14.03.2025 14:30",
                "14-MAR-25 02.30.00.000000 PM",
                "14MAR2025:14:30:00",
                "Mar 14 2025  2:30PM",
                "March 14th, 2025 at 2:30 p.m.",
                "Fri, 14 Mar 2025 18:30:00 GMT",
                "Fri Mar 14 14:30:00 EDT 2025",
                "Fri Mar 14 2025 14:30:00 GMT-0400 (Eastern Daylight Time)",
                "2:30 PM 3/14/2025",
                "14 March 2025 14:30 PM",
                "2025-Mar-14 14:30:00,000",
                "Mar 14 2025 14:30:00:000",
                "2025-03-14 14:30 -4:00"
            })
    void everySpellingOfOneMomentIsThatMoment(String time) {
        StormInput storm = reported(Sample.IN_KEENE, time);

        assertThat(storm.ticketsSetAside()).isEmpty();
        assertThat(instants(storm)).containsExactly("2025-03-14T18:30:00Z");
        assertThat(storm.notes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "12:00 AM, 2025-03-14T00:00:00Z",
        "12:00 PM, 2025-03-14T12:00:00Z",
        "24:00, 2025-03-15T00:00:00Z",
        "6 pm, 2025-03-14T18:00:00Z"
    })
    void noonAndMidnightFallWhereTheyShould(String clock, String moment) {
        assertThat(instants(reported(ReadOptions.DEFAULTS, "3/14/2025 " + clock)))
                .containsExactly(moment);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "yesterday",
                "2025-02-30T10:00:00Z",
                "2025-03-14 25:00",
                "2025-03-14 14:30 XYZ",
                "14:30",
                "0",
                "1.74198E+12",
                "1970-01-01T00:00:00Z",
                "9999-12-31 00:00",
                "13/13/2025",
                "########",
                "2025-03-14 13:30 AM"
            })
    void whatIsNoMomentIsToldAndLeftBlank(String time) {
        StormInput storm = reported(Sample.IN_KEENE, time);

        assertThat(instants(storm)).containsExactly("null");
        assertThat(storm.notes()).singleElement().asString().contains(time, "taken as blank");
    }

    @Test
    void ambiguousDateIsReadTheUsWayAndSaysSo() {
        StormInput storm = reported(Sample.IN_KEENE, "03/04/2025 07:00");

        assertThat(instants(storm)).containsExactly("2025-03-04T12:00:00Z");
        assertThat(storm.notes())
                .singleElement()
                .asString()
                .contains("row 2", "03/04/2025 is ambiguous", "--date-order dmy");
    }

    @Test
    void anotherDateInTheFileOrTheOptionSettlesTheOrder() {
        var dayFirst = new ReadOptions(List.of(), ZoneOffset.UTC, DateOrder.DMY, null, List.of(), null);

        assertThat(instants(reported(ReadOptions.DEFAULTS, "03/04/2025", "13/04/2025")))
                .startsWith("2025-04-03T00:00:00Z");
        assertThat(instants(reported(dayFirst, "03/04/2025", "03/14/2025")))
                .containsExactly("2025-04-03T00:00:00Z", "null");
    }

    @Test
    void inAFileWithBothOrdersAnAmbiguousDateIsNotGuessed() {
        StormInput storm = reported(Sample.IN_KEENE, "13/04/2025", "04/13/2025", "03/04/2025");

        assertThat(instants(storm)).endsWith("null");
        assertThat(storm.notes()).singleElement().asString().contains("row 4", "--date-order");
    }

    @Test
    void missingZoneAndRepeatedHourAreTold() {
        assertThat(reported(ReadOptions.DEFAULTS, "2025-03-14 14:30").notes())
                .singleElement()
                .asString()
                .contains("--timezone");
        assertThat(reported(Sample.IN_KEENE, "2025-11-02 01:30").notes())
                .singleElement()
                .asString()
                .contains("twice", "01:30-04:00");
    }
}
