package io.firstlook.demo.storm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.firstlook.approval.api.PacedClock;
import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.demo.tables.OmsTables;
import io.firstlook.demo.tables.StormRecord;
import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.dispatch.event.Now;
import io.firstlook.oms.ReferenceOms;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Shift;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.Closure;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelTimes;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The storm and its crews, with a dispatcher's hand in place of Firstlook. */
class PlaybackIT {
    private static final Instant NOON = Instant.parse("2025-12-11T12:00:00Z");
    private static final Position KEENE = new Position(42.93, -72.28);
    private static final Storm STORM = new Storm(
            NOON,
            List.of(call("ISLAND", 0), call("T1", 0), call("T2", 0), call("LATE", 90)),
            List.of(new Storm.Member("KEENE", Crew.at("A", KEENE)), new Storm.Member("KEENE", Crew.at("B", KEENE))),
            List.of());
    private static final TravelTimes TEN_MINUTES = (from, to) -> to.id().equals("ISLAND")
            ? new Leg.Blocked("no bridge")
            : new Leg.Drivable(Duration.ofMinutes(10), 6_000, TravelSource.ESTIMATE);

    private static final AtomicInteger STORMS = new AtomicInteger();

    private static EmbeddedDatabase database;

    private Terrain terrain = Terrain.of(TEN_MINUTES);
    private UncheckedSql sql;
    private Playback storm;

    @BeforeAll
    static void startDatabase(@TempDir Path folder) {
        database = EmbeddedDatabase.start(folder);
    }

    @AfterAll
    static void stopDatabase() {
        database.close();
    }

    @BeforeEach
    void begin() throws SQLException {
        String name = "storm" + STORMS.incrementAndGet();
        try (var server = new UncheckedSql(database.jdbcUrl(EmbeddedDatabase.USER), EmbeddedDatabase.USER, "")) {
            server.update("CREATE DATABASE " + name);
        }
        String url = database.jdbcUrl(name);
        ReferenceOms.install(url, EmbeddedDatabase.USER, "");
        sql = new UncheckedSql(url, EmbeddedDatabase.USER, "");
        storm = open();
        storm.playUntil(NOON);
    }

    @AfterEach
    void end() {
        sql.close();
    }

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
    void crewStopsAtTheEdgeOfAnAreaThatIsClosedWhileItDrivesThereAndGoesOnAroundIt() {
        sql.update("UPDATE tickets SET lon = -72.18 WHERE id = 'T1'");
        assign("A", "T1", 1);
        storm.playUntil(NOON);
        storm.playUntil(minute(5));
        assertThat(storm.positions().get("KEENE").get("A").lon()).isCloseTo(-72.23, within(1e-6));

        terrain.close("KEENE", List.of(closedBetween(-72.20, -72.17)));

        assertThat(storm.playUntil(minute(20))).hasSize(1);
        assertThat(storm.positions().get("KEENE").get("A").lon()).isBetween(-72.201, -72.20);

        sql.update("UPDATE tickets SET lon = -72.16 WHERE id = 'T2'");
        assign("A", "T2", 2);
        for (int minute = 21; minute < 55; minute++) {
            storm.playUntil(minute(minute));
            Position at = storm.positions().get("KEENE").get("A");
            assertThat(at.lat() > 42.91 && at.lon() > -72.20 && at.lon() < -72.17)
                    .as("%s is closed", at)
                    .isFalse();
        }
        assertThat(storm.positions().get("KEENE").get("A").lon()).isEqualTo(-72.16);
    }

