package io.firstlook.replay.report;

import static io.firstlook.replay.Storms.at;
import static io.firstlook.replay.Storms.ticket;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.replay.Storms;
import io.firstlook.replay.play.Conditions;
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
        ReportFiles.write(Storms.replay(Storms.study(List.of(district), Conditions.STANDARD, policies)), out);
        return Files.readString(out.resolve("report.html"));
    }

    @Test
    void verdictOwnsUpToMoreDriving() throws IOException {
        assertThat(page(Storms.district(TICKETS, "A"), Policy.MATCHING, Policy.NEAREST))
                .contains(
                        "<h1>Under matching, the average customer waited 10 min for a first look, against 35 min under nearest, and the crews drove 25% more.</h1>");
    }

    @Test
    void eachMeasureIsComparedWithTheSimpleRuleThatDidBestOnIt() throws IOException {
        String page = page(Storms.district(TICKETS, "A"), Policy.NEAREST, Policy.PRIORITY, Policy.MATCHING);

        assertThat(page)
                .contains("against 10 min under priority, and the crews drove 25% more than under nearest.</h1>")
                .contains("<p class='figure'>10 min<small>the same as under priority</small>")
                .contains("<p class='worse'>25 km<small>worse than 20 km under nearest</small>");
    }

    @Test
    void conditionsStandBetweenTheVerdictAndItsFigures() throws IOException {
        assertThat(page(Storms.district(TICKETS, "A"), Policy.MATCHING, Policy.NEAREST))
                .containsSubsequence("</h1>", "This is a simulation", "published at once", "class='cards'");
    }

    @Test
    void missedTargetsTheWorstEmergencyAndIdleCrewsAreCounted() throws IOException {
        List<Ticket> calls = List.of(
                ticket("E1", at(45, 0), 1, 0).toBuilder().type(TicketType.FPS1).build(),
                ticket("E2", at(-35, 0), 1, 0).toBuilder().type(TicketType.FPS1).build());

        assertThat(page(Storms.district(calls, "A", "B", "C"), Policy.MATCHING))
                .contains("Emergencies within target</h2><p class='figure'>0%")
                .contains("The worst emergency wait</h2><p class='figure'>45 min");
        JsonNode score = new ObjectMapper()
                .readTree(out.resolve("summary.json").toFile())
                .at("/policies/matching");
        assertThat(score.get("fps_max_wait").asDouble()).isEqualTo(45);
        // One crew has nothing for the whole hour, and another for its last ten minutes.
        assertThat(score.get("idle_crew_hours").asDouble()).isEqualTo(70 / 60.0);
        assertThat(score.get("decisions_per_hour").asDouble()).isEqualTo(1);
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
