package io.firstlook.commands.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.firstlook.approval.damage.DamageSettings;
import io.firstlook.commands.UsageException;
import io.firstlook.dispatch.history.DamageFinding.CrewKind;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.TicketType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigFileTest {
    private static final String SECRET = "hunter2 hunter2";

    @TempDir
    Path folder;

    private Configuration read(String yaml, Set<ConfigFile.Section> needed) throws IOException {
        Path file = Files.writeString(folder.resolve("firstlook.yaml"), yaml.replace('~', '\n'));
        return ConfigFile.read(file, Map.of("SECRET", SECRET), needed);
    }

    private Configuration read(String yaml) throws IOException {
        return read(yaml, EnumSet.allOf(ConfigFile.Section.class));
    }

    @Test
    void crewHoursAreExamplesUntilTheUtilityListsItsOwnItems() throws IOException {
        DamageSettings own =
                read("approval: {damage: {items: [{id: flagging, label: Flagging, crew-hours: 6, crew: traffic-control}]}}")
                        .approval()
                        .damage();

        assertThat(own.areExamples()).isFalse();
        assertThat(own.crewHours(Map.of("flagging", 2, "pole", 1), List.of(CrewKind.TRAFFIC_CONTROL)))
                .isEqualTo(12);
        assertThat(read("approval: {damage: {hours-per-day: 12}}")
                        .approval()
                        .damage()
                        .areExamples())
                .isTrue();
    }

    @Test
    void kafkasFilesAreFoundBesideTheConfigurationOrElseWhereTheyAlwaysWere() throws IOException {
        Configuration config = read(
                "kafka: {client: {ssl.truststore.location: ca.p12, admin.ssl.keystore.location: pom.xml, client.id: a}}~"
                        + "oms: {topics: {tickets: a, crews: b, client: {ssl.truststore.location: theirs.p12}}}");

        assertThat(config.kafka().client())
                .isEqualTo(Map.of(
                        "ssl.truststore.location",
                        folder.resolve("ca.p12").toString(),
                        "admin.ssl.keystore.location",
                        "pom.xml",
                        "client.id",
                        "a"));
        assertThat(config.oms().topics().client())
                .containsValue(folder.resolve("theirs.p12").toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            planing:~  k: 2                               | 1 | Did you mean planning?
            planning:~  k: 2~  bete: 3                    | 3 | Did you mean planning.beta?
            kafka:~  bootstrap-servers: a:1               | 2 | Did you mean kafka.servers?
            travel:~  speed-kmh: 30                       | 2 | Did you mean travel.estimate.speed-kmh?
            beta: 2                                       | 1 | Did you mean planning.beta?
            planning:~  policy: look-ahead                | 2 | The nearest is lookahead
            planning:~  beta: 2~  k: 0                    | 3 | planning.k: stops per crew is 0; use 1 to 20
            planning:~  k: 2~  targets: {Single: 5m}      | 3 | Single has no response target
            awcs:~  A:~    planning: {reserve: -1}        | 3 | awcs.A.planning.reserve
            approval:~  damage:~    items:~    - {id: pole, label: Pole, crew: line}   | 4 | crew-hours is missing
            approval:~  damage:~    items:~    - {id: pole, label: Pole, crew-hours: 6} | 4 | needs a crew
            planning:~  k: 2.5                            | 2 | use a whole number
            planning:~  beta: 1,5                         | 2 | use a number, such as 1.5
            planning:~  cadence: 5                        | 2 | use a time with its unit
            planning:~  k: 2~  stale-after: 0s            | 3 | planning.stale-after
            planning:~  merge: perhaps                    | 2 | true or false
            planning:~  k: [1, 2]                         | 2 | takes one value
            planning: lookahead                           | 1 | must hold settings
            planning:~  k: ''                             | 2 | use a whole number
            planning:~  merge: ''                         | 2 | true or false
            planning:~  merge: 'null'                     | 2 | true or false
            planning:~  k: 99999999999                    | 2 | use a whole number
            planning:~  targets:~    FSP1: 5m             | 3 | The nearest is fps1
            planning:~  <<: {k: 2}~  k: 3~  k: 4          | 4 | also set on line 3
            planning:~  <<: 5                             | 1 | must hold settings
            approval:~  tls: {password: pw}                   | 2 | tls needs a key store
            approval:~  access: {oidc: {client-id: a}}    | 2 | the issuer
            approval:~  access: {grants: [{group: a}]}    | 2 | needs a role
            planning:~  k: 2~  k: 3                       | 3 | also set on line 2
            planning:~  on-site: 5m~  onSite: 6m          | 3 | also set on line 2
            planning:~  k: 2~   beta: 1                   | 3 | the YAML is broken
            awcs:~  A:~    yard: {lat: 42}                | 3 | awcs.A.yard.lon is missing
            awcs:~  A:~    yard: {lat: -121, lon: 38}     | 3 | swapped
            awcs:~  A:~    boundary: a.geojson            | 2 | there is no file
            awcs:~  A:~    planning: {k: 99}              | 3 | awcs.A.planning.k
            oms:~  database:~    password: ${NOT_SET}     | 3 | needs the environment variable NOT_SET
            """)
    void faultIsNamedWithItsLineAndACure(String yaml, int line, String words) {
        assertThatThrownBy(() -> read(yaml))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("firstlook.yaml line " + line + ": ")
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "kafka:~  prefix: ${SECRET}",
                "planning:~  k: ${SECRET}",
                "planning:~  policy: ${SECRET}",
                "oms:~  cdc:~    slot: ${SECRET}",
                "travel:~  google:~    key: hunter2 hunter2",
                "approval:~  public-url: https://me:hunter2 hunter2@host",
                "oms:~  database:~    password: \"hunter2",
                "oms:~  database:~    password: *hunter2",
                "oms:~  database:~    pasword: hunter2",
                "oms:~  database: {password:hunter2}",
                "awcs:~  A:~    boundary: ${SECRET}"
            })
    void secretIsNeverEchoed(String yaml) {
        assertThatThrownBy(() -> read(yaml)).isInstanceOf(UsageException.class).hasMessageNotContaining("hunter2");
    }

    @Test
    void sectionThatIsNotNeededIsCheckedButAsksForNoSecret() throws IOException {
        var planning = EnumSet.of(ConfigFile.Section.PLANNING);

        assertThat(read("kafka:~  prefix: ${NOT_SET}~planning:~  k: 2", planning)
                        .planning()
                        .plan()
                        .k())
                .isEqualTo(2);
        assertThatThrownBy(() -> read("kafka:~  prefx: a", planning)).hasMessageContaining("kafka.prefix");
    }

    @Test
    void stormsZoneIsKnownWithoutTheOmsSecrets() throws IOException {
        String oms = "oms: {database: {password: '${NOT_SET}'}, mapping: {time-zone: America/Chicago}}";

        assertThat(read(oms, EnumSet.of(ConfigFile.Section.KAFKA)).zone()).isEqualTo(ZoneId.of("America/Chicago"));
    }

    @Test
    void fileThatSetsNothingGivesTheDefaults() throws IOException {
        assertThat(read("# nothing yet~planning:~kafka:"))
                .usingRecursiveComparison()
                .isEqualTo(Configuration.DEFAULTS);
    }

    @Test
    void textStaysAsItIsWritten() throws IOException {
        assertThat(read("kafka:~  client: {a: NO, b: 010, c: '$${SECRET}', d: pa$$word, camelCase: '${SECRET}'}")
                        .kafka()
                        .client())
                .isEqualTo(Map.of("a", "NO", "b", "010", "c", "${SECRET}", "d", "pa$$word", "camelCase", SECRET));
    }

    @Test
    void awcsCanShareSettingsByAnchor() throws IOException {
        var config = read("awcs:~  A:~    planning: &rural {k: 5, beta: 0.5}~  B:~    planning: {<<: *rural, k: 6}");

        assertThat(config.settingsOf("B").plan())
                .extracting(PlanSettings::k, PlanSettings::beta)
                .containsExactly(6, 0.5);
    }

    @Test
    void damagedFileIsReadOrRefusedAndNothingElse() throws IOException {
        String sound = new String(
                        getClass().getResourceAsStream("0.1/firstlook.yaml").readAllBytes(), StandardCharsets.UTF_8)
                .replaceAll("\\$\\{\\w+}", "A".repeat(44))
                .replace("boundary: keene.geojson", "");
        List<String> splinters = List.of(
                "", ":", "~", "  ", "-", "[", "{", "&a ", "*a", "!!", "\"", "\\", "999999999999", "<<: ", "null");
        var random = new Random(6);
        for (int round = 0; round < 300; round++) {
            int at = random.nextInt(sound.length());
            String yaml = new StringBuilder(sound)
                    .replace(at, at + random.nextInt(30), splinters.get(random.nextInt(splinters.size())))
                    .toString();

            Throwable thrown = catchThrowable(() -> read(yaml));

            if (thrown != null) {
                assertThat(thrown).as("round %d", round).isInstanceOf(UsageException.class);
            }
        }
    }

    @Test
    void awcReplacesOnlyTheClassesThatItNames() throws IOException {
        var plan = read("""
                planning: {targets: {FPS1: 20m, FPS2: 40m}, on-site-by-class: {FPS1: 45m}, reserve: 1}
                awcs: {A: {planning: {targets: {FPS2: 50m}, on-site-by-class: {Critical: 25m}}}}
                """).settingsOf("A").plan();

        assertThat(plan.targets().values()).map(Duration::toMinutes).containsExactly(20L, 50L, 120L);
        assertThat(plan.onSiteByClass().values()).map(Duration::toMinutes).containsExactly(45L, 25L);
        assertThat(plan.reserve()).isOne();
    }

    @Test
    void valuesAreReadAsPeopleWriteThem() throws IOException {
        var config = read("""
                planning:
                  Allow_Idle: Yes
                  merge: OFF
                  criticalBonus: 1_000
                  policy: Lookahead
                  cadence: 1.5h 30 seconds 500ms
                  stale-position: {most: PT5M}
                  needs: {fps1: "Wires, HV", NonOutage: [trees]}
                allocator: {awcs: KEENE}
                travel: {osm: {roads: "c:maps.pbf"}}
                """);

        PlanSettings plan = config.planning().plan();
        assertThat(plan)
                .extracting(
                        PlanSettings::allowIdle, PlanSettings::merge, PlanSettings::criticalBonus, PlanSettings::policy)
                .containsExactly(true, false, 1_000, Policy.LOOKAHEAD);
        assertThat(config.planning().cadence()).hasMillis(5_430_500);
        assertThat(plan.stalePosition().most()).hasMinutes(5);
        assertThat(plan.stalePosition().after()).hasMinutes(30);
        assertThat(plan.needs())
                .isEqualTo(Map.of(TicketType.FPS1, Set.of("hv", "wires"), TicketType.NON_OUTAGE, Set.of("trees")));
        assertThat(config.allocator().awcs()).containsExactly("KEENE");
        assertThat(config.travel().osm().roads()).isEqualTo(folder.resolve("c:maps.pbf"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "planning: &a {<<: *a, k: 0}",
                "planning: &a {stale-position: *a}",
                "awcs: &a {A: {<<: [*a, *a]}}"
            })
    void anchorThatHoldsItselfIsRefused(String yaml) {
        assertThatThrownBy(() -> read(yaml)).isInstanceOf(UsageException.class);
    }
}
