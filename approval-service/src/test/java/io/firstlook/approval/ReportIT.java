package io.firstlook.approval;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ReportIT {
    @AutoClose
    private final StormRoom room = new StormRoom();

    private final Client nobody = room.open(Staff.settings(Staff.tokens()));

    @Test
    void viewerGetsTheReportAndTheTerritoryOfTheirOwnAwcsOnly() throws IOException {
        var request = (HttpURLConnection) nobody.base()
                .resolve("/api/v1/report.zip?since=2026-01-31T14:00:00-05:00")
                .toURL()
                .openConnection();
        request.setRequestProperty("Authorization", "Bearer " + Staff.VIEWER);

        try (var zip = new ZipInputStream(request.getInputStream())) {
            assertThat(zip.getNextEntry().getName()).isEqualTo("report.html");
            assertThat(new String(zip.readAllBytes(), UTF_8)).isEqualTo("[KEENE] 2026-01-31T19:00:00Z");
        }
        assertThat(nobody.bearing(Staff.VIEWER).get("/api/v1/territory").body())
                .contains("KEENE")
                .doesNotContain("NASHUA");
    }

    @Test
    void timeWithNoZoneIsRefused() {
        assertThat(nobody.bearing(Staff.VIEWER)
                        .get("/api/v1/report.zip?until=2026-01-31T14:00")
                        .detail())
                .contains("until is 2026-01-31T14:00; use a time such as");
    }
}
