package io.firstlook.commands.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.yaml.snakeyaml.Yaml;

/** Holds {@code examples/firstlook.yaml}, which is the manual's list of settings, to the settings that there are. */
class SettingsReferenceTest {
    private static final Path REFERENCE = Path.of(System.getProperty("firstlook.root"), "examples", "firstlook.yaml");
    private static final Path RELEASES = Path.of(System.getProperty("firstlook.root"), "compatibility");
    private static final Set<String> SETTINGS = SettingNames.paths(ConfigFile.Sections.class)
            .filter(path -> path.contains("."))
            .map(SettingsReferenceTest::firstOfItsShape)
            .collect(Collectors.toSet());

    @Test
    void settingsInForceAreTheDefaults() {
        assertThat(ConfigFile.read(REFERENCE, Map.of(), EnumSet.allOf(ConfigFile.Section.class)))
                .usingRecursiveComparison()
                .ignoringFields("territories")
                .isEqualTo(Configuration.DEFAULTS);
    }

    @Test
    void everySettingIsShownAndNoOther() throws IOException {
        assertThat(shownIn(REFERENCE)).hasSameElementsAs(SETTINGS);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void everySettingThatAReleaseShowedIsStillOne(String release) throws IOException {
        Path reference = RELEASES.resolve(release).resolve("firstlook.yaml");

        assertThat(shownIn(reference)).isNotEmpty().isSubsetOf(SETTINGS);
        assertThatNoException()
                .isThrownBy(() -> ConfigFile.read(reference, Map.of(), EnumSet.allOf(ConfigFile.Section.class)));
    }

    /** The first had no such list, and {@link ReleasedConfigurationTest} stands in for it. */
    static Stream<String> releases() throws IOException {
        return Files.readAllLines(RELEASES.resolve("releases.txt")).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(" ", 2)[0])
                .skip(1);
    }

    private static List<String> shownIn(Path reference) throws IOException {
        // A setting that is commented out has no space after its #.
        Object uncommented = new Yaml().load(Files.readString(reference).replaceAll("(?m)^( *)#(?=\\S)", "$1"));
        return paths("", uncommented, SETTINGS).toList();
    }

    /** Settings that share a record are shown once. */
    private static String firstOfItsShape(String path) {
        return path.replaceFirst("^awcs\\.[^.]+", "awcs.<id>")
                .replaceFirst("^awcs\\.<id>\\.planning\\.", "planning.")
                .replaceFirst("^oms\\.rest\\.(crews|assignments)\\.", "oms.rest.tickets.")
                .replaceFirst("^oms\\.rest\\.(assign|unassign)\\.", "oms.rest.line.");
    }

    /** Stops at a setting with none below it, since the keys of its value are the user's own. */
    private static Stream<String> paths(String prefix, Object value, Set<String> settings) {
        String below = firstOfItsShape(prefix);
        if (!(value instanceof Map<?, ?> entries) || settings.stream().noneMatch(path -> path.startsWith(below))) {
            return Stream.empty();
        }
        return entries.entrySet().stream().flatMap(entry -> {
            String path = prefix + entry.getKey();
            boolean isSetting = !prefix.isEmpty() && !prefix.equals("awcs.");
            return Stream.concat(
                    isSetting ? Stream.of(firstOfItsShape(path)) : Stream.empty(),
                    paths(path + ".", entry.getValue(), settings));
        });
    }
}
