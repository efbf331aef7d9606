package io.firstlook.allocator;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.schemas.Topics;
import io.firstlook.schemas.client.KafkaSettings;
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
}
