package io.firstlook.planner;

import static io.firstlook.planner.model.TicketType.FPS1;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.plan.Responder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A closure cuts off the emergency that crew A is driving to. */
class CutOffStopTest {
    @ParameterizedTest
    @EnumSource
    void stopStaysFirstButNoCrewIsExpectedThere(Policy policy) {
        Planned plan = cutOff(policy).plan();

        assertThat(plan.lineOf("A")).startsWith("wire");
        assertThat(plan.plan().arrivals()).doesNotContainKey("wire");
        assertThat(plan.stop("wire").blocked()).isEqualTo("the bridge is out");
        assertThat(plan.stop("wire").expectedIn()).isNull();
    }

    @ParameterizedTest
    @EnumSource(names = {"MATCHING", "LOOKAHEAD"})
    void laterStopsStayAndAreTimedFromTheLastPlaceThatTheCrewCanReach(Policy policy) {
        Planned plan = cutOff(policy).plan();

        assertThat(plan.lineOf("A")).containsExactly("wire", "T", "U");
        assertThat(plan.stop("T").from().id()).isEqualTo("A");
        assertThat(plan.stop("T").arrivesIn()).hasMinutes(4);
        assertThat(plan.stop("T").frozen()).isFalse();
    }

    @Test
    void crewOnTheFarSideIsOffered() {
        Road road = Road.under(Policy.MATCHING).crew("A", 0).crew("B", 30).ticket("wire", 10, FPS1);
        road.published("A", "wire").status("A", CrewStatus.EN_ROUTE, 1).blocked("A", "wire");

        assertThat(road.offers()).singleElement().satisfies(offer -> {
            assertThat(offer.crew()).isEqualTo("B");
            assertThat(offer.releases()).isEqualTo(Map.of("A", "wire"));
        });
        assertThat(Planner.responders(
                        road.snapshot(),
                        road.plan().plan(),
                        road.times(),
                        road.snapshot().tickets().get(0)))
                .extracting(Responder::crew)
                .isEqualTo(List.of("B"));
    }

    @Test
    void crewThatIsAlreadyThereHasReachedIt() {
        Road road = cutOff(Policy.MATCHING).status("A", CrewStatus.ON_SITE, 1);

        assertThat(road.plan().plan().arrivals()).containsKey("wire");
    }

    private static Road cutOff(Policy policy) {
        return Road.under(policy)
                .crew("A", 0)
                .ticket("wire", 10, FPS1)
                .ticket("T", 4, 50)
                .ticket("U", 6, 5)
                .published("A", "wire", "T", "U")
                .status("A", CrewStatus.EN_ROUTE, 1)
                .blocked("*", "wire")
                .blocked("wire", "*");
    }
}
