package io.firstlook.oms.connect;

import static io.firstlook.oms.Fixtures.crew;
import static io.firstlook.oms.Fixtures.json;
import static io.firstlook.oms.Fixtures.link;
import static io.firstlook.oms.Fixtures.settings;
import static io.firstlook.oms.Fixtures.ticket;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.dispatch.event.TicketEvent.TicketOpen;
import io.firstlook.oms.Bench;
import io.firstlook.oms.mapping.JsonRows;
import io.firstlook.oms.mapping.Row;
import io.firstlook.oms.mapping.Table;
import io.firstlook.oms.mirror.Subject;
import io.firstlook.planner.model.Ticket;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The traps of change data capture, as they arrive through a utility's own Kafka Connect. */
class TopicChangesTest {
    private static final String TOPICS =
            "'tickets': 'oms.db.tickets', 'crews': 'oms.db.crews', 'assignments': 'oms.db.assignments'";

    private final Bench bench = new Bench();
    private TopicChanges changes;
    private int partition;
    private long offset;

    @BeforeEach
    void start() throws IOException {
        follow(TOPICS);
    }

    private void follow(String topics) throws IOException {
        bench.restart("test");
        changes = new TopicChanges(bench, settings(ConnectTopics.class, "{" + topics + "}"), bench.reader);
    }

    private void send(String topic, String key, String value) {
        changes.take(new ConsumerRecord<>(
                topic,
                partition,
                offset++,
                key == null ? null : json("{'k': '" + key + "'}"),
                value == null ? null : json(value)));
    }

    private void change(String table, String key, String op, Row after, String source) {
        send(
                "oms.db." + table,
                key,
                "{'op': '%s', 'after': %s, 'source': {%s}}"
                        .formatted(op, after == null ? null : JsonRows.JSON.valueToTree(after.values()), source));
    }

    private void inTransaction(String id, int order, String table, String key, Row after) {
        send(
                "oms.db." + table,
                key,
                "{'op': 'u', 'after': %s, 'source': {}, 'transaction': {'id': '%s:%d', 'total_order': %d}}"
                        .formatted(JsonRows.JSON.valueToTree(after.values()), id, 100 + order, order));
    }

    private void end(String id, String table, int count) {
        send(
                "oms.transaction",
                null,
                "{'status': 'END', 'id': '%s:999', 'data_collections': [{'data_collection': 'db.%s', 'event_count': %d}]}"
                        .formatted(id, table, count));
    }

    private List<String> newsAfter(int seconds) {
        bench.pass(Duration.ofSeconds(seconds));
        changes.settle(true);
        return bench.news();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'sequence': '[null,\\'95\\']'                         | 'sequence': '[\\'99\\',\\'90\\']'                      | 'sequence': '[\\'100\\',\\'101\\']'
            'commit_scn': '98', 'scn': '97'                     | 'commit_scn': '99', 'scn': '90'                     | 'commit_scn': '100', 'scn': '91'
            'commit_lsn': '0000002a:00000758:0009'              | 'commit_lsn': '0000002a:00000758:000a'              | 'commit_lsn': '0000002b:00000010:0001'
            'gtid': '0-1-9'                                     | 'gtid': '0-1-10'                                    | 'gtid': '0-1-11'
            """)
    void redeliveryChangesNothingEvenAfterATakeover(String first, String second, String third) throws IOException {
        change("tickets", "1", "c", ticket("T1"), first);
        assertThat(newsAfter(0)).containsExactly("KEENE open T1");
        change("tickets", "1", "u", ticket("T1", "customers=9"), second);
        change("tickets", "1", "u", ticket("T1", "status=closed"), third);
        assertThat(newsAfter(0)).containsExactly("KEENE closed T1");
        follow(TOPICS);

        change("tickets", "1", "c", ticket("T1"), first);
        change("tickets", "1", "u", ticket("T1", "customers=9"), second);

        assertThat(newsAfter(0)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'commit_lsn': '2a:758:09', 'change_lsn': '2a:758:07' | 'commit_lsn': '2a:758:09', 'change_lsn': '2a:758:03'
            'commit_scn': '99', 'scn': '97', 'txId': 'a'         | 'commit_scn': '99', 'scn': '90', 'txId': 'b'
            'commit_scn': '99', 'redo_thread': 1                 | 'commit_scn': '98', 'redo_thread': 2
            'scn': '99'                                          | 'scn': '98'
            'gtid': '0-1-9'                                      | 'gtid': '1-1-3'
            """)
    void changeWhosePositionFallsIsNoRepeatUnlessItsCommitIsEarlier(String first, String second) {
        change("tickets", "1", "c", ticket("T1"), first + ", 'ts_ms': 5");
        change("tickets", "2", "c", ticket("T2"), second + ", 'ts_ms': 5");

        assertThat(newsAfter(0)).containsExactly("KEENE open T1", "KEENE open T2");
    }

