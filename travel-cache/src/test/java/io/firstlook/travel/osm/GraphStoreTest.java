package io.firstlook.travel.osm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.travel.Configured;
import io.firstlook.travel.Storms;
import io.firstlook.travel.TravelService;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphStoreTest {
    @TempDir
    Path folder;

    private final List<String> progress = new ArrayList<>();

    @Test
    void fileIsImportedOnceAndAgainWhenItChanges() throws IOException {
        Path map = Town.writeTo(folder.resolve("town.osm"));

        open(map);
        assertThat(progress).first().asString().startsWith("Importing town.osm");

        open(map);
        assertThat(progress).isEmpty();

        Files.writeString(map, Files.readString(map).replace("residential", "tertiary"));
        open(map);
        assertThat(progress).isNotEmpty();
    }

    @Test
    void damagedGraphIsImportedAgain() throws IOException {
        Path map = Town.writeTo(folder.resolve("town.osm"));
        open(map);
        Files.writeString(graphs().get(0).resolve("edges"), "half a file");

        open(map);

        assertThat(progress).isNotEmpty();
        assertThat(graphs()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "empty.osm.pbf, ''",
        "page.osm.pbf,  <html>Not Found</html>",
        "no-roads.osm,  <osm version=\"0.6\"><node id=\"1\" lat=\"1\" lon=\"1\"/></osm>"
    })
    void fileThatHoldsNoRoadsIsRefusedByNameAndLeavesNothingBehind(String name, String contents) throws IOException {
        Path file = Files.writeString(folder.resolve(name), contents);

        assertThatThrownBy(() -> open(file))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll(name, "Give a whole .osm.pbf extract");
        assertThat(graphs()).isEmpty();
    }

    @Test
    void downloadThatBrokeOffIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(Storms.shared("roads/andorra.osm.pbf"));
        Path cut = Files.write(folder.resolve("cut.osm.pbf"), Arrays.copyOf(whole, whole.length * 9 / 10));

        assertThatThrownBy(() -> open(cut)).hasMessageContaining("cannot be read as OpenStreetMap roads");
    }

    @Test
    void missingFileAndUnusableFolderAreNamed() throws IOException {
        assertThatThrownBy(() -> open(folder.resolve("absent.osm.pbf")))
                .hasMessageContaining("there is no road file at");

        Files.writeString(folder.resolve("graphs"), "a file where the folder should be");
        Path map = Town.writeTo(folder.resolve("town.osm"));
        assertThatThrownBy(() -> open(map)).hasMessageContaining("travel.osm.graphs");
    }

    private void open(Path roads) {
        progress.clear();
        TravelService.open(
                        Configured.osm(roads, folder.resolve("graphs")), null, new SimpleMeterRegistry(), progress::add)
                .close();
    }

    private List<Path> graphs() throws IOException {
        try (Stream<Path> kept = Files.list(folder.resolve("graphs"))) {
            return kept.toList();
        }
    }
}
