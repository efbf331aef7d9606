package io.firstlook.system.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.system.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShiftCasesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "0500-0900, 1500-1900",,  | 12:00 | FAR
            "0500-0900, 1500-1900",,  | 16:00 | NEAR
            OFF,,                     | 12:00 | FAR
            8:00-4:30,,               | 21:00 | FAR
            8:00-4:30,,               | 14:00 | NEAR
            0700-1900,11:30,12:30     | 11:35 | FAR
            0700-1900,11:30,12:30     | 12:35 | NEAR
            """)
    void nearerCrewGoesOnlyInItsHours(String hours, String time, String crew) throws IOException {
        Path tickets = Files.writeString(
                folder.resolve("tickets.csv"),
                "id,lat,lon,customers,type,reported_at\nT,42.91,-72.3,5,Single,2025-03-07 " + time);
        Path crews = Files.writeString(
                folder.resolve("crews.csv"),
                "id,lat,lon,shift,break_start,break_end\nNEAR,42.9,-72.3," + hours + "\nFAR,42.95,-72.3,0400-2330,,\n");

        Outcome outcome = Outcome.of(
                "plan", "--tickets", tickets, "--crews", crews, "--timezone", "America/Chicago", "--format", "json");

        assertThat(Printed.by(outcome).stopsOf(crew)).containsExactly("T");
    }

    @Test
    void replayPlaysDailyHoursOnEveryDay() throws IOException {
        Path tickets = Files.writeString(folder.resolve("tickets.csv"), """
                id,lat,lon,customers,reported_at
                NOON1,42.91,-72.3,5,2025-03-04 12:00
                LATE1,42.89,-72.3,5,2025-03-04 22:00
                NOON2,42.9,-72.31,5,2025-03-05 12:00
                LATE2,42.9,-72.29,5,2025-03-05 22:00
                """);
        Path crews = Files.writeString(
                folder.resolve("crews.csv"),
                "id,lat,lon,shift\nDAY,42.9,-72.3,0700-1900\nNIGHT,42.9,-72.3,1900-0700\n");

        Outcome outcome = Outcome.of(
                "replay",
                "--tickets",
                tickets,
                "--crews",
                crews,
                "--timezone",
                "UTC",
                "--policy",
                "matching",
                "--out",
                folder);

        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(folder.resolve("visits.csv"))
                .content()
                .contains(
                        "DAY,NOON1,2025-03-04T12:00:00Z",
                        "NIGHT,LATE1,2025-03-04T22:00:00Z",
                        "DAY,NOON2,2025-03-05T12:00:00Z",
                        "NIGHT,LATE2,2025-03-05T22:00:00Z");
    }

    @Test
    void ticketWithNoTimeForTheWayBackWaits() throws IOException {
        Path tickets = Files.writeString(
                folder.resolve("tickets.csv"), "id,lat,lon,customers,reported_at\nT,43.4,-72.3,5,2025-03-07 15:00");
        Path crews = Files.writeString(
                folder.resolve("crews.csv"),
                "id,lat,lon,shift_start,shift_end\nA,42.9,-72.3,2025-03-07 06:00,2025-03-07 18:00");

        Outcome outcome = Outcome.of("plan", "--tickets", tickets, "--crews", crews, "--timezone", "America/Chicago");

        assertThat(outcome.out()).contains("0 assigned", "No crew can finish it and make the way back to its base");
    }
}
