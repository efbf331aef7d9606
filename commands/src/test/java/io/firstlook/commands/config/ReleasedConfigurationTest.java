package io.firstlook.commands.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.StalePosition;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A configuration that a release could read is read the same way by every later build. */
class ReleasedConfigurationTest {
    private static final String SECRET = "A".repeat(44);

    @Test
    void configurationOfTheFirstReleaseMeansWhatItDid() throws URISyntaxException {
        Path file = Path.of(getClass().getResource("0.1/firstlook.yaml").toURI());
        var variables = Stream.of(
                        "KAFKA_PASSWORD OMS_PASSWORD OMS_TOKEN KEY_STORE_PASSWORD SESSION_SECRET OIDC_SECRET WEBHOOK_SECRET GOOGLE_KEY"
                                .split(" "))
                .collect(Collectors.toMap(name -> name, name -> SECRET));

        Configuration config = ConfigFile.read(file, variables, EnumSet.allOf(ConfigFile.Section.class));

        assertThat(config.kafka().client()).containsEntry("producer.linger.ms", "5");
        assertThat(config.kafka().client().get("sasl.jaas.config")).endsWith("password=\"" + SECRET + "\";");
        assertThat(config.oms().database().password()).isEqualTo(SECRET);
        assertThat(config.oms().cdc().slot()).isEqualTo("firstlook_live");
        assertThat(config.oms().topics().scales()).containsEntry("easting", 2);
        assertThat(config.oms().rest().crews().firstPage()).isZero();
        assertThat(config.oms().rest().line().body()).containsEntry("ifVersion", "revision");
        assertThat(config.oms().mapping().tickets().types()).containsEntry("", "Single");
        assertThat(config.oms().mapping().crews().onlyIf().get("craft")).containsExactly("SURV");
        assertThat(config.oms().mapping().assignments().setOnAssign()).containsEntry("job_state", "'S'");
        assertThat(config.allocator().instance()).isEqualTo("storm-1");
        assertThat(config.approval().access().tokens().get(0).expires()).isEqualTo("2040-01-01T00:00:00Z");
        assertThat(config.travel().osm().roads()).isEqualTo(file.resolveSibling("new-hampshire.osm.pbf"));
        assertThat(config.travel().osm().reach()).hasMinutes(150);
        assertThat(config.territories().ids()).containsExactly("007", "KEENE");
        assertThat(config.territories().at(new Position(43, -72.3))).contains("KEENE");
        assertThat(config.settingsOf("007").plan().k()).isEqualTo(4);
        assertThat(config.settingsOf("KEENE").staleAfter()).hasMinutes(4);
        assertThat(config.settingsOf("KEENE").plan())
                .extracting(PlanSettings::policy, PlanSettings::k, PlanSettings::stalePosition)
                .containsExactly(
                        Policy.LOOKAHEAD,
                        2,
                        new StalePosition(Duration.ofMinutes(45), Duration.ofMinutes(10), Duration.ofMinutes(5)));
        assertThat(config.toString()).doesNotContain(SECRET);
    }
}
