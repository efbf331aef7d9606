package io.firstlook.oms.push;

import static io.firstlook.oms.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.oms.mapping.Mapping;
import io.firstlook.oms.mapping.RowReader;
import io.firstlook.oms.mapping.Table;
import io.firstlook.oms.mapping.Unreadable;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PushTest {
    private static final RowReader READER = new RowReader(Mapping.REFERENCE);

    @Test
    void pushSurvivesItsWayThroughKafka() {
        byte[] body = json("""
                {'sequence': 7, 'tickets': [{'id': 12, 'lat': 42.9}],
                 'deleted': {'crews': ['B'], 'assignments': [{'crew_id': 'B', 'ticket_id': 12}]}}""");

        Push push = Push.parse(Push.unpack(Push.pack(body)), READER);

        assertThat(push.sequence()).isEqualTo(7);
        assertThat(push.rows()).containsOnlyKeys(Table.TICKETS);
        assertThat(push.rows().get(Table.TICKETS).get("12").text("lat")).isEqualTo("42.9");
        assertThat(push.deleted())
                .containsEntry(Table.CREWS, List.of("B"))
                .containsEntry(Table.ASSIGNMENTS, List.of("B/12"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            []                                     | must be a JSON object with any of: tickets, crews
            {'ticket': []}                         | 'ticket' is unknown
            {'tickets': {}}                        | tickets must be an array
            {'tickets': [{'id': 1}, {'lat': 2}]}   | item 2 of tickets must be an object with id
            {'assignments': [{'crew_id': 'A'}]}    | with crew_id and ticket_id
            {'deleted': {'tickets': [{'id': 1}]}}  | must be an array of ids
            {'tickets': [], 'tickets': []}         | Duplicate field
            {'complete': 'yes'}                    | true or false
            {'sequence': -1}                       | above 0
            {'tickets': [                          | not JSON
            """)
    void unusablePushIsRefusedWhole(String body, String reason) {
        assertThatThrownBy(() -> Push.parse(json(body), READER))
                .isInstanceOf(Unreadable.class)
                .hasMessageContaining(reason);
    }

    @Test
    void pushBeyondTheLimitsIsRefused() {
        byte[] noise = new byte[1 << 20];
        new Random(1).nextBytes(noise);

        assertThatThrownBy(() -> Push.pack(noise)).hasMessageContaining("Send the rows in several");
        assertThatThrownBy(() -> Push.parse(json("[".repeat(100_000)), READER)).hasMessageContaining("nesting depth");
    }
}
