package io.firstlook.oms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.event.CrewEvent.Rostered;
import io.firstlook.dispatch.event.Version;
import io.firstlook.files.StormFiles;
import io.firstlook.files.table.ReadOptions;
import io.firstlook.files.territory.Territories;
import io.firstlook.files.text.InputFile;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Shift;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** It is 10:00 on 15 January. Hours count from the midnight before. */
class RosterLoadTest {
    private static final Position YARD = new Position(42.9, -72.2);

    private final Map<String, Rostered> loaded = new HashMap<>();
    private Crew inOms = Crew.at("A", YARD);

    private static Instant hour(int hours) {
        return Instant.parse("2026-01-15T00:00:00Z").plus(Duration.ofHours(hours));
    }

    private static Shift shift(int start, int end) {
        return new Shift(hour(start), hour(end));
    }

    private List<String> load(String rows) {
        var file = new InputFile("roster.csv", ("crew,date,shift,base_lat,base_lon\n" + rows).getBytes(UTF_8));
        var roster = new StormFiles(ReadOptions.DEFAULTS, Territories.NONE).roster(file, hour(10));
        RosterLoad load = RosterLoad.of(roster.content(), loaded, Map.of("A", inOms), hour(10));
        load.crews().forEach(crew -> loaded.put(crew.crew(), crew));
        return load.changes();
    }

    private List<Shift> work() {
        return loaded.get("A").over(inOms.calendar()).workBetween(hour(0), hour(96), false);
    }

    @Test
    void tomorrowsRosterLeavesTodaysAlone() {
        load("A,2026-01-15,0600-1800\nA,2026-01-16,0600-1800\nA,2026-01-17,0600-1800");

        assertThat(load("A,2026-01-16,0800-2000")).isEmpty();
        assertThat(work()).containsExactly(shift(6, 18), shift(32, 44), shift(54, 66));
    }

    @Test
    void omsGivesTheHoursOfTheDaysThatNoRosterCovers() {
        inOms = inOms.toBuilder().shift(shift(6, 18)).build();

        assertThat(load("A,2026-01-16,0800-2000")).isEmpty();
        assertThat(work()).containsExactly(shift(6, 18), shift(32, 44));

        load("A,2026-01-18,OFF");
        inOms = inOms.toBuilder().shift(shift(54, 66)).build();
        assertThat(work()).containsExactly(shift(32, 44), shift(54, 66));
        inOms = inOms.toBuilder().shift(shift(78, 90)).build();
        assertThat(work()).containsExactly(shift(32, 44));
    }

    @Test
    void crewWithNoLimitWorksUntilItsRosterBeginsAndNotAfterItEnds() {
        assertThat(load("A,2026-01-16,0800-2000"))
                .containsExactly("A is at work, and has 14 h 0 min left instead of no end to its shift.");
        assertThat(work()).containsExactly(shift(0, 24), shift(32, 44));
    }

    @Test
    void tonightsShiftKeepsWhatFollowsItsBreakAfterMidnight() {
        load("A,2026-01-15,1800-0100 0200-0600");
        load("A,2026-01-16,1800-0600");

        assertThat(work()).containsExactly(shift(18, 25), shift(26, 30), shift(42, 54));
    }

    @Test
    void dayOffInterruptsDailyHoursAndDailyHoursReplaceEverything() {
        load("A,,0600-1800");
        load("A,2026-01-16,OFF\nA,2026-01-17,OFF");
        assertThat(work()).containsExactly(shift(6, 18), shift(78, 90));

        load("A,,0700-1900");
        assertThat(work()).containsExactly(shift(7, 19), shift(31, 43), shift(55, 67), shift(79, 91));
    }

    @Test
    void itSaysWhatItChangesForACrewAtWork() {
        load("A,2026-01-15,0600-1800");

        assertThat(load("A,2026-01-15,0600-1230"))
                .containsExactly("A is at work, and has 2 h 30 min left instead of 8 h 0 min left.");
        assertThat(load("A,2026-01-15,0600-1230,43.0,-72.0"))
                .containsExactly("A is at work, and must end its shift at another base.");
        assertThat(load("A,2026-01-15,1800-0600")).containsExactly("A is at work, and goes off shift at once.");
        assertThat(load("A,2026-01-15,0600-1800")).containsExactly("A comes on shift at once.");
    }

    @Test
    void unreadableRowLeavesACrewItsHoursButNeverNoLimit() {
        assertThat(load("A,2026-01-15,funeral\nB,,OFF")).containsExactly("A is at work, and goes off shift at once.");
        load("A,2026-01-15,0600-1800");

        assertThat(load("A,2026-01-15,late\nB,,OFF")).isEmpty();
        assertThat(work()).containsExactly(shift(6, 18));
    }

    @Test
    void rosterIsNewerThanOneFromAHostWhoseClockIsAhead() {
        var ahead = new Version(Instant.now().plus(Duration.ofHours(1)).toEpochMilli(), 0);
        loaded.put("A", new Rostered(ahead, "A", List.of(shift(6, 18)), Set.of(), List.of(), List.of(shift(0, 24))));

        load("A,2026-01-16,0800-2000");

        assertThat(loaded.get("A").version()).matches(version -> version.isAfter(ahead));
    }
}
