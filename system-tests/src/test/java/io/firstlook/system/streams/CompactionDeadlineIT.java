package io.firstlook.system.streams;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.demo.servers.EmbeddedKafka;
import io.firstlook.demo.servers.Ports;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.admin.TopicAdmin;
import io.firstlook.schemas.client.KafkaSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.AlterConfigPolicy;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compaction is what removes an ended ticket's details, so it must not be put off for ever. */
class CompactionDeadlineIT {
    private static final String LAG = "max.compaction.lag.ms";
    private static final String WEEK = "604800000";
    private static final String NEVER = String.valueOf(Long.MAX_VALUE);

    private static EmbeddedKafka kafka;

    /** Refuses the deadline to a topic whose name begins with "strict". */
    public static final class Strict implements CreateTopicPolicy, AlterConfigPolicy {
        @Override
        public void validate(CreateTopicPolicy.RequestMetadata request) {
            check(request.topic(), request.configs().keySet());
        }

        @Override
        public void validate(AlterConfigPolicy.RequestMetadata request) {
            check(request.resource().name(), request.configs().keySet());
        }

        private static void check(String topic, Set<String> settings) {
            if (topic.startsWith("strict") && settings.contains(LAG)) {
                throw new PolicyViolationException(LAG + " cannot be set");
            }
        }

        @Override
        public void configure(Map<String, ?> unused) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    static void start(@TempDir Path folder) {
        String policy = Strict.class.getName();
        kafka = EmbeddedKafka.start(
                folder,
                Ports.free(),
                Map.of("create.topic.policy.class.name", policy, "alter.config.policy.class.name", policy));
    }

    @AfterAll
    static void stop() {
        kafka.close();
    }

    @Test
    void newTopicsAndThoseOfAReleaseGetADeadlineAndAnAdministratorsOwnIsKept() {
        Topics topics = topics("open.");
        try (var admin = new TopicAdmin(topics)) {
            admin.ask(client -> client.createTopics(List.of(
                            new NewTopic(topics.board().name(), 1, (short) 1)
                                    .configs(Map.of("cleanup.policy", "compact")),
                            new NewTopic(topics.rosters(), 1, (short) 1)
                                    .configs(Map.of("cleanup.policy", "compact", LAG, "999999999"))))
                    .all());
            Installation.soon().until(() -> admin.describe().size() == 2);

            TopicAdmin.prepare(topics);

            assertThat(List.of(topics.changelog(), topics.omsState(), topics.sessions()))
                    .allSatisfy(topic -> assertThat(setting(admin, topic, LAG)).isEqualTo(WEEK));
            Installation.soon()
                    .until(() -> setting(admin, topics.board().name(), LAG).equals(WEEK));
            assertThat(setting(admin, topics.rosters(), LAG)).isEqualTo("999999999");
        }
    }

    @Test
    void clusterThatRefusesTheDeadlineStillGetsItsTopicsWithTheirOtherSettings() {
        Topics topics = topics("strict.");

        TopicAdmin.prepare(topics);

        try (var admin = new TopicAdmin(topics)) {
            assertThat(setting(admin, topics.changelog(), LAG)).isEqualTo(NEVER);
            assertThat(setting(admin, topics.changelog(), "segment.ms")).isEqualTo("600000");
        }
    }

    private static Topics topics(String prefix) {
        return new Topics(
                KafkaSettings.at(kafka.bootstrapServers()).withPrefix(prefix).withPartitions(1));
    }

    private static String setting(TopicAdmin admin, String topic, String name) {
        var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return admin.ask(client -> client.describeConfigs(List.of(resource)).all())
                .get(resource)
                .get(name)
                .value();
    }
}
