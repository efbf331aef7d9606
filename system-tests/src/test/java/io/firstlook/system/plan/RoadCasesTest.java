package io.firstlook.system.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.system.Outcome;
import io.firstlook.system.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small maps on which routers are known to send the wrong crew, or none. */
class RoadCasesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "private-drive-across-river, SAMEBANK, 4.6, 6.2, by a private road",
        "gated-district, C1, 1.6, 3.2, through a gate",
        "tunnel-snap, C1, 1.0, 2.0, away",
        "short-ferry, C1, 2.2, 12.2, by ferry",
        "turn-restriction, C1, 14.0, 15.6, away",
        "unsorted-osm, C1, 3.0, 3.3, away",
        "horseshoe-shore-road, SAMESIDE, 3.6, 10.5, 600 m from the road",
        "multipolygon-lake, SAMESIDE, 3.6, 10.5, 600 m from the road",
        "low-bridge, EAST, 4.0, 4.4, away",
        "seasonal-closure, EAST, 4.0, 4.4, away",
        "impassable, EAST, 4.0, 4.4, away",
        "reversible, EAST, 4.0, 4.4, away",
        "ford-unmentioned, WEST, 2.0, 2.2, through a ford",
        "two-way-circle, C, 2.23, 2.5, away"
    })
    void rightCrewGoesByTheRightRoad(String name, String crew, double km, double minutes, String words)
            throws IOException {
        Printed plan = plan(name, "");

        JsonNode stop = plan.json().findParent("travel_km");
        assertThat(plan.stopsOf(crew)).hasSize(1);
        assertThat(stop.path("travel_source").asText()).isEqualTo("osm");
        assertThat(stop.path("travel_km").asDouble()).isCloseTo(km, within(0.05));
        assertThat(stop.path("travel_minutes").asDouble()).isCloseTo(minutes, within(0.06));
        assertThat(stop.path("why").asText()).contains(words);
    }

    @Test
    void driveOfSevenHoursIsNotFittedIntoWhatIsLeftOfAShift() throws IOException {
        Printed plan = plan("over-three-hours", "");

        assertThat(plan.stopsOf("C1")).isEmpty();
        assertThat(plan.json().at("/unassigned/0/reason").asText()).contains("shift");
    }

    @Test
    void optionAndSettingEachCloseTheFerries() throws IOException {
        assertThat(Stream.of(plan("short-ferry", "", "--no-ferries"), plan("short-ferry", ", ferries: false")))
                .allSatisfy(plan -> assertThat(
                                plan.json().at("/unassigned/0/reason").asText())
                        .endsWith("ferries are closed"));
    }

    @Test
    void seasonGoesByTheStormsDateAndNotByTodays() throws IOException {
        assertThat(plan("seasonal-closure", "", "--now=2026-01-15T13:00:00Z").stopsOf("EAST"))
                .hasSize(1);
        assertThat(plan("seasonal-closure", "", "--now=2026-07-15T13:00:00Z").stopsOf("WEST"))
                .hasSize(1);
    }

    @Test
    void truckThatIsSetLowEnoughGoesUnderTheBridge() throws IOException {
        assertThat(plan("low-bridge", ", truck: {height-metres: 1.6}").stopsOf("WEST"))
                .hasSize(1);
    }

    @Test
    void stopWithNoAddressIsNearItsStreet() throws IOException {
        Files.writeString(folder.resolve("tickets.csv"), "id,lat,lon,customers\nT1,42.9003,-72.29,5\n");
        Files.writeString(folder.resolve("crews.csv"), "id,lat,lon\nC1,42.9,-72.3\n");
        Files.writeString(folder.resolve("roads.osm"), """
                <osm><node id="1" lat="42.9" lon="-72.3"/><node id="2" lat="42.9" lon="-72.28"/>
                <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/><tag k="name" v="Elm Street"/></way></osm>""");

        assertThat(plan(folder, "").json().findValuesAsText("address")).containsExactly("near Elm Street");
    }

    private Printed plan(String name, String moreSettings, String... options) throws IOException {
        return plan(SharedData.at("cases/roads/" + name), moreSettings, options);
    }

    private Printed plan(Path inputs, String moreSettings, String... options) throws IOException {
        Path config = Files.writeString(
                folder.resolve("firstlook.yaml"), "travel: {osm: {graphs: graphs" + moreSettings + "}}");
        Stream<Object> usual = Stream.of(
                "plan",
                "--format=json",
                "--config=" + config,
                "--tickets=" + inputs.resolve("tickets.csv"),
                "--crews=" + inputs.resolve("crews.csv"),
                "--roads=" + inputs.resolve("roads.osm"));
        return Printed.by(Outcome.of(Stream.concat(usual, Stream.of(options)).toArray()));
    }
}
