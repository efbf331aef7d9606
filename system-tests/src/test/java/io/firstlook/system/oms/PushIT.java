package io.firstlook.system.oms;

import static io.firstlook.system.oms.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.system.Http;
import io.firstlook.system.LiveStack;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class PushIT {
    private static final String AT = "'awc': 'KEENE', 'lat': 42.9, 'lon': -72.3";

    private static Http.Answer push(LiveStack stack, String json) {
        return stack.http().post("/api/v1/oms", json.replace("@", AT).replace('\'', '"'));
    }

    @Test
    void pushesTakeEffectWholeAndInOrder() {
        try (var stack = LiveStack.builder().yaml("oms: {in: push}").start();
                var feeds = new Feeds(stack.topics())) {
            Http.Answer first = push(stack, """
                    {'sequence': 1, 'complete': true, 'crews': [{'id': 'A', @}], 'tickets': [{'id': 1, @}, {'id': 2, @}, {'id': 3, @}],
                     'assignments': [{'crew_id': 'A', 'ticket_id': 2, 'position': 1}, {'crew_id': 'A', 'ticket_id': 1, 'position': 2}]}""");
            assertThat(first.status()).as(first.body()).isEqualTo(200);
            eventually(() -> assertThat(feeds.linesOf("KEENE", "A")).containsExactly(List.of("2", "1")));
            stack.restart();

            push(stack, "{'sequence': 3, 'tickets': [{'id': 4, @}], 'deleted': {'tickets': [3]}}");
            push(stack, "{'sequence': 2, 'tickets': [{'id': 3, @}]}");
            Http.Answer bad = push(stack, "{'tickets': [{'id': 5, @}, {@}]}");

            assertThat(bad.status()).isEqualTo(400);
            assertThat(bad.body()).contains("item 2 of tickets");
            eventually(() ->
                    assertThat(feeds.deadLetters()).containsExactly("push 2 came after push 3, and might undo it."));
            eventually(() -> assertThat(feeds.open("KEENE")).containsOnlyKeys("1", "2", "4"));
            assertThat(feeds.of("KEENE", Heartbeat.class)).hasSize(4);
        }
    }

    @Test
    void slipsOfTheMappingAndTheClockReachTheOperator() {
        String mapping = """
            oms:
              in: push
              mapping:
                tickets: {id: id, awc: awc, lat: lat, lon: lon, type: priority, reported-at: at}
                crews: {id: id, awc: awc, lat: lat, lon: lon}
                assignments: {table: assignments, crew: crew_id, ticket: ticket_id, position: position}
            """;
        try (var stack = LiveStack.builder().yaml(mapping).start();
                var feeds = new Feeds(stack.topics())) {
            push(
                    stack,
                    "{'crews': [{'id': 'A', @}], 'tickets': [{'id': 'T1', 'type': 'FPS1', 'at': '2025-01-10 07:00:00', @}]}");
            eventually(() -> assertThat(Examples.shownToTheOperator(stack)).contains("may be an emergency"));
            eventually(() -> assertThat(feeds.deadLetters()).anyMatch(reason -> reason.contains("names no zone")));

            Instant ahead = Instant.now().plusSeconds(3_600);
            push(
                    stack,
                    "{'tickets': [{'id': 'T2', 'priority': 'FPS1', 'at': '" + ahead + "', @},"
                            + " {'id': 'T3', 'awc': 'KEENE', 'lat': -72.3, 'lon': 42.9}]}");

            eventually(() -> assertThat(Examples.shownToTheOperator(stack))
                    .contains("dates T2 60 min ahead", "Are lat and lon swapped?", "id=T2")
                    .doesNotContain(ahead.toString().substring(0, 16)));
        }
    }
}
