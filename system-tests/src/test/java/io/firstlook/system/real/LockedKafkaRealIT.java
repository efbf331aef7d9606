package io.firstlook.system.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.commands.config.ConfigFile;
import io.firstlook.commands.run.Services;
import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.demo.servers.Ports;
import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.oms.ReferenceOms;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.admin.TopicAdmin;
import io.firstlook.system.Outcome;
import io.firstlook.system.SharedServers;
import java.time.Duration;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each test is a new user of the cluster, with a prefix of its own and no rights. */
class LockedKafkaRealIT {
    @AutoClose
    private static final LockedKafka KAFKA = new LockedKafka();

    private final String name = SharedServers.uniqueName();
    private final String prefix = LockedKafka.MANAGED + "-" + name + ".";
    private final String url = SharedServers.createDatabase(name);
    private final UncheckedSql oms = new UncheckedSql(url, EmbeddedDatabase.USER, "");

    @BeforeEach
    void install() throws Exception {
        KAFKA.addUser(name);
        oms.update(ReferenceOms.sql());
        oms.update("INSERT INTO crews (id, awc, lat, lon) VALUES ('A', 'KEENE', 42.95, -72.3);"
                + "INSERT INTO tickets (id, awc, lat, lon) VALUES ('T1', 'KEENE', 42.93, -72.28)");
    }

    @AfterEach
    void dropSlot() {
        try (oms) {
            oms.texts(
                    "SELECT pg_drop_replication_slot(slot_name) FROM pg_replication_slots WHERE database = ? AND NOT active",
                    name);
        }
    }

    @Test
    void aclsThatDoctorPrintsAreEnoughToPublishOnAClusterThatRefusesTuning() throws Exception {
        Deployment deployment = deployment(yaml -> yaml);
        Outcome first = deployment.doctor();
        assertThat(first.out())
                .contains(
                        "Faults: 1.",
                        "Write on topics",
                        "Read on groups",
                        "Write on transactional ids",
                        "Create on topics");
        assertThatThrownBy(deployment::run).hasMessageContaining("'firstlook doctor' prints the ACLs");

        KAFKA.grant(first.out());
        Outcome second = deployment.doctor();

        assertThat(second.status()).as(second.out()).isZero();
        assertThat(KAFKA.topics()).noneMatch(topic -> topic.startsWith(prefix));
        try (Services services = deployment.run()) {
            Deployment.publish(services, "KEENE");
            assertThat(oms.texts("SELECT ticket_id FROM assignments")).containsExactly("T1");
            assertThat(deployment.doctor().out()).contains("the topics are as they should be", "Faults: 0.");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "(--topic .*) --operation Read,       $1, Read on topics",
        "(--topic .*) --operation Write,      $1, Write on topics",
        "' --operation Create',               '', Create on topics",
        "' --operation DescribeConfigs',      '', DescribeConfigs on topics",
        "(--group .*) --operation Read,       $1, Read on groups",
        "(--transactional-id .*) --operation Write, $1, Write on transactional ids"
    })
    void eachMissingRightIsNamedBeforeAnyTopicExists(String right, String without, String said) throws Exception {
        Deployment deployment = deployment(yaml -> yaml);
        KAFKA.grant(deployment.doctor().out().replaceAll(right, without));

        assertThat(deployment.doctor().out()).contains("this user lacks " + said + "\n", "Faults: 1.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            broker.p12          | stranger.p12       | TLS with Kafka          | certificate authority
            broker.p12          | misspelt.p12       | misspelt.p12            | configuration file's folder
            password="storm     | password="calm     | refused the login       | user and password
            SCRAM-SHA-512       | SCRAM-SHA-256      | refused the login       | Check sasl.mechanism
            """)
    void eachFaultOfTheConnectionHasItsOwnMessage(String right, String wrong, String fault, String cure) {
        Outcome doctor = deployment(yaml -> yaml.replace(right, wrong)).doctor();

        assertThat(doctor.out()).contains(fault, cure, "Faults: 1.").doesNotContain("Start Kafka", "room-pass");
    }

    @Test
    void listenerOfAnotherProtocolIsToldFromNoListener() {
        UnaryOperator<String> impatient = yaml -> yaml.replace("timeout.ms: 60000", "timeout.ms: 5000");
        String nobody = Ports.LOOPBACK + ":" + Ports.free();

        assertThat(deployment(yaml -> impatient.apply(yaml).replace("SASL_SSL", "PLAINTEXT"))
                        .doctor()
                        .out())
                .contains("Its port is open", "speaks PLAINTEXT")
                .doesNotContain("Start Kafka");
        assertThat(deployment(yaml -> impatient.apply(yaml).replace(KAFKA.servers(), nobody))
                        .doctor()
                        .out())
                .contains("Start Kafka");
    }

    @Test
    void oneRunFindsAWrongPasswordAndWhatLiesBehindIt() {
        String nobody = "http://" + Ports.LOOPBACK + ":" + Ports.free();
        Outcome doctor = deployment(yaml -> yaml.replace("password=\"storm", "password=\"calm")
                        .replace("  partitions: 1", "  registry: {url: '" + nobody + "'}")
                        .replace(
                                "{port: 0}",
                                "{access: {secret: " + "s".repeat(32) + ", oidc: {issuer: '" + nobody
                                        + "', client-id: a}, grants: [{group: b, role: admin, awcs: ['*']}]}}"))
                .doctor();

        assertThat(doctor.out())
                .contains("refused the login", "Start the registry", "cannot be used as the issuer", "Faults: 3.");
    }

    @Test
    void retentionIsShortenedWhereSegmentsMayNotBe() throws Exception {
        Deployment deployment = deployment(yaml -> yaml);
        KAFKA.grant(
                deployment.doctor().out().replace("--operation Create", "--operation Create --operation AlterConfigs"));
        var topics = new Topics(ConfigFile.read(deployment.file()).kafka());

        try (var admin = new TopicAdmin(topics)) {
            admin.create();
            admin.keepTimesAtMost(Duration.ofHours(2));

            Deployment.soon()
                    .untilAsserted(() -> assertThat(admin.describe())
                            .filteredOn(topic ->
                                    topic.name().equals(topics.proposals().name()))
                            .extracting(TopicAdmin.State::retention)
                            .containsExactly(Duration.ofHours(2)));
            assertThat(admin.faults()).isEmpty();
        }
    }

    private Deployment deployment(UnaryOperator<String> change) {
        return Deployment.of(KAFKA.folder(), change.apply("""
                kafka:
                  servers: %s
                  prefix: %s
                  partitions: 1
                  client:
                    security.protocol: SASL_SSL
                    sasl.mechanism: SCRAM-SHA-512
                    sasl.jaas.config: org.apache.kafka.common.security.scram.ScramLoginModule required username="%s" password="%s";
                    default.api.timeout.ms: 60000
                    ssl.truststore.location: broker.p12
                    ssl.truststore.password: %4$s
                oms:
                  database: {url: "%s", user: %s}
                  cdc: {slot: %3$s}
                approval: {port: 0}
                """.formatted(
                        KAFKA.servers(), prefix, name, LockedKafka.PASSWORD, url, EmbeddedDatabase.USER)));
    }
}
