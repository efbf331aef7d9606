package io.firstlook.demo.storm;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.approval.api.PacedClock;
import io.firstlook.demo.tables.OmsTables;
import io.firstlook.demo.tables.StormRecord;
import io.firstlook.dispatch.event.Now;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The storm's calls and changes, its crews' drives, and a resume. */
class PlaybackIT extends PlayedByHand {
    @Test
    void clocksPastResumesWithTheStorm() {
        Instant later = NOON.plus(Duration.ofMinutes(20));
        storm.playUntil(NOON.plusSeconds(1));
        storm.playUntil(later);

        List<Now> readings = ((PacedClock) open().clock()).readings();

        assertThat(readings).map(Now::storm).containsExactly(NOON, later, later, later);
        assertThat(readings).map(Now::wall).isSorted();
    }

    @Test
    void detailOfAnyNameGetsAColumnOfItsOwn() {
        Map<String, String> details = Map.of("address", "1 Elm St", "status", "New", "Pole \"#\"", "007");
        Ticket ticket = Ticket.builder("NAMED", KEENE).details(details).build();
        var named = new Storm(NOON, List.of(new Happening.Reported("KEENE", NOON, ticket)), List.of(), List.of());

        new Playback(named, ZoneOffset.UTC, sql, terrain, (awc, type) -> Duration.ZERO).playUntil(NOON);

        var mapping = OmsTables.mappingOf(named.details(), ZoneId.of("America/Halifax"));
        assertThat(mapping.timeZone()).isEqualTo("America/Halifax");
        assertThat(mapping.tickets().details())
                .hasSize(3)
                .allSatisfy((name, column) -> assertThat(
                                sql.texts("SELECT " + column + " FROM tickets WHERE id = 'NAMED' AND status = 'open'"))
                        .containsExactly(details.get(name)));
    }

    @Test
    void crewDrivesOnDownItsLineHoweverFarTheClockLeaps() {
        assign("A", "T1", 1);
        assign("A", "T2", 2);
        storm.playUntil(NOON);

        storm.playUntil(minute(60));

        StormRecord oms = StormRecord.read(sql);
        assertThat(oms.open()).containsExactly("ISLAND");
        assertThat(oms.longestWait()).isEqualTo(Duration.ofMinutes(35));
        assertThat(oms.frozenMoved()).isEmpty();
    }

    @Test
    void stormResumesMidDriveAndCallsNoTicketTwice() {
        assign("A", "T1", 1);
        storm.playUntil(NOON);
        storm.playUntil(minute(4));

        Playback resumed = open();

        assertThat(resumed.now()).isEqualTo(minute(4));
        assertThat(resumed.playUntil(minute(12))).extracting(Happening::at).containsExactly(minute(10));
        assertThat(resumed.playUntil(minute(90)))
                .filteredOn(Happening.Reported.class::isInstance)
                .hasSize(1);
    }

    @Test
    void crewDeclinesAStopThatItCannotReach() {
        assign("A", "ISLAND", 1);

        storm.playUntil(minute(90));

        assertThat(sql.texts("SELECT state FROM assignments")).containsExactly("declined");
        assertThat(storm.hasMoreAhead()).isFalse();
        assertThat(storm.isWorked()).isFalse();
    }

    @Test
    void omsTablesShowATicketWithTwoCrewsAndAMovedFirstStop() {
        assign("A", "T1", 1);
        assign("B", "T1", 1);
        sql.update("DELETE FROM assignments WHERE crew_id = 'A'");

        StormRecord oms = StormRecord.read(sql);

        assertThat(oms.withTwoCrews()).containsExactly("T1 was with A and B");
        assertThat(oms.frozenMoved()).containsExactly("A lost its first stop T1");
    }

    @Test
    void changesArePlayedOnceAcrossAResumeAndAClosingTurnsItsCrewRound() {
        Happening.Changed[] changes = {change("T2", 2, 70), change("T1", 5, null), change("T2", 8, 90)};
        sql.update("UPDATE tickets SET lat = 43.93 WHERE id = 'T1'");
        assign("A", "T1", 1);
        storm.playUntil(NOON);
        assertThat(open(changes).playUntil(minute(3))).containsExactly(changes[0]);

        List<Happening> resumed = open(changes).playUntil(minute(60));

        assertThat(resumed).filteredOn(Happening.Changed.class::isInstance).containsExactly(changes[1], changes[2]);
        assertThat(sql.texts("SELECT status || ' ' || round(lat::numeric, 2) FROM crews WHERE id = 'A'"))
                .containsExactly("available 43.43");
        assertThat(sql.number("SELECT customers FROM tickets WHERE id = 'T2'")).isEqualTo(90);
        assertThat(StormRecord.read(sql).open()).containsExactly("ISLAND", "T2");
        assertThat(StormRecord.read(sql).frozenMoved()).isEmpty();
    }

    @Test
    void changeOfClassKeepsTheCount() {
        var upgrade = new Ticket.Change("T2", minute(3), null, TicketType.FPS1);

        open(change("T2", 2, 70), new Happening.Changed("KEENE", minute(3), upgrade))
                .playUntil(minute(5));

        assertThat(sql.texts("SELECT type || ' ' || customers || ' ' || status FROM tickets WHERE id = 'T2'"))
                .containsExactly("FPS1 70 open");
    }

    @Test
    void divertedCrewDrivesAnewToTheStopThatItLeft() {
        assign("A", "T1", 2);
        storm.playUntil(NOON);
        assign("A", "T2", 1);
        storm.playUntil(minute(4));

        assertThat(storm.playUntil(minute(60)))
                .extracting(Happening::at)
                .startsWith(minute(14), minute(29), minute(29), minute(39));
    }

    private static Happening.Changed change(String ticket, int minute, @Nullable Integer customers) {
        return new Happening.Changed(
                "KEENE", minute(minute), new Ticket.Change(ticket, minute(minute), customers, null));
    }
}
