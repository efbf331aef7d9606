package io.firstlook.planner.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.planner.model.CrewCalendar.Downtime;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;

class CrewCalendarTest {
    private static final Instant MIDNIGHT = Instant.parse("2026-01-10T00:00:00Z");
    private static final Position YARD = new Position(43, -72);
    private static final Position HOTEL = new Position(44, -72);

    private static Instant hour(double hours) {
        return MIDNIGHT.plusSeconds(Math.round(hours * 3600));
    }

    private static Shift shift(double from, double to) {
        return new Shift(hour(from), hour(to));
    }

    private static CrewCalendar daily(int from, int to, String zone) {
        return CrewCalendar.of(
                List.of(), List.of(DailyHours.of(LocalTime.of(from, 0), LocalTime.of(to, 0), ZoneId.of(zone), null)));
    }

    @Test
    void noShiftsMeansNoLimitAndOffMeansNever() {
        assertThat(CrewCalendar.ALWAYS.shiftAt(hour(3))).isEqualTo(Shift.ALWAYS);
        assertThat(CrewCalendar.ALWAYS.nextWork(hour(3), false)).contains(hour(3));
        assertThat(CrewCalendar.OFF.nextWork(hour(3), true)).isEmpty();
    }

    @Test
    void dailyHoursHoldEveryDay() {
        CrewCalendar nights = daily(18, 6, "UTC");

        assertThat(nights.shiftAt(hour(2))).isEqualTo(shift(-6, 6));
        assertThat(nights.shiftAt(hour(6))).isEqualTo(shift(18, 30));
        assertThat(nights.shiftsBetween(hour(240), hour(264))).containsExactly(shift(234, 246), shift(258, 270));
    }

    @Test
    void aNightAcrossAClockChangeHasItsTrueLength() {
        assertThat(daily(18, 6, "America/New_York").shiftAt(Instant.parse("2026-03-08T03:00:00Z")))
                .isEqualTo(new Shift(Instant.parse("2026-03-07T23:00:00Z"), Instant.parse("2026-03-08T10:00:00Z")));
    }

    @Test
    void aShortGapIsABreakAndALongOneEndsTheShift() {
        var calendar = CrewCalendar.of(List.of(shift(20, 23), shift(6, 12), shift(12.5, 16)), List.of());

        assertThat(calendar.shiftsBetween(hour(0), hour(24))).containsExactly(shift(6, 16), shift(20, 23));
        assertThat(calendar.nextWork(hour(12.1), true)).contains(hour(12.5));
    }

    @Test
    void dailyHoursWithOnlyAShortGapStillEndEachDay() {
        assertThat(daily(6, 5, "UTC").shiftAt(hour(12))).isEqualTo(shift(6, 29));
        assertThat(daily(6, 5, "UTC").shiftsBetween(hour(6), hour(72)))
                .containsExactly(shift(6, 29), shift(30, 53), shift(54, 77));
    }

    @Test
    void workThatOutlastsADayEndsAtItsLongestGapsAndKeepsItsBreaks() {
        var calendar =
                CrewCalendar.of(List.of(shift(6, 24.5), shift(25, 29), shift(30, 48.5), shift(49, 53)), List.of());

        assertThat(calendar.shiftsBetween(hour(0), hour(72))).containsExactly(shift(6, 29), shift(30, 53));
        assertThat(CrewCalendar.of(shift(6, 42)).shiftAt(hour(7))).isEqualTo(shift(6, 42));
    }

    @Test
    void aShiftsOwnBaseOutranksTheCalendars() {
        var calendar = CrewCalendar.of(List.of(shift(6, 18), new Shift(hour(30), hour(42), HOTEL)), List.of())
                .withBase(YARD);

        assertThat(calendar.shiftsBetween(hour(0), hour(48))).map(Shift::base).containsExactly(YARD, HOTEL);
    }

    @Test
    void downtimeMayLetEmergenciesGoOn() {
        CrewCalendar calendar = daily(6, 18, "UTC")
                .except(new Downtime(hour(8), hour(10), true))
                .except(new Downtime(hour(15), null, false));

        assertThat(calendar.workBetween(hour(0), hour(48), false)).containsExactly(shift(6, 8), shift(10, 15));
        assertThat(calendar.workBetween(hour(0), hour(48), true)).containsExactly(shift(6, 15));
        assertThat(calendar.shiftAt(hour(16))).isEqualTo(shift(6, 18));
    }

    @Test
    void aNewerRosterReplacesOnlyItsDays() {
        assertThat(daily(6, 18, "UTC")
                        .replacing(List.of(shift(24, 48)), CrewCalendar.of(shift(32, 40)))
                        .shiftsBetween(hour(0), hour(72)))
                .containsExactly(shift(6, 18), shift(32, 40), shift(54, 66));
        assertThat(CrewCalendar.of(shift(6, 18)).replacing(List.of(shift(0, 24)), CrewCalendar.OFF))
                .isEqualTo(CrewCalendar.OFF);
    }
}
