package io.firstlook.planner;

import static io.firstlook.planner.model.TicketType.FPS1;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.plan.Stop;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FollowTest {
    private final Road road = Road.under(Policy.MATCHING).crew("A", 0);

    @Test
    void crewEnRouteLeftItsAnchorWhenItWasLastConfirmed() {
        road.ticket("T", 10, 1).ticket("U", 12, 1).published("A", "T", "U").status("A", CrewStatus.EN_ROUTE, 4);

        assertThat(stops()).extracting(stop -> stop.arrivesIn().toMinutes()).containsExactly(6L, 23L);
    }

    @ParameterizedTest
    @CsvSource({"5, 12", "16, 5", "40, 27"})
    void crewOnSiteClearsAfterTheTimeOnSiteOrAsLongAgainAsItHasOverrun(int minutesThere, long nextArrival) {
        road.ticket("T", 0, 1).ticket("U", 2, 1).published("A", "T", "U").status("A", CrewStatus.ON_SITE, minutesThere);

        assertThat(stops()).extracting(stop -> stop.arrivesIn().toMinutes()).containsExactly(0L, nextArrival);
    }

    @Test
    void nothingIsMovedOrLeftOut() {
        road.ticket("T", 9, 1).ticket("again", 9, 1).ticket("cutOff", 2, FPS1).ticket("other", 1, FPS1);
        road.published("A", "T", "again", "ended", "cutOff").blocked("*", "cutOff");

        assertThat(stops()).extracting(Stop::tickets).containsExactly(List.of("T", "again"), List.of("cutOff"));
        assertThat(stops().get(1).why()).endsWith("cannot be driven (the bridge is out)");
    }

    private List<Stop> stops() {
        return Planner.follow(road.snapshot(), road.times()).get(0).stops();
    }
}
