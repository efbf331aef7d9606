package io.firstlook.allocator;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.schemas.Topics;
import io.firstlook.schemas.client.KafkaSettings;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StreamsSettingsTest {
    @Test
    void tasksStayWithTheirOwnersUnlessTheUserAsksForAnotherPlacement() {
        assertThat(assignorWith(Map.of())).isEqualTo(SteadyAssignor.class.getName());
        assertThat(assignorWith(Map.of("rack.aware.assignment.strategy", "none")))
                .isEqualTo(SteadyAssignor.class.getName());
        assertThat(assignorWith(Map.of("rack.aware.assignment.strategy", "min_traffic")))
                .isNull();
        assertThat(assignorWith(Map.of("task.assignor.class", "example.Own"))).isEqualTo("example.Own");
    }

    private static Object assignorWith(Map<String, String> client) {
        var topics = new Topics(KafkaSettings.DEFAULTS.withClient(client));
        return StreamsSettings.of(topics, AllocatorSettings.DEFAULTS).get("task.assignor.class");
    }

    @Test
    void eachThreadIsAClientOfItsOwnTaggedWithItsProcess() {
        var clients = StreamsSettings.ofEachClient(
                new Topics(KafkaSettings.DEFAULTS), new AllocatorSettings("east", 2, 1, List.of()));

        assertThat(clients)
                .extracting(client -> client.get("group.instance.id"))
                .containsExactly("east", "east-thread-2");
        assertThat(clients)
                .extracting(client -> client.get("num.stream.threads"))
                .containsOnly(1);
        assertThat(clients.get(1).get("client.tag.process"))
                .isNotNull()
                .isEqualTo(clients.get(0).get("client.tag.process"));
    }
}
