package io.firstlook.replay.report;

import static io.firstlook.replay.Storms.at;
import static io.firstlook.replay.Storms.ticket;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.Ticket;
import io.firstlook.replay.Storms;
import io.firstlook.replay.Study;
import io.firstlook.replay.play.District;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportFilesTest {
    /** The nearest ticket lies one way, and nearly all the customers the other. */
    private static final List<Ticket> TICKETS =
            List.of(ticket("T1", at(-5, 0), 0, 0), ticket("T2", at(10, 0), 100, 0), ticket("T3", at(10, 0.01), 0, 0));

    @TempDir
    Path out;

    private String page(District district, Policy... policies) throws IOException {
        ReportFiles.write(Storms.replay(Study.of(List.of(district), List.of(policies))), out);
        return Files.readString(out.resolve("report.html"));
    }

    @Test
    void verdictOwnsUpToMoreDriving() throws IOException {
        assertThat(page(Storms.district(TICKETS, "A"), Policy.MATCHING, Policy.NEAREST))
                .contains(
                        "<h1>Under matching, the average customer waited 10 min for a first look, against 35 min under nearest, and the crews drove 25% more.</h1>");
    }

    @Test
    void visitsListEveryTicketAndCountAMergedTripOnce() throws IOException {
        page(Storms.district(TICKETS, "A"), Policy.MATCHING);

        assertThat(Files.readAllLines(out.resolve("visits.csv")))
                .containsExactly(
                        "policy,crew,ticket,departed_at,arrived_at,cleared_at,awc,km,merged_into",
                        "matching,A,T2,2025-03-07T12:00:00Z,2025-03-07T12:10:00Z,2025-03-07T12:25:00Z,KEENE,10.000,",
                        "matching,A,T3,2025-03-07T12:00:00Z,2025-03-07T12:10:00Z,2025-03-07T12:25:00Z,KEENE,0.000,T2",
                        "matching,A,T1,2025-03-07T12:25:00Z,2025-03-07T12:40:00Z,2025-03-07T12:55:00Z,KEENE,15.000,");
        JsonNode summary =
                new ObjectMapper().readTree(out.resolve("summary.json").toFile());
        assertThat(summary.at("/policies/matching/km").asDouble()).isEqualTo(25);
        assertThat(summary.at("/policies/matching/max_wait").asDouble()).isEqualTo(40);
    }

    @Test
    void pageShowsIdsAsTextAndFetchesNothing() throws IOException {
        assertThat(page(Storms.district(TICKETS, "<img src=x onerror=alert(1)>"), Policy.MATCHING, Policy.NEAREST))
                .contains("&lt;img src=x onerror=alert(1)&gt;")
                .doesNotContain("<img", "<script", "<link", "://", "NaN", "Infinity");
    }

    @Test
    void stormWithNoCrewsSaysThatNothingWasReached() throws IOException {
        assertThat(page(Storms.district(TICKETS), Policy.MATCHING, Policy.NEAREST))
                .contains("<h1>Under matching, no crew reached any ticket.</h1>", "no crew reached 3 tickets")
                .doesNotContain("NaN", "Infinity");
    }
}