    @Test
    void heartbeatDuringABacklogIsAsOldAsTheChangesAroundIt() {
        Instant behind = bench.now().minusSeconds(600);
        change("tickets", "1", "c", ticket("T1"), "'ts_ms': " + behind.toEpochMilli());
        assertThat(completeAfter("__debezium-heartbeat.oms", "{}")).containsExactly(behind);

        assertThat(completeAfter("__debezium-heartbeat.oms", "{}")).containsExactly(bench.now());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1768045800000",
                "'1768045800000'",
                "1.7680458E12",
                "'AZunvepA'",
                "{'scale': 0, 'value': 'AZunvepA'}"
            })
    void echoCountsFromWhenItWasWrittenNotFromWhenItArrived(String sentAt) throws IOException {
        String echoes = "oms.db.FIRSTLOOK_HEARTBEAT";
        follow(TOPICS + ", 'heartbeats': '" + echoes + "'");
        change("tickets", "1", "c", ticket("T1"), "'ts_ms': 5");
        String after = ", 'source': {}, 'after': {'SENT_AT': " + sentAt + "}}";

        assertThat(completeAfter("__debezium-heartbeat.oms", "{}")).isEmpty();
        assertThat(completeAfter(echoes, "{'op': 'r'" + after)).isEmpty();
        assertThat(completeAfter(echoes, "{'op': 'u'" + after))
                .containsExactly(bench.now().minusSeconds(600));
    }

    /** What the AWC is told, once a record that Kafka stamps with the present time has been read. */
    private List<Instant> completeAfter(String topic, String value) {
        changes.take(new ConsumerRecord<>(
                topic,
                0,
                offset++,
                bench.now().toEpochMilli(),
                TimestampType.CREATE_TIME,
                0,
                0,
                null,
                json(value),
                new RecordHeaders(),
                Optional.empty()));
        changes.settle(true);
        return bench.events().stream()
                .flatMap(sent -> sent.event() instanceof Heartbeat beat ? Stream.of(beat.sentAt()) : Stream.empty())
                .distinct()
                .toList();
    }

    @Test
    void longBacklogKeepsFewTransactionsAndStillHoldsTheirLines() {
        var transactions = new OpenTransactions(Duration.ofSeconds(10));
        Subject crew = Subject.crew("A");
        for (int id = 0; id < 2 * OpenTransactions.MOST; id++) {
            var change = new Change(Change.Kind.PUT, "1", null, 0, "", "", "tx" + id, 1);
            transactions.change(Table.ASSIGNMENTS, change, id == 0 ? Set.of(crew) : Set.of(), bench.now());
            transactions.end("tx" + id, Map.of(Table.ASSIGNMENTS, 2), bench.now());
        }

        assertThat(transactions.size()).isEqualTo(OpenTransactions.MOST);
        assertThat(transactions.held(bench.now().plusSeconds(60), false)).containsExactly(crew);
        assertThat(transactions.held(bench.now().plusSeconds(60), true)).isEmpty();
    }

    @Test
    void restoredDatabaseIsNotTakenForARedelivery() {
        change("tickets", "1", "c", ticket("T1"), "'commit_scn': '500', 'ts_ms': 1");
        change("tickets", "2", "c", ticket("T2"), "'commit_scn': '20', 'ts_ms': 2");

        assertThat(newsAfter(0)).containsExactly("KEENE open T1", "KEENE open T2");
    }

    @Test
    void tombstoneDeletesUnlessItsDeleteIsARedelivery() {
        change("tickets", "1", "c", ticket("T1"), "'commit_scn': '3'");
        newsAfter(0);
        change("tickets", "1", "d", null, "'commit_scn': '2'");
        send("oms.db.tickets", "1", null);
        assertThat(newsAfter(0)).isEmpty();

        change("tickets", "2", "c", ticket("T2"), "'commit_scn': '4'");
        send("oms.db.tickets", "1", null);

        assertThat(newsAfter(0)).containsExactly("KEENE open T2", "KEENE deleted T1");
        assertThat(bench.deadLetters).isEmpty();
    }

    @Test
    void keyChangeIsADeleteAndACreate() {
        change("tickets", "T1", "c", ticket("T1"), "'commit_scn': '1'");
        newsAfter(0);

        change("tickets", "T1", "d", null, "'commit_scn': '2'");
        send("oms.db.tickets", "T1", null);
        change("tickets", "T9", "c", ticket("T9"), "'commit_scn': '2'");

        assertThat(newsAfter(0)).containsExactly("KEENE deleted T1", "KEENE open T9");
    }

    @Test
    void unchangedToastValueIsKept() {
        change("tickets", "1", "c", ticket("T1", "device=F-12"), "");
        newsAfter(0);

        change("tickets", "1", "u", ticket("T1", "customers=7", "device=" + Row.UNAVAILABLE), "");
        changes.settle(true);

        Ticket ticket = ((TicketOpen) bench.events().get(0).event()).ticket();
        assertThat(List.of(ticket.customers(), ticket.device())).containsExactly(7, "F-12");
    }

    @Test
    void truncationSparesWhatAnotherPartitionBroughtSince() {
        change("tickets", "1", "c", ticket("T1"), "'ts_ms': 10");
        partition = 1;
        change("tickets", "2", "c", ticket("T2"), "'ts_ms': 30");
        newsAfter(0);

        partition = 0;
        change("tickets", null, "t", null, "'ts_ms': 20");

        assertThat(newsAfter(1)).containsExactly("KEENE deleted T1", "KEENE open T2", "KEENE sweep TICKETS");
    }

    @Test
    void newSnapshotRemovesWhatWasDeletedWhileTheSlotWasLost() throws IOException {
        Stream.of("T1", "T2", "T3")
                .forEach(id -> change("tickets", id, "c", ticket(id), "'ts_ms': 10, 'commit_scn': '7'"));
        newsAfter(0);

        change("tickets", "T3", "r", ticket("T3"), "'ts_ms': 51, 'snapshot': 'last'");
        assertThat(newsAfter(0)).isEmpty();
        follow(TOPICS);
        partition = 1;
        change("tickets", "T1", "r", ticket("T1"), "'ts_ms': 50, 'snapshot': 'first'");

        assertThat(newsAfter(1))
                .containsExactlyInAnyOrder("KEENE open T1", "KEENE deleted T2", "KEENE open T3", "KEENE sweep TICKETS");
    }

    @Test
    void incrementalSnapshotRemovesNothing() {
        change("tickets", "1", "c", ticket("T1"), "'ts_ms': 10");
        newsAfter(0);

        change("tickets", "2", "r", ticket("T2"), "'ts_ms': 50, 'snapshot': 'incremental'");

        assertThat(newsAfter(5)).containsExactly("KEENE open T2");
    }

    @Test
    void lineWaitsForAllOfItsTransactionAndForThoseBefore() throws IOException {
        follow(TOPICS + ", 'transactions': 'oms.transaction'");
        change("crews", "A", "c", crew("A"), "");
        Stream.of("T1", "T2", "T3").forEach(id -> change("tickets", id, "c", ticket(id), ""));
        newsAfter(10);

        inTransaction("71", 2, "assignments", "2", link("A", "T2", 2, "assigned"));
        inTransaction("72", 1, "assignments", "3", link("A", "T3", 3, "assigned"));
        end("71", "assignments", 2);
        end("72", "assignments", 1);
        assertThat(newsAfter(5)).isEmpty();
        inTransaction("71", 1, "assignments", "1", link("A", "T1", 1, "assigned"));

        assertThat(newsAfter(0)).containsExactly("KEENE crew A [T1, T2, T3]");
    }

    @Test
    void withoutTransactionsALineWaitsForQuietButATicketDoesNot() {
        change("crews", "A", "c", crew("A"), "");
        change("tickets", "T1", "c", ticket("T1"), "");
        assertThat(newsAfter(0)).containsExactly("KEENE open T1");

        change("assignments", "1", "c", link("A", "T1", 1, "assigned"), "");

        assertThat(newsAfter(0)).isEmpty();
        assertThat(newsAfter(1)).containsExactly("KEENE crew A [T1]");
    }

    @Test
    void heartbeatWaitsUntilTheDataTopicsAreRead() {
        change("tickets", "1", "c", ticket("T1"), "");
        newsAfter(0);

        send("__debezium-heartbeat.oms", null, "{'ts_ms': 1}");
        changes.settle(false);
        assertThat(bench.events()).isEmpty();
        change("tickets", "2", "c", ticket("T2"), "");
        changes.settle(true);

        assertThat(bench.events())
                .extracting(sent -> sent.event().getClass().getSimpleName())
                .containsExactly("TicketOpen", "Heartbeat", "Heartbeat");
    }

    @Test
    void unreadableRecordIsADeadLetterAndTheRestGoesOn() {
        send("oms.db.tickets", "1", "{'op': 'c', 'sour");
        change("tickets", "2", "c", ticket("T2"), "");

        assertThat(newsAfter(0)).containsExactly("KEENE open T2");
        assertThat(bench.deadLetters).singleElement().asString().startsWith("it is not JSON");
    }
}
