package io.firstlook.files.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.planner.model.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectionTest {
    /** The coordinates are those that PROJ 9.9 gives for these places. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            102631 | 2105111.2 | 1969813.9 | 57.193000 | -136.596000
            102121 | 1352796.2 | 1504519.7 | 44.673500 | -87.104000
            102122 | 412330.4 | 458579.4 | 44.673500 | -87.104000
            26731  | 2105130.1 | 1970360.1 | 57.193000 | -136.596000
            3371   | 458882.9 | 5745314.3 | 51.857500 | 176.400000
            5514   | -621651.3 | -1154425.9 | 49.228500 | 16.278000
            3078   | 412333.1 | 458578.5 | 44.673500 | -87.104000
            8065   | 247510.7 | 680226.0 | 31.920500 | -111.118000
            3031   | -866017.8 | 1191971.3 | -76.500000 | -36.000000
            3395   | -4007501.7 | -686920.3 | -6.200000 | -36.000000
            2056   | 2625338.6 | 1173252.4 | 46.710000 | 7.770000
            """)
    void placeIsWhereProjPutsIt(String code, double x, double y, double lat, double lon) {
        assertThat(Projection.of(code).toPosition(x, y).metresTo(new Position(lat, lon)))
                .isLessThan(10);
    }

    /** Proj4J puts each of these from 28 m to 10,000 km away from where PROJ does. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            102005                                  | projection
            5880                                    | projection
            3994                                    | projection
            +lat_ts=42 +proj=merc +datum=WGS84      | projection
            102018                                  | projection
            29873                                   | projection
            +proj=omerc +lat_0=45 +alpha=20         | projection
            3140                                    | +to_meter
            4807                                    | definition
            26591                                   | definition
            31281                                   | definition
            24047                                   | definition
            3844                                    | definition
            EPSG:6991                               | definition
            """)
    void systemThatWouldComeOutWrongIsRefused(String system, String cause) {
        assertThatThrownBy(() -> Projection.of(system)).hasMessageContainingAll(system, cause, "Give ");
    }

    @Test
    void shiftOfTheUsersOwnIsTrusted() {
        var own = Projection.of("+proj=utm +zone=47 +ellps=evrst30 +towgs84=210,814,289");

        assertThat(own.toPosition(500_000, 1_500_000).lat()).isBetween(13.5, 13.6);
    }

    @Test
    void krovakThatCountsSouthAndWestIsRefused() {
        assertThatThrownBy(() -> Projection.of("EPSG:5513").toPosition(1_160_000, 598_000))
                .hasMessageContaining("negative");
    }
}
