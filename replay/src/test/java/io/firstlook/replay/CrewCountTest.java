package io.firstlook.replay;

import static io.firstlook.replay.Storms.at;
import static io.firstlook.replay.Storms.minute;
import static io.firstlook.replay.Storms.ticket;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.DailyHours;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.Shift;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.TravelTimes;
import io.firstlook.replay.play.Conditions;
import io.firstlook.replay.play.District;
import io.firstlook.replay.play.Trip;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrewCountTest {
    private static final int DAY = 1_440;
    private static final List<Ticket> MANY = IntStream.range(0, 30)
            .mapToObj(i -> ticket("T" + i, at(5, i / 2.0), 5, 0))
            .toList();

    private static Crew working(String id, Shift... shifts) {
        return Crew.at(id, at(0, 0)).withCalendar(CrewCalendar.of(List.of(shifts), List.of()), minute(0));
    }

    private static District awc(Crew... crews) {
        return Storms.district(Storms.BRISK, MANY, List.of(crews));
    }

    private static District awcOf(int crews) {
        return Storms.district(
                MANY, IntStream.range(0, crews).mapToObj(i -> "C" + i).toArray(String[]::new));
    }

    private static Study study(District district, CrewCount... counts) {
        return new Study(
                List.of(district),
                List.of(Policy.MATCHING),
                List.of(),
                List.of(),
                List.of(counts),
                Conditions.STANDARD,
                List.of(),
                List.of());
    }

    private static List<Trip> visitsOf(String crew, CrewCount count, District district) {
        return Storms.replay(count.staff(List.of(district)).get(0), Policy.MATCHING, Conditions.STANDARD)
                .played()
                .visits()
                .stream()
                .filter(visit -> visit.crew().equals(crew))
                .toList();
    }

    @Test
    void addedCrewSetsOffWhenItArrivesAndNoSooner() {
        assertThat(visitsOf("C0+1", new CrewCount(2, minute(90)), awcOf(1))
                        .get(0)
                        .departedAt())
                .isEqualTo(minute(90));
    }

    @Test
    void addedCrewWorksTheRestOfItsModelsDailyHoursAndRestsWithIt() {
        var hours = DailyHours.of(LocalTime.of(12, 0), LocalTime.of(14, 0), ZoneOffset.UTC, at(0, 0));
        Crew daily = Crew.at("A", at(0, 0)).withCalendar(CrewCalendar.of(List.of(), List.of(hours)), minute(0));

        assertThat(visitsOf("A+1", new CrewCount(2, minute(60)), awc(daily)))
                .extracting(Trip::departedAt)
                .contains(minute(60), minute(DAY))
                .noneMatch(
                        time -> time.isBefore(minute(60)) || (time.isAfter(minute(120)) && time.isBefore(minute(DAY))));
    }

    @Test
    void addedCrewCopiesOneThatStillWorksAndStartsAtThatShiftsBase() {
        Crew gone = working("A", new Shift(minute(0), minute(60)));
        Crew moved = working(
                        "B",
                        new Shift(minute(0), minute(60), at(0, 0)),
                        new Shift(minute(DAY), minute(DAY + 60), at(9, 9)))
                .toBuilder()
                .skills(Set.of("boat"))
                .build();

        Crew added = new CrewCount(3, minute(600))
                .staff(List.of(awc(gone, moved)))
                .get(0)
                .crews()
                .get(2);

        assertThat(added.id()).isEqualTo("B+1");
        assertThat(added.anchor().position()).isEqualTo(at(9, 9));
        assertThat(added.skills()).containsExactly("boat");
        assertThat(added.calendar().shifts()).containsExactly(new Shift(minute(DAY), minute(DAY + 60), at(9, 9)));
    }

    @Test
    void addedCrewStartsEachShiftFromTheYardThatATravelMatrixKnows() {
        TravelTimes matrix = (from, to) ->
                from.id().contains("+") ? new Leg.Blocked("not in the matrix") : Storms.BRISK.leg(from, to);
        Crew crew = working(
                "A", new Shift(minute(0), minute(60), at(0, 0)), new Shift(minute(DAY), minute(DAY + 60), at(0, 0)));

        assertThat(visitsOf("A+1", new CrewCount(2, null), Storms.district(matrix, MANY, List.of(crew))))
                .extracting(Trip::departedAt)
                .contains(minute(0), minute(DAY));
    }

    @Test
    void addedCrewCopiesNoneThatIsListedAsOff() {
        Crew off = Crew.at("A", at(0, 0)).withCalendar(CrewCalendar.OFF, minute(0));

        assertThat(new CrewCount(3, null)
                        .staff(List.of(awc(off, working("B"))))
                        .get(0)
                        .crews())
                .extracting(Crew::id)
                .containsExactly("A", "B", "B+1");
    }

    @Test
    void addedCrewTakesNoListedCrewsId() {
        assertThat(new CrewCount(4, null)
                        .staff(List.of(Storms.district(MANY, "A", "A+1")))
                        .get(0)
                        .crews())
                .extracting(Crew::id)
                .hasSize(4)
                .doesNotHaveDuplicates();
    }

    @Test
    void crewsAreSharedInProportionAmongTheAwcsThatHaveShiftsLeft() {
        List<District> awcs =
                List.of(awcOf(2), awcOf(3), awcOf(35), awc(working("A", new Shift(minute(0), minute(60)))), awc());

        assertThat(new CrewCount(41 + 3, null).staff(awcs))
                .map(awc -> awc.crews().size())
                .containsExactly(2, 3, 38, 1, 0);
        assertThat(new CrewCount(41 + 40, minute(90)).staff(awcs))
                .map(awc -> awc.crews().size())
                .containsExactly(4, 6, 70, 1, 0);
        assertThat(new CrewCount(5, null).staff(awcs))
                .map(awc -> awc.crews().size())
                .containsExactly(1, 1, 2, 1, 0);
    }

    @Test
    void crewsThatArriveBeforeTheStormAreThereFromItsStartAndArePlayedOnce() {
        Study study = study(
                awcOf(1), new CrewCount(2, minute(90)), new CrewCount(2, minute(-400 * DAY)), new CrewCount(2, null));

        assertThat(study.combinations())
                .map(Combination::crews)
                .containsExactly(new CrewCount(1, null), new CrewCount(2, null), new CrewCount(2, minute(90)));
    }

    @Test
    void countThatCouldAddNoWorkingCrewIsRefused() {
        District oneShift = awc(working("A", new Shift(minute(0), minute(60))));

        assertThatThrownBy(() -> study(oneShift, new CrewCount(2, minute(60))))
                .hasMessageContaining("none of those works after 2025-03-07T13:00:00Z");
        assertThatThrownBy(() -> study(awc(), new CrewCount(2, null))).hasMessageContaining("none of those works.");
        assertThatThrownBy(() -> study(awcOf(1), new CrewCount(2, minute(365 * DAY))))
                .hasMessageContaining("Is the date right?");
        assertThatThrownBy(() -> study(awcOf(3), new CrewCount(2, minute(60))))
                .hasMessageContaining("adds none to the 3 listed");
    }
}
