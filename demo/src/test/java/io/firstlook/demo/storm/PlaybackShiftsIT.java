package io.firstlook.demo.storm;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Shift;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Crews that keep to their hours. */
class PlaybackShiftsIT extends PlayedByHand {
    @Test
    void crewRestsAtItsNextBaseAndReportsBeforeItsNextShift() {
        var hotel = new Position(43, -72);
        openWithRoster(new Shift(minute(0), minute(60)), new Shift(minute(600), minute(660), hotel));

        storm.playUntil(minute(569));
        assertThat(CrewRow.readAll(sql).get(0).crew())
                .extracting(
                        Crew::status,
                        crew -> crew.anchor().position(),
                        crew -> crew.shift().end())
                .containsExactly(CrewStatus.OFF_SHIFT, hotel, minute(660));
        storm.playUntil(minute(570));
        assign("A", "T1", 1);

        assertThat(storm.playUntil(minute(599))).isEmpty();
        assertThat(storm.playUntil(minute(600))).extracting(Happening::at).containsExactly(minute(600));
    }

    @Test
    void crewWorksALaterShiftThatIsEnteredInTheOms() {
        openWithRoster(new Shift(minute(0), minute(60)));
        storm.playUntil(minute(61));
        sql.update("UPDATE crews SET shift_start = ?, shift_end = ? WHERE id = 'A'", minute(1440), minute(1500));

        assertThat(storm.playUntil(minute(1400))).as("still at rest").noneMatch(Happening.Acted.class::isInstance);
        storm.playUntil(minute(1420));
        assign("A", "T1", 1);

        assertThat(storm.playUntil(minute(1440))).extracting(Happening::at).containsExactly(minute(1440));
    }

    @Test
    void crewKeepsItsLineUntilItsShiftStartsAndStaysOnSiteByClass() {
        sql.update("UPDATE crews SET shift_start = ? WHERE id = 'A'", minute(20));
        sql.update("UPDATE tickets SET type = 'FPS1' WHERE id = 'T1'");
        assign("A", "T1", 1);

        assertThat(storm.playUntil(minute(19))).isEmpty();
        storm.playUntil(minute(20));

        assertThat(storm.playUntil(minute(80))).extracting(Happening::at).startsWith(minute(30), minute(75));
    }

    private void openWithRoster(Shift... shifts) {
        var calendar = CrewCalendar.of(List.of(shifts), List.of());
        var rostered = new Storm.Member("KEENE", Crew.at("A", KEENE).withCalendar(calendar, NOON));
        sql.update(
                "UPDATE crews SET shift_start = ?, shift_end = ? WHERE id = 'A'", shifts[0].start(), shifts[0].end());
        storm = new Playback(
                new Storm(NOON, STORM.calls(), List.of(rostered), List.of()),
                ZoneOffset.UTC,
                sql,
                terrain,
                (awc, type) -> Duration.ofMinutes(15));
    }
}
