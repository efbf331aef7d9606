package io.firstlook.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.cli.Firstlook;
import io.firstlook.commands.config.ConfigFile.Section;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No command passes over a setting that its user would expect to count. */
class SectionsOfEachCommandTest {
    /** A section is used, named as not used, or (-) no business of the command's. */
    private static final List<List<String>> TABLE =
            """
            command       kafka  oms    allocator  approval  travel  planning  awcs
            demo          named  named  named      used      used    used      used
            run           used   used   used       used      used    used      used
            doctor        used   used   -          used      used    -         used
            plan          -      named  -          -         used    used      used
            replay        -      named  -          -         used    used      used
            roster        used   used   -          -         -       -         used
            resync        used   -      -          -         -       -         -
            report        used   -      -          -         -       -         -
            topics        used   -      -          -         -       -         -
            dead-letters  used   -      -          -         -       used      used
            audit         used   -      -          -         -       -         -
            """.lines().map(line -> List.of(line.split(" +"))).toList();

    private static final List<String> SECTIONS =
            TABLE.get(0).subList(1, TABLE.get(0).size());

    /** A setting of each section, with room for its value. */
    private static final Map<String, String> SETTINGS = Map.of(
            "kafka", "kafka: {prefix: '%s'}",
            "oms",
                    "oms: {mapping: {time-zone: '%s', tickets: {table: t, id: id, lat: y, lon: x, awc: a},"
                            + " crews: {table: c, id: id, awc: a}, assignments: {crew: crew}}}",
            "allocator", "allocator: {instance: '%s'}",
            "approval", "approval: {host: '%s'}",
            "travel", "travel: {osrm: {profile: '%s'}}",
            "planning", "planning: {k: '%s'}",
            "awcs", "awcs: {KEENE: {planning: {k: '%s'}}}");

    @TempDir
    Path folder;

    @BeforeEach
    void writeAStorm() throws IOException {
        Files.writeString(
                folder.resolve("tickets.csv"), "id,reported_at,lat,lon\nT1,2026-01-31T14:00:00Z,42.9,-72.3\n");
        Files.writeString(folder.resolve("crews.csv"), "id,lat,lon\nA,42.93,-72.28\n");
    }

    @Test
    void tableHasEverySectionAndEveryCommandThatTakesAConfiguration() {
        assertThat(SECTIONS)
                .isEqualTo(Arrays.stream(Section.values())
                        .map(each -> each.name().toLowerCase(Locale.ROOT))
                        .toList());
        assertThat(TABLE.stream().skip(1).map(row -> row.get(0)))
                .containsExactlyInAnyOrderElementsOf(Firstlook.commandLine().getSubcommands().values().stream()
                        .filter(command -> Stream.concat(Stream.of(command), command.getSubcommands().values().stream())
                                .anyMatch(each -> each.getCommandSpec().findOption("--config") != null))
                        .map(command -> command.getCommandName())
                        // It writes the file.
                        .filter(command -> !command.equals("init"))
                        .toList());
    }

    /** A section that is not needed falls back on its defaults when a variable is unset. One that is used must not. */
    @Test
    void commandAsksForEachSectionThatItUses() throws IOException {
        for (List<String> row : TABLE.subList(1, TABLE.size())) {
            for (String section : marked("used", row)) {
                Outcome outcome = run(row.get(0), SETTINGS.get(section).formatted("${FIRSTLOOK_NEVER_SET}"));

                assertThat(outcome.out() + outcome.err())
                        .as("%s with %s", row.get(0), section)
                        .contains("FIRSTLOOK_NEVER_SET");
            }
        }
    }

    @Test
    void commandNamesEachSectionThatItLeavesUnused() throws IOException {
        for (List<String> row : TABLE.subList(1, TABLE.size())) {
            for (String section : marked("named", row)) {
                assertThat(run(row.get(0), SETTINGS.get(section).formatted("UTC"))
                                .err())
                        .as("%s with %s", row.get(0), section)
                        .containsPattern("note: " + section + "\\S* is not used, since ");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"plan", "replay", "demo"})
    void settingsThatAreUsedGetNoNote(String command) throws IOException {
        assertThat(run(command, "planning: {k: 2}\napproval: {tiles: {url: none}}")
                        .err())
                .doesNotContain("is not used");
    }

    private static List<String> marked(String mark, List<String> row) {
        return SECTIONS.stream()
                .filter(section -> row.get(TABLE.get(0).indexOf(section)).equals(mark))
                .toList();
    }

    /** The demo is given no storm, so that it ends before it starts a server. */
    private Outcome run(String command, String yaml) throws IOException {
        Path tickets = folder.resolve("tickets.csv");
        Path crews = folder.resolve("crews.csv");
        var words = new ArrayList<Object>(List.of(command));
        words.addAll(
                switch (command) {
                    case "demo" -> List.of("--port", 0, "--storm", folder.resolve("nowhere"));
                    case "plan" -> List.of("--tickets", tickets, "--crews", crews);
                    case "replay" -> List.of("--tickets", tickets, "--crews", crews, "--out", folder.resolve("out"));
                    case "roster" -> List.of(crews);
                    case "dead-letters" -> List.of("resend", 0);
                    case "audit" -> List.of("verify");
                    default -> List.of();
                });
        // Were a command to go on regardless, it would find no broker to call.
        String noBroker = yaml.startsWith("kafka") ? "" : "\nkafka: {servers: none}";
        words.addAll(List.of(
                "--config",
                Files.writeString(folder.resolve("given.yaml"), yaml + (command.equals("demo") ? "" : noBroker))));
        return Outcome.of(words.toArray());
    }
}
