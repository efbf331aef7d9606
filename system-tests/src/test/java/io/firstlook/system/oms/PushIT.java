package io.firstlook.system.oms;

import static io.firstlook.system.oms.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.system.Http;
import io.firstlook.system.LiveStack;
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
}
