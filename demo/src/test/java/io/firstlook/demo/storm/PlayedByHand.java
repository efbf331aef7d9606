package io.firstlook.demo.storm;

import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.oms.ReferenceOms;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.TravelTimes;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A storm that has just begun in an OMS of its own, with a dispatcher's hand in place of Firstlook. */
abstract class PlayedByHand {
    static final Instant NOON = Instant.parse("2025-12-11T12:00:00Z");
    static final Position KEENE = new Position(42.93, -72.28);
    static final Storm STORM = new Storm(
            NOON,
            List.of(call("ISLAND", 0), call("T1", 0), call("T2", 0), call("LATE", 90)),
            List.of(new Storm.Member("KEENE", Crew.at("A", KEENE)), new Storm.Member("KEENE", Crew.at("B", KEENE))),
            List.of());
    private static final TravelTimes TEN_MINUTES = (from, to) -> to.id().equals("ISLAND")
            ? new Leg.Blocked("no bridge")
            : new Leg.Drivable(Duration.ofMinutes(10), 6_000, TravelSource.ESTIMATE);

    private static final AtomicInteger STORMS = new AtomicInteger();

    private static EmbeddedDatabase database;

    Terrain terrain = Terrain.of(TEN_MINUTES);
    UncheckedSql sql;
    Playback storm;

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

    Playback open(Happening.Changed... changes) {
        return new Playback(
                new Storm(NOON, STORM.calls(), STORM.crews(), List.of(changes)),
                ZoneOffset.UTC,
                sql,
                terrain,
                (awc, type) -> Duration.ofMinutes(type.isEmergency() ? 45 : 15));
    }

    void assign(String crew, String ticket, int position) {
        sql.update("INSERT INTO assignments (crew_id, ticket_id, position) VALUES (?, ?, ?)", crew, ticket, position);
    }

    private static Happening.Reported call(String id, int minute) {
        return new Happening.Reported(
                "KEENE", minute(minute), new Ticket(id, KEENE, 1, TicketType.SINGLE, minute(minute), null));
    }

    static Instant minute(int minutes) {
        return NOON.plus(Duration.ofMinutes(minutes));
    }
}
