package io.firstlook.schemas.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.schemas.Topics;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class KafkaSettingsTest {
    private final KafkaSettings kafka = KafkaSettings.DEFAULTS
            .withClient(Map.of("sasl.jaas.config", "password=hunter2", "linger.ms", "3", "producer.linger.ms", "7"))
            .withRegistry(new RegistrySettings("https://registry.example:8081", "ann", "hunter2", null, true));

    @Test
    void anyClientSettingReachesEveryClient() {
        assertThat(List.of(kafka.producer(), kafka.consumer(), kafka.admin()))
                .allSatisfy(settings -> assertThat(settings).containsEntry("sasl.jaas.config", "password=hunter2"));
    }

    @Test
    void prefixedSettingOutranksThePlainOneForItsClientAlone() {
        assertThat(kafka.producer()).containsEntry("linger.ms", "7");
        assertThat(kafka.consumer()).containsEntry("linger.ms", "3").doesNotContainKey("producer.linger.ms");
    }

    @Test
    void producerThatCannotBeBuiltNamesTheSetting() {
        assertThatThrownBy(() -> new Topics(KafkaSettings.at("localhost")).producer())
                .hasMessageContainingAll("kafka.servers", "localhost");
    }

    @Test
    void secretsAreNeverShown() {
        assertThat(kafka.toString()).contains("sasl.jaas.config").doesNotContain("hunter2");
        assertThatThrownBy(() -> RegistrySettings.at("https://ann:hunter2@registry.example"))
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void settingThatWouldShowAbortedProposalsIsRefused() {
        assertThatThrownBy(() -> kafka.withClient(Map.of("consumer.isolation.level", "read_uncommitted")))
                .hasMessageContaining("consumer.isolation.level");
    }
}
