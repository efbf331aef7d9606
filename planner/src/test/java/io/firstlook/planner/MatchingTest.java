package io.firstlook.planner;

import static io.firstlook.planner.model.TicketType.CRITICAL;
import static io.firstlook.planner.model.TicketType.FPS1;
import static io.firstlook.planner.model.TicketType.FPS2;
import static io.firstlook.planner.model.TicketType.FPS3;
import static io.firstlook.planner.model.TicketType.NON_OUTAGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.plan.Objective;
import io.firstlook.planner.plan.Stop;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchingTest {
    private final Road road = Road.under(Policy.MATCHING);

    @Test
    void emergenciesComeByClassAtAnyDistanceAndBeforeAnyOutage() {
        road.crew("A", 0).with(settings -> settings.withK(4).withBeta(PlanSettings.MAX_BETA));
        road.ticket("city", 1, Integer.MAX_VALUE)
                .ticket("F3", 900, FPS3)
                .ticket("F2", 2_000, FPS2)
                .ticket("F1", 15_000, FPS1);

        assertThat(road.plan().lineOf("A")).containsExactly("F1", "F2", "F3", "city");
    }

    @Test
    void criticalTicketCountsFiveHundredCustomersMoreUnlessTheBonusIsZero() {
        road.crew("A", 0).ticket("larger", 5, 502).ticket("smaller", -5, 450).ticket("hospital", -6, CRITICAL);

        assertThat(road.plan().lineOf("A")).containsExactly("larger", "hospital", "smaller");
        assertThat(road.with(settings -> Road.tuned(settings, 0, false)).plan().lineOf("A"))
                .endsWith("hospital");
    }

    @Test
    void betaSaysHowManyCustomersAMinuteIsWorth() {
        road.crew("A", 0).ticket("near", 1, 10).ticket("far", 21, 25);

        assertThat(road.plan().lineOf("A")).startsWith("near");
        assertThat(road.with(settings -> settings.withBeta(0.5)).plan().lineOf("A"))
                .startsWith("far");
    }

    @Test
    void crewGivesUpItsNearestTicketWhenThatSavesDrivingOverall() {
        //  west(-5) --- A(0) -- between(4) --- B(10)
        var plan = road.crew("A", 0)
                .crew("B", 10)
                .ticket("between", 4, 1)
                .ticket("west", -5, 1)
                .plan();

        assertThat(plan.stop("west").why()).isEqualTo("1 customer; 5 min away; next best crew 15 min");
        assertThat(plan.stop("between").why())
                .isEqualTo("1 customer; 6 min away; a crew 4 min away is better used elsewhere");
        assertThat(plan.plan().objective()).isEqualTo(new Objective(2, 0, 2, Duration.ofMinutes(11)));
    }

    @Test
    void nobodyIdlesBesideOpenWorkUnlessAllowed() {
        road.crew("A", 0).ticket("far", 90, 0, NON_OUTAGE, null);
        assertThat(road.plan().lineOf("A")).containsExactly("far");

        var literal = road.with(settings -> Road.tuned(settings, 500, true)).plan();
        assertThat(literal.pipeline("A").note()).isEqualTo("No waiting ticket is worth the drive");
        assertThat(literal.unassigned("far").reason()).isEqualTo("Not worth the drive for any crew");
    }

    @Test
    void emergencyIsAlwaysWorthTheDrive() {
        road.crew("A", 0).ticket("wire", 900, FPS3).with(settings -> Road.tuned(settings, 500, true));

        assertThat(road.plan().lineOf("A")).containsExactly("wire");
    }

    @Test
    void eachStepStartsFromTheLastStop() {
        var plan = road.crew("A", 0)
                .ticket("big", 20, 100)
                .ticket("byYard", 1, 1)
                .ticket("byBig", 22, 1)
                .plan();

        assertThat(plan.pipeline("A").stops())
                .extracting(
                        Stop::ticket,
                        stop -> stop.from().id(),
                        stop -> stop.arrivesIn().toMinutes(),
                        Stop::frozen)
                .containsExactly(
                        tuple("big", "A", 20L, true),
                        tuple("byBig", "big", 37L, false),
                        tuple("byYard", "byBig", 73L, false));
    }

    @Test
    void tieGoesToTheOlderTicket() {
        assertThat(road.crew("A", 0).ticket("Z", 5, 1).ticket("B", -5, 1).plan().lineOf("A"))
                .startsWith("Z");
    }

    @Test
    void tieKeepsThePublishedStopEvenWhenDrivingIsFree() {
        road.crew("A", 0)
                .ticket("first", 0, 1)
                .ticket("older", 5, 1)
                .ticket("younger", -5, 1)
                .published("A", "first", "younger");

        assertThat(road.with(settings -> settings.withBeta(0)).plan().lineOf("A"))
                .containsExactly("first", "younger", "older");
    }

    @ParameterizedTest
    @CsvSource({"18, A", "17.9, B"})
    void publishedStopMovesOnlyForMoreThanTwoMinutes(double otherCrewAt, String crew) {
        road.crew("A", 0).ticket("a", 0, 1).ticket("later", 10, 1).published("A", "a", "later");
        road.crew("B", otherCrewAt).ticket("b", otherCrewAt, 1).published("B", "b");

        assertThat(road.plan().lineOf(crew)).contains("later");
    }

    @Test
    void crewPrefersAnUnpublishedTicketToAnothersThirdStop() {
        road.crew("A", 0)
                .ticket("a", 0, 1)
                .ticket("second", 1, 1)
                .ticket("third", 10, 1)
                .published("A", "a", "second", "third");
        road.crew("B", 15).ticket("b", 15, 1).ticket("free", 21, 1).published("B", "b");

        assertThat(road.plan().lines()).containsExactly(List.of("a", "second", "third"), List.of("b", "free"));
    }
}
