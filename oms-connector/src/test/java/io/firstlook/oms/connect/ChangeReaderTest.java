package io.firstlook.oms.connect;

import static io.firstlook.oms.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.oms.Bench;
import io.firstlook.oms.mapping.DebeziumValues;
import io.firstlook.oms.mapping.Mapping;
import io.firstlook.oms.mapping.Row;
import io.firstlook.oms.mapping.RowReader;
import io.firstlook.oms.mapping.Table;
import io.firstlook.oms.mapping.Unreadable;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangeReaderTest {
    private static final RowReader READER = new RowReader(new Mapping(
            "America/New_York",
            null,
            Map.of(),
            Mapping.REFERENCE.tickets(),
            Mapping.REFERENCE.crews(),
            Mapping.REFERENCE.assignments()));

    /** 07:30 on the wall in New York. */
    private static final Instant REPORTED = Instant.parse("2026-01-10T12:30:00Z");

    private static final Ticket EXPECTED =
            new Ticket("4711", new Position(42.9337, -72.2781), 300, TicketType.FPS2, REPORTED, null);

    // 429337 is 0x068D19, -722781 is 0xF4F8A3, 4711 is 0x1267 and 300 is 0x012C.
    private static final String ORACLE = """
            {'op': 'c', 'source': {'scn': '880', 'commit_scn': '881', 'ts_ms': 5},
             'after': {'ID': {'scale': 0, 'value': 'Emc='}, 'LAT': 'Bo0Z', 'LON': '9Pij', 'CUSTOMERS': 'ASw=', 'TYPE': 'FPS2',
                       'REPORTED_AT': 1768030200000, 'DEVICE': null}}""";

    private static Ticket read(String value, Map<String, Integer> scales) {
        Row row = new ChangeReader(READER, scales)
                .read(Table.TICKETS, json("{'ID': 1}"), json(value))
                .row();
        return READER.ticket(READER.id(Table.TICKETS, row), row);
    }

    private static String withSchema(String payload, String... fields) {
        return "{'schema': {'fields': [{'field': 'after', 'fields': [%s]}]}, 'payload': %s}"
                .formatted(String.join(",", fields), payload);
    }

    private static String decimal(String field, int scale) {
        return "{'field': '%s', 'name': 'org.apache.kafka.connect.data.Decimal', 'parameters': {'scale': '%d'}}"
                .formatted(field, scale);
    }

    private static String plain(String time) {
        return "{'Id': 4711, 'Lat': 42.9337, 'Lon': '-72.278100', 'Customers': 300, 'Type': 'FPS2', 'Device': null, 'Reported_At': "
                + time + "}";
    }

    @Test
    void oracleWithItsSchema() {
        String value = withSchema(
                ORACLE,
                decimal("LAT", 4),
                decimal("LON", 4),
                decimal("CUSTOMERS", 0),
                "{'field': 'REPORTED_AT', 'name': 'io.debezium.time.Timestamp'}");

        assertThat(read(value, Map.of())).isEqualTo(EXPECTED);
    }

    @Test
    void oracleWithoutASchemaNeedsTheScales() {
        assertThat(read(ORACLE, Map.of("lat", 4, "LON", 4, "customers", 0))).isEqualTo(EXPECTED);
        assertThatThrownBy(() -> read(ORACLE, Map.of())).hasMessageContaining("give its scale in oms.topics.scales");
    }

    @ParameterizedTest
    @CsvSource({
        "Timestamp,      1768030200000",
        "MicroTimestamp, 1768030200000000",
        "NanoTimestamp,  1768030200000000000",
        "ZonedTimestamp, '\"2026-01-10T12:30:00.000000Z\"'"
    })
    void everyUnitOfTimeIsReadWithOrWithoutASchema(String type, String time) {
        String value = "{'op': 'u', 'source': {}, 'after': " + plain(time) + "}";

        assertThat(read(value, Map.of())).isEqualTo(EXPECTED);
        assertThat(read(
                        withSchema(value, "{'field': 'Reported_At', 'name': 'io.debezium.time." + type + "'}"),
                        Map.of()))
                .isEqualTo(EXPECTED);
    }

    @Test
    void flattenedRecordIsItsRow() {
        assertThat(read(plain("1768030200000"), Map.of())).isEqualTo(EXPECTED);
        assertThat(new ChangeReader(READER, Map.of())
                        .read(Table.TICKETS, json("{'ID': 1}"), json("{'__deleted': 'true'}"))
                        .kind())
                .isEqualTo(Change.Kind.DELETE);
    }

    @Property(seed = "6", tries = 300)
    void everyDecimalSurvivesItsEncoding(@ForAll long unscaled, @ForAll @IntRange(min = -5, max = 20) int scale) {
        String text = DebeziumValues.decimal(BigInteger.valueOf(unscaled).toByteArray(), scale);

        assertThat(new BigDecimal(text)).isEqualByComparingTo(BigDecimal.valueOf(unscaled, scale));
    }

    @Test
    void damagedRecordIsReadOrRefusedButNeverCrashes() {
        byte[] whole = json(
                withSchema(ORACLE, decimal("LAT", 4), "{'field': 'REPORTED_AT', 'name': 'io.debezium.time.Date'}"));
        var random = new Random(6);
        var bench = new Bench();
        int refused = 0;
        for (int round = 0; round < 3_000; round++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(damaged.length)] =
                    (byte) (round % 2 == 0 ? random.nextInt() : "09e-.\"[".charAt(random.nextInt(7)));
            try {
                Change change = new ChangeReader(READER, Map.of()).read(Table.TICKETS, null, damaged);
                if (change.row() != null) {
                    bench.mirror().put(Table.TICKETS, change.key(), change.row(), 0);
                    bench.settled();
                }
            } catch (Unreadable e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(300, 2_700);
    }
}
