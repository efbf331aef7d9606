package io.firstlook.system.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.commands.config.ConfigFile;
import io.firstlook.commands.config.Configuration;
import io.firstlook.commands.run.ProcessSetup;
import io.firstlook.commands.run.ServiceRole;
import io.firstlook.system.LiveStack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The console's process is not given Google's key, and no allocator runs, so nothing is bought. */
class BasemapIT {
    private static final String FILE = """
            approval:
              tiles: {url: "https://tiles.utility.example/{z}/{x}/{y}.png", credit: Our GIS}
            travel:
              provider: google
              osm: {roads: "%s", graphs: "%s"}
              google: {key: "${GOOGLE_KEY}", third-party-basemap: %s}
            """;

    private static final String TOWN = """
            <osm><node id="1" lat="42.9" lon="-72.3"/><node id="2" lat="42.9" lon="-72.2"/>
            <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way></osm>""";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void googlesTimesAreShownOnAnotherVendorsMapOnlyIfTheLicenceAllowsIt(boolean allowed) throws IOException {
        Path roads = Files.writeString(folder.resolve("town.osm"), TOWN);
        Path file = Files.writeString(folder.resolve("firstlook.yaml"), FILE.formatted(roads, folder, allowed));
        Configuration read = ConfigFile.read(file, Map.of(), ServiceRole.sectionsOf(Set.of(ServiceRole.APPROVAL)));

        try (var stack = LiveStack.builder()
                .only(ServiceRole.APPROVAL)
                .setup(own -> onServersOf(own, read))
                .start()) {
            JsonNode console = stack.http().get("/api/v1/console").json();
            assertThat(console.hasNonNull("tiles")).isEqualTo(allowed);
            assertThat(console.hasNonNull("streets")).isEqualTo(allowed);
        }
    }

    @Test
    void consoleOnAMachineWithoutTheExtractStartsWithNoStreets() {
        try (var stack = LiveStack.builder()
                .only(ServiceRole.APPROVAL)
                .yaml("travel: {osm: {roads: '" + folder.resolve("elsewhere.osm.pbf") + "'}}")
                .start()) {
            await().until(() -> !stack.http().get("/api/v1/console").json().has("streets"));
        }
    }

    private static ProcessSetup onServersOf(ProcessSetup stack, Configuration read) {
        Configuration own = stack.config();
        return ProcessSetup.of(
                new Configuration(
                        own.kafka(),
                        own.oms(),
                        own.allocator(),
                        read.approval().withPort(own.approval().port()),
                        read.travel(),
                        own.territories(),
                        own.planning(),
                        own.planningByAwc()),
                stack.roles());
    }
}
