package io.firstlook.system.oms;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.system.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RosterCommandTest {
    @TempDir
    Path folder;

    @Test
    void dryRunShowsANightsTrueLength() throws IOException {
        Path roster = Files.writeString(
                folder.resolve("roster.csv"), "Crew,Date,Shift\nDA-1,2025-11-01,1800-0600\nDA-2,2025-11-01,\n");

        Outcome outcome = Outcome.of("roster", roster, "--dry-run", "--timezone", "America/New_York");

        assertThat(outcome.out()).contains("DA-1  2025-11-01 18:00-04:00 to 2025-11-02 06:00-05:00  (13 h 00 min)");
        assertThat(outcome.err()).contains("row 3: crew DA-2 has no shift");
        assertThat(outcome.status()).isZero();
    }

    @Test
    void rosterWithNoUsableRowIsRefused() throws IOException {
        Path roster = Files.writeString(folder.resolve("roster.csv"), "crew,start,end\nDA-1,dusk,dawn\n");

        assertThat(Outcome.of("roster", roster, "--dry-run").status()).isEqualTo(2);
    }
}
