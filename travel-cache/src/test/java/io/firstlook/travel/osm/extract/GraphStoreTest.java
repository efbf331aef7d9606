package io.firstlook.travel.osm.extract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.GraphHopper;
import com.graphhopper.config.Profile;
import com.graphhopper.util.GHUtility;
import com.graphhopper.util.Helper;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.travel.Leg;
import io.firstlook.travel.Configured;
import io.firstlook.travel.Storms;
import io.firstlook.travel.TravelService;
import io.firstlook.travel.osm.Sketch;
import io.firstlook.travel.osm.Town;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
    void graphOfTheFirstReleaseIsImportedAgainAndLeftForThatRelease() throws IOException {
        Path map = Town.writeTo(folder.resolve("town.osm"));
        open(map);
        Path present = graphs().get(0);
        Helper.removeDir(present.toFile());
        Path old = Path.of(present.toString().replace(TruckProfile.FORMAT, "car1-gh11"));
        new GraphHopper()
                .setOSMFile(map.toString())
                .setGraphHopperLocation(old.toString())
                .setEncodedValuesString("car_access, car_average_speed")
                .setProfiles(new Profile("car").setCustomModel(GHUtility.loadCustomModelFromJar("car.json")))
                .importAndClose();

        assertThat(metresAcross(map, Town.place(2200, 1000), Town.place(3200, 1000)))
                .isCloseTo(2200, within(2));
        assertThat(graphs()).containsExactlyInAnyOrder(old, present);
    }

    /** Each is one street, 1 km long. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "<way id='1'><nd ref='1'/><nd ref='2'/>STREET</way><node id='2' EAST/><node id='1' WEST/>",
                "<node id='1' WEST/><node id='2' EAST/><way id='1'><nd ref='1'/><nd ref='2'/>STREET</way><node id='1' WEST/>",
                "<way id='1'><bounds minlat='0'/><nd ref='1' WEST/><nd ref='2' EAST/>STREET</way>",
                "<node id='1' WEST/><node id='2' EAST/><way id='1'><center WEST/><nd ref='1'/><nd ref='2'/>STREET</way>",
                "<node id='-1' WEST/><node id='1' EAST/><way id='-1'>STREET<nd ref='-1'/><nd ref='1'/></way>"
            })
    void xmlAsOverpassAndEditorsWriteItIsRead(String elements) throws IOException {
        Path file = Files.writeString(folder.resolve("street.osm"), xmlOf(elements));

        assertThat(metresAcross(file, Town.place(0, 0), Town.place(1000, 0))).isCloseTo(1000, within(1));
        assertThat(graphs().get(0).resolve("sorted.osm")).doesNotExist();
    }

    @Test
    void unsortedFileKeepsItsGatesAndRestrictionsWhenCompressed() throws IOException {
        var sketch = new Sketch()
                .way(Sketch.ONE_WAY, 0, 0, 200, 0)
                .street(200, 0, 200, 200)
                .way(Sketch.ONE_WAY, 200, 0, 1000, 0, 1000, 200, 200, 200)
                .street(200, 200, 0, 200, 0, 0)
                .node("barrier=gate", 1000, 0)
                .restriction("no_left_turn", 1, 200, 0, 2);
        List<String> elements = new ArrayList<>(sketch.elements());
        Collections.reverse(elements);
        elements.add(
                0,
                elements.stream()
                        .filter(each -> each.contains("gate"))
                        .findAny()
                        .orElseThrow()
                        .replaceAll("<tag.*/>", ""));
        Path file = folder.resolve("reversed.osm.gz");
        try (var out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(xmlOf(String.join("", elements)).getBytes(UTF_8));
        }

        Leg.Drivable leg = legAcross(file, Town.place(100, 0), Town.place(200, 100));

        assertThat(leg.metres()).isCloseTo(2000, within(2));
        assertThat(leg.caveat()).isEqualTo("through a gate");
    }

    @Test
    void outsideEntityIsNotRead() throws IOException {
        Path outside = Files.writeString(folder.resolve("way.txt"), "<tag k='highway' v='residential'/>");
        Path file = Files.writeString(
                folder.resolve("street.osm"),
                "<!DOCTYPE osm [<!ENTITY tags SYSTEM '" + outside.toUri() + "'>]>"
                        + xmlOf(
                                "<node id='1' WEST/><node id='2' EAST/><way id='1'><nd ref='1'/><nd ref='2'/>&tags;</way>"));

        assertThatThrownBy(() -> open(file)).hasMessageContaining("cannot be read as OpenStreetMap roads");
    }

    @Test
    void nodeWithNoIdIsRefusedButARelationsOutlineNeedsNone() throws IOException {
        String street = "<way id='1'><nd ref='1' WEST/><nd ref='2' EAST/>STREET</way>";
        String outline = "<relation id='1'><member type='way' ref='1' role=''><nd WEST/></member>STREET</relation>";

        Path sound = Files.writeString(folder.resolve("sound.osm"), xmlOf(outline + street));
        Path broken = Files.writeString(folder.resolve("broken.osm"), xmlOf(street + "<node WEST/>"));

        assertThat(metresAcross(sound, Town.place(0, 0), Town.place(1000, 0))).isCloseTo(1000, within(1));
        assertThatThrownBy(() -> open(broken)).hasMessageContaining("stands where an id should");
    }

    @Test
    void outlineThatOverpassCutAtItsBoxIsRead() throws IOException {
        String street = "<way id='1'><nd ref='1' WEST/><nd ref='2' EAST/>STREET</way>";
        String outline =
                "<relation id='1'><member type='way' ref='1' role=''><nd WEST/><nd/></member>STREET</relation>";

        Path file = Files.writeString(folder.resolve("cut.osm"), xmlOf(outline + street));

        assertThat(metresAcross(file, Town.place(0, 0), Town.place(1000, 0))).isCloseTo(1000, within(1));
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

    private static String xmlOf(String elements) {
        return "<osm version='0.6'><note>An extract</note>"
                + elements.replace("STREET", "<tag k='highway' v='residential'/>")
                        .replace("WEST", Sketch.attributesOf(Town.at(0, 0)))
                        .replace("EAST", Sketch.attributesOf(Town.at(1000, 0)))
                + "</osm>";
    }

    private int metresAcross(Path roads, Place from, Place to) {
        return legAcross(roads, from, to).metres();
    }

    private Leg.Drivable legAcross(Path roads, Place from, Place to) {
        try (var service = TravelService.open(Configured.osm(roads, folder.resolve("graphs")))) {
            return (Leg.Drivable) service.exact().leg(from, to);
        }
    }

    private void open(Path roads) {
        progress.clear();
        TravelService.open(
                        Configured.osm(roads, folder.resolve("graphs")),
                        InstantSource.system(),
                        null,
                        new SimpleMeterRegistry(),
                        progress::add)
                .close();
    }

    private List<Path> graphs() throws IOException {
        try (Stream<Path> kept = Files.list(folder.resolve("graphs"))) {
            return kept.filter(each -> !each.toString().contains("-streets")).toList();
        }
    }
}
