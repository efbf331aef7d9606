package io.firstlook.oms.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.planner.model.Position;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoordinatesTest {
    private static final Position DES_MOINES = new Position(41.58596, -93.62385);

    private static Optional<Position> read(String geometry, String crs) {
        return new Coordinates(crs).ofGeometry(new Row(Map.of("geom", geometry)), "geom");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0101000020236900000000000000581B410000000018905141 |
            {"wkb":"AQEAAAAAAAAAAFgbQQAAAAAYkFFB","srid":26915} |
            I2kAAAEBAAAAAAAAAABYG0EAAAAAGJBRQQ== |
            SRID=26915;POINT Z (448000 4604000 270) | EPSG:3437
            SRID=990001;POINT(448000 4604000) | EPSG:26915
            (448000,4604000) | EPSG:26915
            SRID=4326;POINT(-93.62385 41.58596) | EPSG:26915
            SRID=26915;POLYGON((447990 4603990, 448010 4603990, 448010 4604010, 447990 4604010, 447990 4603990)) |
            {"type":"Point","coordinates":[-93.62385,41.58596]} |
            """)
    void everyFormGivesTheSamePlace(String geometry, String crs) {
        assertThat(read(geometry, crs).orElseThrow().metresTo(DES_MOINES)).isLessThan(5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "POINT EMPTY", "POINT(0 0)", "0101000000000000000000F87F000000000000F87F"})
    void emptyPointIsNoPosition(String geometry) {
        assertThat(read(geometry, null)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Elm Street                        | which is no geometry
            01010000                          | which is no geometry
            0102000000FFFFFF7F                | which is no geometry
            {"wkb":"?"}                       | which is no geometry
            {"type":"Point"}                  | which is no geometry
            SRID=990001;POINT(448000 4604000) | Describe it in oms.mapping.crs
            POINT(448000 4604000)             | 4604000
            SRID=5880;POINT(5000000 8000000)  | whose projection
            """)
    void badGeometrySaysWhatIsWrong(String geometry, String fault) {
        assertThatThrownBy(() -> read(geometry, null))
                .isInstanceOf(Unreadable.class)
                .hasMessageContaining(fault);
    }

    @Test
    void projectedSystemDoesNotStandInForDegreesThatCannotBeConverted() {
        assertThatThrownBy(() -> read("SRID=4600;POINT(-63.05 18.22)", "EPSG:26915"))
                .hasMessageContaining("+towgs84");
    }
}
