package io.firstlook.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.files.table.ReadOptions;
import io.firstlook.files.table.SetAside;
import io.firstlook.files.territory.Territories;
import io.firstlook.files.territory.Territory;
import io.firstlook.files.text.UnusableFile;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AwcsTest {
    private static final BoundaryFile BOUNDARIES = new BoundaryFile(Sample.file("""
            {"type": "FeatureCollection", "features": [
              {"type": "Feature", "properties": {"name": "Keene"}, "geometry": {"type": "Polygon", "coordinates": [
                [[-73, 42], [-72, 42], [-72, 43], [-73, 43], [-73, 42]], [[-72.6, 42.4], [-72.4, 42.4], [-72.4, 42.6], [-72.6, 42.6]]]}},
              {"type": "Feature", "id": "TOWN", "geometry": {"type": "MultiPolygon", "coordinates": [
                [[[-72.6, 42.4], [-72.4, 42.4], [-72.4, 42.6], [-72.6, 42.6]]]]}}]}"""));
    private static final Position YARD = new Position(42.9, -72.3);
    private static final Territories TERRITORIES = new Territories(List.of(
            new Territory("KEENE", YARD, BOUNDARIES.of("KEENE", true)),
            new Territory("TOWN", null, BOUNDARIES.of("TOWN", true))));

    private static List<String> shares(StormInput storm) {
        return storm.awcs().stream()
                .map(awc -> awc.id()
                        + awc.tickets().stream().map(Ticket::id).toList()
                        + awc.crews().stream().map(Crew::id).toList())
                .toList();
    }

    @Test
    void boundariesPlaceTicketsAndYardsPlaceCrews() {
        StormInput storm = new StormFiles(ReadOptions.DEFAULTS, TERRITORIES)
                .asAt(Sample.file("""
                        id,awc,lat,lon,customers
                        inside,,42.9,-72.9,1
                        enclave,,42.5,-72.5,1
                        sliver,,43.01,-72.5,1
                        named,keene,42.5,-72.5,1
                        nowhere,,45,-72.5,1
                        far,KEENE,45,-72.5,1
                        """), Sample.file("id,awc\nA,Keene\n"), null);

        assertThat(shares(storm)).containsExactly("KEENE[inside, sliver, named][A]", "TOWN[enclave][]");
        assertThat(storm.crews().get(0).anchor().position()).isEqualTo(YARD);
        assertThat(storm.ticketsSetAside()).extracting(SetAside::id).containsExactly("nowhere", "far");
        assertThat(storm.ticketsSetAside().get(1).reason()).contains("222 km outside the KEENE boundary");
    }

    @Test
    void awcIsOneWhateverItsCaseAndSpacingButNumbersStayApart() {
        StormInput storm = Sample.read(
                "id,awc,lat,lon,customers\nT1,north_end,42.9,-72.3,1\nT2,1-11,42.9,-72.3,1\nT3,11-1,42.9,-72.3,1\nT4,,42.9,-72.3,1",
                "id,awc,lat,lon\nA,North End,42.9,-72.3");

        assertThat(shares(storm)).containsExactly("1-11[T2][]", "11-1[T3][]", "North End[T1][A]");
        assertThat(storm.ticketsSetAside()).extracting(SetAside::id).containsExactly("T4");
    }

    @Test
    void ticketsThatNameNoAwcShareOneWithEveryCrew() {
        String tickets = Sample.HEADER + Sample.ROWS;
        String crews = "id,awc,lat,lon\nA,KEENE,42.9,-72.3\n";

        assertThat(shares(Sample.read(tickets, crews))).containsExactly("KEENE[T1, Tö][A]");
        assertThat(shares(Sample.read(tickets, crews + "B,NASHUA,42.7,-71.5"))).containsExactly("ALL[T1, Tö][A, B]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"type":"Point","coordinates":[-72,42]}                                        | no GeoJSON Polygon
            {"type":"Polygon","coordinates":[[[820000,157000],[830000,157000],[0,0]]]}     | EPSG:4326
            {"type":"Polygon","coordinates":[[[-72,42],[-72,43],[-72,44]]]}                | encloses no area
            {"type":"Polygon","coordinates":[[[-72,42],[-72,43]]]}                         | fewer than three corners
            {"type":"Polygon",                                                             | the JSON is broken
            """)
    void unusableBoundaryIsRefusedWithItsCause(String json, String cause) {
        assertThatThrownBy(() -> new BoundaryFile(Sample.file(json)).of("KEENE", false))
                .isInstanceOf(UnusableFile.class)
                .hasMessageContaining(cause);
    }

    @Test
    void sharedBoundaryFileMustNameEachOfItsAwcs() {
        assertThatThrownBy(() -> BOUNDARIES.of("NASHUA", true)).hasMessageContaining("no feature has NASHUA");
    }
}
