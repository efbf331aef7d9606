package io.firstlook.system.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.commands.config.ConfigFile;
import io.firstlook.demo.servers.EmbeddedKafka;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Reply;
import io.firstlook.schemas.Topic;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.client.LogReader;
import io.firstlook.schemas.records.AuditRecord;
import io.firstlook.system.Launched;
import io.firstlook.system.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A release works the first half of the demo's storm, and today's build the rest, on the same broker files and database. */
class UpgradeIT {
    private static final String WITHHELD = "GEN-002";
    private static final String OFF_SHIFT = "DA-007";

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("io.firstlook.system.compatibility.Release#all")
    void stormThatAReleaseBeganIsFinishedByThisBuildAndNotByABrokenOne(Release release) throws Exception {
        Path data = folder.resolve("data");
        Handover handover;
        try (var released = Sitting.of(release.build(), data)) {
            handover = workHalfTheStorm(released);
        }
        assertReportHasTheFirstTickets(data);
        Path copy = folder.resolve("copy");
        Release.run(folder, List.of("cp", "-Rp", data.toString(), copy.toString()));

        try (var today = Sitting.today(data, "")) {
            handover.assertKeptBy(today);
            assertSecured(today, data);
            finishTheStorm(today);
            assertBothHalvesAreCounted(today);
            assertNothingWasReadTwice(today.topics());
            assertEveryRunIsComputedAgain(today, release);
            assertThat(Files.readString(data.resolve("firstlook.log")))
                    .doesNotContain("Skipp", "cannot be read", "is no roster");
        }

        // A later release publishes its schemas, and so would survive this break.
        if (release.version().equals("0.1.0")) {
            try (var broken = Sitting.today(copy, withARenamedFieldInTheState())) {
                assertThatThrownBy(() -> handover.assertKeptBy(broken))
                        .hasMessageContainingAll("cause of fail-safe", "KEENE is stopped");
            }
        }
    }

    private static Handover workHalfTheStorm(Sitting sitting) {
        sitting.demo().awaitText("your turn");
        sitting.loadRoster("""
                crew,shift_start,shift_end
                DA-001,2025-12-11T06:00:00Z,2025-12-12T05:00:00Z
                %s,2025-12-10T06:00:00Z,2025-12-10T18:00:00Z""".formatted(OFF_SHIFT));
        Sitting.soon().until(() -> sitting.get("/proposal").body().contains("Off shift"));
        sitting.post("/controls", """
                {"set": [{"kind": "withhold", "ticket": "%s"}, {"kind": "settings", "settings": {"beta": 2}},
                  {"kind": "closure", "closure": {"type": "Feature", "properties": {"note": "Flooded"},
                    "geometry": {"type": "LineString", "coordinates": [[-72.0, 43.2], [-72.01, 43.2]]}}}]}""".formatted(WITHHELD));
        sitting.publishUntil("GEN-050 comes in");
        // The storm slows to real time once a proposal is left waiting.
        Sitting.soon()
                .during(Duration.ofSeconds(3))
                .until(() ->
                        sitting.get("/proposal").json().path("stage").asText().equals("open"));
        List<JsonNode> waiting =
                sitting.get("/proposal").json().path("unassigned").findValues("ticket");
        sitting.post("/controls", """
                {"set": [{"kind": "lock", "crew": "DA-001", "ticket": %s, "place": 3}]}""".formatted(waiting.stream()
                .filter(ticket -> !ticket.asText().equals(WITHHELD))
                .findFirst()
                .orElseThrow()));
        sitting.post("/runs", "{}");

        Handover handover = Handover.of(sitting);
        assertThat(handover.controls().path("controls")).hasSize(4);
        assertThat(handover.lines().values()).anyMatch(line -> line.size() > 1);
        return handover;
    }

    private static void assertSecured(Sitting sitting, Path data) throws IOException {
        String url =
                ConfigFile.read(sitting.demo().demoConfig()).oms().database().url();
        assertThatThrownBy(() ->
                        DriverManager.getConnection(url, "postgres", "guess").close())
                .hasMessageContaining("password authentication failed");
        assertThat(Files.getPosixFilePermissions(data)).isEqualTo(PosixFilePermissions.fromString("rwx------"));
    }

