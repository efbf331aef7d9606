package io.firstlook.system.oms;

import static io.firstlook.system.oms.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.firstlook.dispatch.event.CrewEvent.Rostered;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.Event;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.dispatch.event.TicketEvent.TicketEnded;
import io.firstlook.dispatch.event.TicketEvent.TicketSetAside;
import io.firstlook.files.Roster;
import io.firstlook.oms.Intake;
import io.firstlook.oms.OmsSettings;
import io.firstlook.oms.follow.RosterTopic;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Shift;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** One embedded Debezium on a real database. Each test keeps to an AWC and ids of its own. */
class ChangeCaptureIT {
    private static Rig rig;

    @BeforeAll
    static void follow() throws SQLException {
        rig = new Rig();
        rig.sql.update("ALTER TABLE tickets ALTER device SET STORAGE EXTERNAL, ALTER type SET DEFAULT 'Critical'");
        rig.sql.update("""
                INSERT INTO tickets VALUES ('S1', 'SNAP', '2026-01-10 07:30-05', 42.93, -72.28, 412, 'FPS2', 'F-7', 'open'),
                                           ('S2', 'SNAP', NULL, 42.94, -72.29, 1, NULL, NULL, 'open'),
                                           ('S3', 'SNAP', NULL, 42.95, -72.30, 1, NULL, NULL, 'closed');
                INSERT INTO crews (id, awc, lat, lon) VALUES ('S', 'SNAP', 42.9, -72.2)""");
        rig.assign("S", "S2", "S1");
        rig.startReady();
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    /** The connector heals itself so well that a crash would pass every other check. */
    @AfterEach
    void hasNotRestarted() {
        assertThat(rig.restarts()).isZero();
    }

    private static void report(String awc, String... ids) {
        rig.sql.update(
                "INSERT INTO tickets (id, awc, lat, lon) SELECT id, ?, 42.93, -72.28 FROM unnest(?) AS id",
                awc,
                List.of(ids));
        rig.awaitOpen(awc, ids);
    }

    @Test
    void snapshotGivesOpenTicketsAndWholeLines() {
        assertThat(rig.feeds.open("SNAP").values())
                .containsExactly(
                        new Ticket(
                                "S1",
                                new Position(42.93, -72.28),
                                412,
                                TicketType.FPS2,
                                Instant.parse("2026-01-10T12:30:00Z"),
                                "F-7"),
                        new Ticket("S2", new Position(42.94, -72.29), 1, TicketType.SINGLE, null, null));
        assertThat(rig.feeds.linesOf("SNAP", "S")).containsExactly(List.of("S2", "S1"));
    }

    @Test
    void ticketsEndByAssessmentDeleteMoveAndKeyChange() {
        report("ENDS", "E1", "E2", "E3", "E4");

        rig.sql.update("""
                UPDATE tickets SET status = 'assessed' WHERE id = 'E1';
                DELETE FROM tickets WHERE id = 'E2';
                UPDATE tickets SET awc = 'OTHER' WHERE id = 'E3';
                UPDATE tickets SET id = 'E5' WHERE id = 'E4'""");

        rig.awaitOpen("ENDS", "E5");
        rig.awaitOpen("OTHER", "E3");
        assertThat(rig.feeds.of("ENDS", TicketEnded.class))
                .extracting(TicketEnded::id, TicketEnded::ending)
                .containsExactlyInAnyOrder(
                        tuple("E1", Ending.ASSESSED),
                        tuple("E2", Ending.DELETED),
                        tuple("E3", Ending.MOVED),
                        tuple("E4", Ending.DELETED));
    }

    @Test
    void unchangedToastValueIsKept() {
        report("TOAST", "B1");
        // Three bytes each, which takes the row past the size at which PostgreSQL stores a value apart.
        String device = "€".repeat(900);
        rig.sql.update("UPDATE tickets SET device = ? WHERE id = 'B1'", device);
        assertThat(rig.sql.texts("SELECT pg_column_toast_chunk_id(device) FROM tickets WHERE id = 'B1'"))
                .doesNotContainNull();

        rig.sql.update("UPDATE tickets SET customers = 77 WHERE id = 'B1'");

        eventually(() -> assertThat(rig.feeds.open("TOAST").values())
                .extracting(Ticket::customers, Ticket::device)
                .containsExactly(tuple(77, device)));
    }

    @Test
    void lineIsWholeEvenIfItsTransactionSpansSeveralBatches() {
        report("LINE", "L1", "L2");
        rig.sql.update("INSERT INTO crews (id, awc, lat, lon) VALUES ('L', 'LINE', 42.9, -72.2)");

        rig.sql.transaction(() -> {
            rig.assign("L", "L1");
            rig.sql.update(
                    "INSERT INTO tickets (id, status) SELECT 'old' || n, 'closed' FROM generate_series(1, 4500) AS n");
            rig.assign("L", "L2");
            return null;
        });

        eventually(() -> assertThat(rig.feeds.linesOf("LINE", "L")).hasSizeGreaterThan(1));
        assertThat(rig.feeds.linesOf("LINE", "L")).containsExactly(List.of(), List.of("L1", "L2"));
    }

    @Test
    void quietOmsBeatsAndNoBeatOvertakesData() {
        rig.sql.update("INSERT INTO tickets (id, awc, lat, lon) VALUES ('H1', 'SNAP', NULL, NULL)");
        Instant committed = Instant.now();

        Predicate<Event> laterBeat = event -> event instanceof Heartbeat beat
                && beat.feed() == Feed.TICKETS
                && beat.sentAt().isAfter(committed);
        eventually(() -> assertThat(rig.feeds.of("SNAP")).filteredOn(laterBeat).hasSizeGreaterThan(1));
        assertThat(rig.feeds.of("SNAP").stream().takeWhile(laterBeat.negate()))
                .anyMatch(event ->
                        event instanceof TicketSetAside aside && aside.id().equals("H1"));
    }

    @Test
    void rowThatNoAwcCanShowIsADeadLetterAndIsCounted() {
        rig.sql.update("INSERT INTO tickets (id, lat, lon) VALUES ('D1', 42.9, -72.2)");

        eventually(() -> assertThat(rig.meters
                        .counter(
                                "firstlook.connector.records",
                                "topic",
                                rig.topics.deadLetters().name())
                        .count())
                .isEqualTo(1));
        assertThat(rig.feeds.deadLetters())
                .containsExactly("row D1 of tickets: it names no AWC, and no boundary places it.");
    }

    @Test
    void slotMovesOnSoThatTheDatabaseCanDiscardItsLog() {
        String now = rig.sql.texts("SELECT pg_current_wal_lsn()").get(0);

        eventually(() -> assertThat(rig.sql.texts(
                        "SELECT 1 FROM pg_replication_slots WHERE slot_name = ? AND confirmed_flush_lsn > ?::pg_lsn",
                        rig.name,
                        now))
                .isNotEmpty());
    }

    @Test
    void rosterJoinsItsCrewWhereverThatIs() {
        var night = List.of(new Shift(Instant.parse("2026-01-10T23:00:00Z"), Instant.parse("2026-01-11T11:00:00Z")));
        try (var intake = new Intake(rig.topics, OmsSettings.DEFAULTS)) {
            var hours = new Roster.Hours(night, List.of(), List.of());
            var roster = new Roster(Map.of("S", hours, "R", hours), Map.of(), Set.of());
            assertThat(intake.load(roster, Instant.now()).unknown()).containsExactly("R");
        }
        rig.sql.update("INSERT INTO crews (id, awc, lat, lon) VALUES ('R', 'ROSTER', 42.9, -72.2)");

        Map.of("SNAP", "S", "ROSTER", "R")
                .forEach((awc, crew) -> eventually(() -> assertThat(rig.feeds.of(awc, Rostered.class))
                        .extracting(Rostered::crew, Rostered::shifts)
                        .containsExactly(tuple(crew, night))));
    }

    @Test
    void ofRostersThatSeveralProcessesLoadAtOnceEachIsKeptOrRefused() {
        var together = new Phaser(3);
        List<Shift> kept = Stream.of("10", "12", "14")
                .map(day -> Instant.parse("2026-01-" + day + "T00:00:00Z"))
                .map(day ->
                        CompletableFuture.supplyAsync(() -> loadDay(day, together), task -> new Thread(task).start()))
                .toList()
                .stream()
                .flatMap(load -> load.join().stream())
                .toList();

        assertThat(kept).isNotEmpty();
        eventually(() -> assertThat(RosterTopic.read(rig.topics))
                .hasEntrySatisfying(
                        "BUSY", roster -> assertThat(roster.shifts()).containsAll(kept)));
    }

    /** The shift, if the load said that it was taken. */
    private static Optional<Shift> loadDay(Instant day, Phaser together) {
        var shift = new Shift(day, day.plus(Duration.ofHours(8)));
        var hours = new Roster.Hours(List.of(shift), List.of(), List.of(new Shift(day, day.plus(Duration.ofDays(1)))));
        try (var intake = new Intake(rig.topics, OmsSettings.DEFAULTS)) {
            together.arriveAndAwaitAdvance();
            intake.load(new Roster(Map.of("BUSY", hours), Map.of(), Set.of()), day);
            return Optional.of(shift);
        } catch (IllegalArgumentException refused) {
            assertThat(refused).hasMessageContainingAll("at the same moment", "Send it again");
            return Optional.empty();
        } catch (KafkaException fencedAsItCommitted) {
            assertThat(fencedAsItCommitted).hasMessageContainingAll("did not take it, so send it again", "EndTxn");
            return Optional.empty();
        }
    }
}