    @Test
    void crewGoesRoundAClosureAndArrivesLater() {
        sql.update("UPDATE tickets SET lon = -72.18 WHERE id = 'T1'");
        terrain.close("KEENE", List.of(closedBetween(-72.24, -72.22)));
        assign("A", "T1", 1);
        storm.playUntil(NOON);

        storm.playUntil(NOON.plusSeconds(320));
        assertThat(storm.positions().get("KEENE").get("A").lat()).isLessThan(42.91);
        assertThat(storm.playUntil(minute(10))).isEmpty();
        assertThat(storm.playUntil(minute(12))).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void crewThatIsCutOffDrivesOnToTheClosureAndOnlyThereDeclines(int closedAtMinute) {
        terrain = new Terrain(PlaybackIT::oneRoad);
        storm = open();
        sql.update("UPDATE tickets SET lon = -72.18 WHERE id = 'T1'");
        assign("A", "T1", 1);
        for (int minute = 0; minute < closedAtMinute; minute++) {
            storm.playUntil(minute(minute));
        }

        terrain.close("KEENE", List.of(closedBetween(-72.21, -72.20)));

        storm.playUntil(minute(closedAtMinute));
        assertThat(storm.playUntil(minute(5))).isEmpty();
        assertThat(sql.texts("SELECT state FROM assignments")).containsExactly("en_route");
        assertThat(storm.positions().get("KEENE").get("A").lon()).isCloseTo(-72.23, within(1e-3));
        assertThat(storm.playUntil(minute(60)))
                .singleElement()
                .extracting(Happening::at)
                .satisfies(at -> assertThat(at).isBetween(NOON.plusSeconds(410), minute(7)));
        assertThat(sql.texts("SELECT state FROM assignments")).containsExactly("declined");
        assertThat(sql.query("SELECT lon FROM crews WHERE id = 'A'", row -> row.getDouble(1))
                        .get(0))
                .isStrictlyBetween(-72.211, -72.21);
    }

    @Test
    void crewThatIsCutOffArrivesIfTheRoadOpensInTime() {
        terrain = new Terrain(PlaybackIT::oneRoad);
        storm = open();
        sql.update("UPDATE tickets SET lon = -72.18 WHERE id = 'T1'");
        assign("A", "T1", 1);
        terrain.close("KEENE", List.of(closedBetween(-72.21, -72.20)));
        storm.playUntil(NOON);
        storm.playUntil(minute(5));

        terrain.close("KEENE", List.of());

        assertThat(storm.playUntil(minute(9))).isEmpty();
        storm.playUntil(minute(11));
        assertThat(sql.texts("SELECT state FROM assignments")).containsExactly("on_site");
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

    private static Closure closedBetween(double west, double east) {
        var ring = List.of(
                new Position(42.91, west),
                new Position(42.91, east),
                new Position(42.99, east),
                new Position(42.99, west));
        return new Closure("flood", Closure.Shape.AREA, ring, null, null);
    }

    private static Happening.Changed change(String ticket, int minute, @Nullable Integer customers) {
        return new Happening.Changed(
                "KEENE", minute(minute), new Ticket.Change(ticket, minute(minute), customers, null));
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

    private Playback open(Happening.Changed... changes) {
        return new Playback(
                new Storm(NOON, STORM.calls(), STORM.crews(), List.of(changes)),
                ZoneOffset.UTC,
                sql,
                terrain,
                (awc, type) -> Duration.ofMinutes(type.isEmergency() ? 45 : 15));
    }

    private void assign(String crew, String ticket, int position) {
        sql.update("INSERT INTO assignments (crew_id, ticket_id, position) VALUES (?, ?, ?)", crew, ticket, position);
    }

    private static Happening.Reported call(String id, int minute) {
        return new Happening.Reported(
                "KEENE", minute(minute), new Ticket(id, KEENE, 1, TicketType.SINGLE, minute(minute), null));
    }

    private static Instant minute(int minutes) {
        return NOON.plus(Duration.ofMinutes(minutes));
    }

    /** As a road map does where there is no way round. */
    private static Roads oneRoad(String awc) {
        return new Roads() {
            private boolean closed;

            @Override
            public Planned plan(Function<TravelTimes, Plan> planning) {
                return new Planned(planning.apply(atHand()), atHand());
            }

            @Override
            public TravelTimes atHand() {
                return (from, to) -> closed
                        ? new Leg.Blocked("behind a closure")
                        : new Leg.Drivable(
                                Duration.ofSeconds(Math.round(6_000
                                        * (to.position().lon() - from.position().lon()))),
                                6_000,
                                TravelSource.OSM);
            }

            @Override
            public Condition condition() {
                return new Condition(TravelSource.OSM, null, true, true, Estimate.DEFAULTS, null);
            }

            @Override
            public void avoid(List<Closure> closures) {
                closed = !closures.isEmpty();
            }
        };
    }
}
