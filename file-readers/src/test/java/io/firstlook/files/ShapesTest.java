package io.firstlook.files;

import static io.firstlook.files.Sample.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.files.table.ReadOptions;
import io.firstlook.files.table.SetAside;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapesTest {
    private static final Position SITE = new Position(43.01, -72);
    private static final String SQUARE = "[[-72.01,43],[-72.01,43.02],[-71.99,43.02],[-71.99,43],[-72.01,43]]";

    private static StormInput json(String text) {
        return read(text.replace("SQUARE", SQUARE).replace('\'', '"'));
    }

    private static ReadOptions crs(String crs) {
        return new ReadOptions(List.of(), null, null, null, List.of(), crs);
    }

    private static void assertIsAt(Position site, StormInput storm) {
        assertThat(storm.ticketsSetAside()).isEmpty();
        assertThat(storm.tickets()).hasSize(1);
        assertThat(storm.tickets().get(0).position().metresTo(site)).isLessThan(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'geometry':{'type':'GeometryCollection','geometries':[{'type':'LineString','coordinates':[[-72,42],[-72,43]]},{'type':'Point','coordinates':[-72,43.01]}]}",
                "'geometry':{'type':'GeometryCollection','geometries':[{'type':'Polygon','coordinates':[SQUARE]}]}",
                "'geometry':{'type':'MultiPolygon','coordinates':[[[[-73,43],[-73,43.001],[-73.001,43],[-73,43]]],[SQUARE]]}",
                "'geometry':{'type':'MultiPoint','coordinates':[[-72,43],[-72,43.01],[-72,43.05]]}",
                "'geometry':{'type':'LineString','coordinates':[[-72,43],[-72,43.001],[-72,43.02]]}",
                "'geometry':{'rings':[SQUARE]}",
                "'geometry':{'paths':[[[-72,43],[-72,43.02]]]}",
                "'geometry':{'curvePaths':[[[-72,43],{'c':[[-72,43.02],[-72,43.01]]}]]}",
                "'geometry':{'points':[[-72,43.01]]}",
                "'geometry':{'xmin':-72.01,'ymin':43,'xmax':-71.99,'ymax':43.02}",
                "'geometry':{'x':-8015003.3,'y':5313494.1,'spatialReference':{'wkid':102100}}",
                "'geom':{'a':['_p~iF~ps|U_ulLnnqC'],'p':['okoeG~nmvL']}",
                "'Coordinates':null,'Areas':[{'Center':{'lat':43.01,'lng':-72}}]",
                "'crew':{'lat':42,'lon':-71},'site':{'meter':{'Latitude':'43.01','Longitude':'-72'}}",
                "'substation':{'lat':42,'lon':-71},'polygon':SQUARE",
                "'position':[43.01,-72.0]",
                "'coordinates':[-72,43.01]",
                "'lat':43.01,'lon':-72,'geometry':{'type':'LineString','coordinates':[[-72,42],[-72,43]]}"
            })
    void recordLiesWhereItsShapeDoes(String shape) {
        assertIsAt(SITE, json("[{'id':'T1','customers':6," + shape + "}]"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "POLYGON ((-72.01 43, -72.01 43.02, -71.99 43.02, -71.99 43, -72.01 43))",
                "GEOMETRYCOLLECTION(LINESTRING(-72 42, -72 43), POINT(-72 43.01))",
                "SRID=3857;POINT(-8015003.3 5313494.1)",
                "0101000020E610000000000000000052C0E17A14AE47814540",
                "{\"type\":\"Point\",\"coordinates\":[-72,43.01]}",
                "okoeG~nmvL"
            })
    void cellMayHoldAShape(String cell) {
        assertIsAt(SITE, read("id,customers,geom\nT1,6,\"" + cell.replace("\"", "\"\"") + "\""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"POLYGON((1 2, 3", "POINT EMPTY", "okoeG~nmvLo", "okoeG~nmvL?", "{", "LINESTRING(NaN 1, 2 2)"})
    void brokenShapeSetsItsRowAside(String cell) {
        assertThat(read("id\tcustomers\tgeom\nT1\t6\t" + cell).ticketsSetAside())
                .singleElement()
                .extracting(SetAside::reason)
                .asString()
                .contains("has no position");
    }

    @Test
    void collectionsWithoutEndSetTheirRowAside() {
        assertThat(read("id,customers,geom\nT1,6," + "GEOMETRYCOLLECTION(".repeat(100_000))
                        .ticketsSetAside())
                .hasSize(1);
    }

    @Test
    void areaAroundALakeDoesNotLieInTheLake() {
        String shore = "[[-72.1,42.91],[-72.1,43.11],[-71.9,43.11],[-71.9,42.91],[-72.1,42.91]]";

        Position site = json("[{'id':'T1','customers':6,'geometry':{'rings':[SQUARE," + shore + "]}}]")
                .tickets()
                .get(0)
                .position();

        assertThat(Math.abs(site.lon() - SITE.lon())).isStrictlyBetween(0.01, 0.1);
        assertThat(site.lat()).isStrictlyBetween(42.91, 43.11);
    }

    @Test
    void eachRecordKeepsItsPositionWhereItLikes() {
        StormInput storm = json("""
                [{'id':'A','customers':1,'location':'Elm St','latitude':43.01,'longitude':-72},
                 {'id':'B','customers':1,'location':'Oak St','areas':[{'lat':43.01,'lng':-72}]}]""");

        assertThat(storm.tickets()).extracting(Ticket::position).containsExactly(SITE, SITE);
        assertThat(storm.tickets().get(1).details()).containsEntry("address", "Oak St");
        assertThat(storm.notes()).anyMatch(note -> note.contains("the position in 'areas'"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"'desc':{'cust_a':{'val':6}}", "'impact':{'now':{'customersOut':6}}"})
    void countMayBeNested(String count) {
        assertThat(json("[{'id':'K1'," + count + ",'geom':{'p':['okoeG~nmvL']}}]")
                        .tickets())
                .extracting(Ticket::customers)
                .containsExactly(6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'spatialReference':{'wkid':102100},'features':[{'attributes':{'FID':1,'customers':6,'X':900000,'Y':180000},'geometry':{'x':-8015003.3,'y':5313494.1}}]}",
                "{'crs':{'properties':{'name':'urn:ogc:def:crs:EPSG::3857'}},'features':[{'type':'Feature','id':1,'properties':{'customers':6},'geometry':{'type':'Point','coordinates':[-8015003.3,5313494.1]}}]}",
                "{'spatialReference':{'wkid':102100.0},'outages':[{'id':1,'customers':6,'x':-8015003.3,'y':5313494.1}]}",
                "{'spatialReference':{'wkt':'PROJCS[UNIT[AUTHORITY[\\'EPSG\\',\\'9001\\']],AUTHORITY[\\'EPSG\\',\\'3857\\']]'},'outages':[{'id':1,'customers':6,'x':-8015003.3,'y':5313494.1}]}",
                "{'crs':'EPSG:3857','outages':[{'id':1,'customers':6,'x':-8015003.3,'y':5313494.1}]}"
            })
    void projectionThatTheFileNamesGoesBeforeTheOption(String file) {
        assertIsAt(SITE, read(crs("EPSG:3437"), file.replace('\'', '"'), Sample.CREWS));
    }

    /** New Hampshire's plane starts at 42.5 N, 71°40' W. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EPSG:3437   | 984250
            epsg:3437   | 984,250
            32110       | 300 000,0
            ESRI:102710 | 984250
            """)
    void optionProjectsTheTicketsAndLeavesCrewsInDegrees(String code, String easting) {
        StormInput storm = read(crs(code), "id;easting;northing;customers\nT1;" + easting + ";0;6", Sample.CREWS);

        assertIsAt(new Position(42.5, -71.666667), storm);
        assertThat(storm.crews().get(0).anchor().position()).isEqualTo(new Position(42.9, -72.2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"(8,015,003.3)", "8015003.3-"})
    void projectedCoordinateMayHaveAnAccountantsMinus(String x) {
        assertIsAt(SITE, read(crs("3857"), "id|x|y|customers\nT1|" + x + "|5313494.1|6", Sample.CREWS));
    }

    /** The coordinates are those that PROJ 9.1 gives for these places; for Toronto, with EPSG's shift for Ontario. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EPSG:32010  | 335599.42   | 157319.35  | 42.93 | -72.28
            ESRI:32010  | 335599.42   | 157319.35  | 42.93 | -72.28
            EPSG:32040  | 3151640.76  | 718312.82  | 29.76 | -95.37
            EPSG:26745  | 1927567.50  | 200238.98  | 34.05 | -118.24
            EPSG:32048  | 1631134.08  | 226168.01  | 47.61 | -122.33
            EPSG:26734  | 518018.85   | 2638091.03 | 61.22 | -149.90
            EPSG:26717  | 630627.71   | 4834056.00 | 43.65 | -79.38
            EPSG:4267   | -118.239109 | 34.049992  | 34.05 | -118.24
            """)
    void nad27IsShiftedOntoWgs84(String code, String x, String y, double lat, double lon) {
        StormInput storm =
                read(crs(code), "id,x,y,customers\nT1," + x + "," + y + ",6", "id,lat,lon\nC1," + lat + "," + lon);

        assertThat(storm.tickets().get(0).position().metresTo(new Position(lat, lon)))
                .isLessThan(12);
    }

    @Test
    void degreesAreShiftedIfTheFileNamesAnOldDatum() {
        StormInput storm =
                read("id,customers,geom\nT1,6,SRID=4267;POINT(-118.239109 34.049992)", "id,lat,lon\nC1,34,-118");

        assertThat(storm.tickets().get(0).position().metresTo(new Position(34.05, -118.24)))
                .isLessThan(12);
    }

    @Test
    void degreesAreShiftedIfTheirDatumIsOnlyDrawnOnAModernEllipsoid() {
        StormInput storm = read("id,customers,geom\nT1,6,SRID=4121;POINT(23.616310 37.897399)", "id,lat,lon\nC1,38,24");

        assertThat(storm.tickets().get(0).position().metresTo(new Position(37.9000, 23.6180)))
                .isLessThan(12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"SRID=4600;POINT(-63.05 18.22)", "SRID=2000;POINT(288000 2014000)"})
    void shapeInADatumWithNoKnownShiftIsSetAside(String shape) {
        StormInput storm = read("id,customers,geom\nT1,6," + shape, "id,lat,lon\nC1,18.2,-63");

        assertThat(storm.ticketsSetAside())
                .singleElement()
                .satisfies(row -> assertThat(row.reason()).contains("+towgs84", "--crs"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"EPSG:2000", "+proj=utm +zone=18 +ellps=clrk66 +nadgrids=@conus"})
    void datumWithNoKnownShiftIsRefused(String system) {
        assertThatThrownBy(() -> crs(system)).hasMessageContaining("+towgs84");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "+proj=merc +a=6378137 +b=6378137",
                "+proj=utm +zone=18 +ellps=GRS80",
                "+proj=utm +zone=18 +ellps=clrk66 +towgs84=0,0,0"
            })
    void systemThatNeedsNoShiftIsAccepted(String system) {
        assertThat(crs(system).crs()).isEqualTo(system);
    }

    @Test
    void countFromAnotherObjectIsNoted() {
        assertThat(json("[{'id':'T1','region':{'customers':6},'lat':43,'lon':-72}]")
                        .notes())
                .anyMatch(note -> note.contains("customers is read from 'region.customers'"));
    }

    @Test
    void unknownProjectionIsNamed() {
        assertThatThrownBy(() -> crs("EPSG:99")).hasMessageStartingWith("--crs is 'EPSG:99', an unknown");
        assertThat(read("id,customers,geom\nT1,6,SRID=999999;POINT(984250 0)")
                        .ticketsSetAside()
                        .get(0)
                        .reason())
                .contains("999999, is unknown", "--crs");
    }
}