    private static void finishTheStorm(Sitting sitting) {
        assertThat(sitting.get("/proposal").json().path("unassigned"))
                .anyMatch(waiting -> waiting.path("ticket").asText().equals(WITHHELD)
                        && waiting.path("reason").asText().startsWith("Withheld"));
        sitting.post("/controls", "{\"lift\": [\"withhold:" + WITHHELD + "\"]}");

        sitting.publishUntil("The console stays open");

        assertThat(sitting.demo().terminal())
                .contains("Resuming a generated storm", "90 of 90")
                .containsPattern("given to two crews +0")
                .containsPattern("frozen stops moved +0")
                .doesNotContain(OFF_SHIFT + " sets off");
    }

    /** From topics on which this build has never run. */
    private void assertReportHasTheFirstTickets(Path data) throws IOException {
        try (var kafka = EmbeddedKafka.start(data.resolve("kafka"))) {
            Outcome report =
                    Outcome.of("report", "--servers", kafka.bootstrapServers(), "--out", folder.resolve("report"));
            assertThat(report.status()).as(report.err()).isZero();
        }
        assertThat(folder.resolve("report/report.csv"))
                .content()
                .contains("GEN-001,", "GEN-050,", ",local operator,assessed,");
    }

    private static void assertBothHalvesAreCounted(Sitting sitting) {
        Sitting.soon().untilAsserted(() -> {
            JsonNode territory = sitting.api().get("/api/v1/territory").json();
            assertThat(territory.path("uncounted")).isEmpty();
            assertThat(territory.at("/total/assessed").asInt()).isEqualTo(90);
        });
    }

    private static void assertNothingWasReadTwice(Topics topics) {
        List<String> origins = new ArrayList<>();
        try (var events = new LogReader(topics.settings(), topics.events())) {
            events.readToEnd(event -> origins.add(
                    new String(event.headers().lastHeader("firstlook.origin").value(), UTF_8)));
        }
        assertThat(origins).as("the allocator's inputs").isNotEmpty().doesNotHaveDuplicates();
        assertThat(all(topics.replies(), Reply.class)
                        .filter(reply -> reply.answer() instanceof Answer.ControlsChanged)
                        .map(Reply::request))
                .as("answered requests")
                .hasSize(3);
        assertThat(all(topics.commands(), Command.WriteResult.class).map(Command.WriteResult::sequence))
                .as("the writes to the OMS")
                .isNotEmpty()
                .doesNotHaveDuplicates();
        assertThat(all(topics.tickets(), TicketEvent.TicketOpen.class)
                        .map(open -> open.version().epoch())
                        .distinct())
                .as("the connector's snapshots")
                .hasSize(1);
        assertThat(all(topics.deadLetters(), Object.class)).isEmpty();
    }

    private void assertEveryRunIsComputedAgain(Sitting today, Release release) throws IOException {
        assertThat(all(today.topics().audit(), AuditRecord.Result.class).map(AuditRecord.Result::release))
                .contains(release.version(), System.getProperty("firstlook.version"));
        try (var verify =
                Launched.in(folder, "audit", "verify", "--config", today.demo().demoConfig())) {
            assertThat(verify.exitStatus()).as(verify.terminal()).isZero();
            // This planner no longer takes an overdue or busy crew to be free at once, which changes a few of the
            // release's runs.
            Matcher counts =
                    Pattern.compile("KEENE +(\\d+) +0 +0 +0 +0(?: +(\\d+))?").matcher(verify.terminal());
            assertThat(counts.find())
                    .as("no run differs, is lost or is broken: %s", verify.terminal())
                    .isTrue();
            assertThat(counts.group(2) == null ? 0 : Integer.parseInt(counts.group(2)))
                    .as(verify.terminal())
                    .isLessThan(Integer.parseInt(counts.group(1)) / 5);
        }
    }

    /** The planted break: Java options under which this build's copy of the first schema of the state is altered. */
    private String withARenamedFieldInTheState() throws IOException {
        Path planted = folder.resolve("planted");
        String schema = Files.readString(Release.ROOT.resolve("schemas/src/main/resources/avro/state.v1.avsc"));
        Files.writeString(
                Files.createDirectories(planted.resolve("avro")).resolve("state.v1.avsc"),
                schema.replace("\"lifted\"", "\"ended\""));
        return "-Xbootclasspath/a:" + planted;
    }

    private static <T> Stream<T> all(Topic<?> topic, Class<T> kind) {
        List<Object> values = new ArrayList<>();
        topic.scan(record -> values.add(topic.decode(record.headers(), record.value())));
        return values.stream().filter(kind::isInstance).map(kind::cast);
    }
}
