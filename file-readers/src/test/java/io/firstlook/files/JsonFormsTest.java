package io.firstlook.files;

import static io.firstlook.files.Sample.assertIsTheSample;
import static io.firstlook.files.Sample.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.firstlook.files.table.SetAside;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonFormsTest {
    private static final String FIRST = "'id':'T1','reported_at':'2025-03-14T18:30:00Z','customers':1250,'type':'FPS1'";
    private static final String SECOND = "'id':'Tö','reported_at':1741978800000,'customers':'4','type':null";

    /** Fills in the two tickets' fields, then lat and lon, for FIELDS, LAT and LON in the form of a record. */
    private static String records(String form, String between) {
        return (form.replace("FIELDS", FIRST).replace("LAT", "42.93").replace("LON", "-72.28")
                        + between
                        + form.replace("FIELDS", SECOND).replace("LAT", "42.95").replace("LON", "-72.3"))
                .replace('\'', '"');
    }

    static List<String> forms() {
        String plain = "{FIELDS,'lat':LAT,'lon':'LON'}";
        String list = "[" + records(plain, ",\n") + "]";
        String feature =
                "{'type':'Feature','id':9,'properties':{FIELDS},'geometry':{'type':'Point','coordinates':[LON,LAT,150]}}";
        String rows = "[\"T1\",1741977000,42.93,-72.28,1250,\"FPS1\"],[\"Tö\",1741978800,42.95,-72.3,4,null]";
        String columns = "[\"id\",\"reported_at\",\"lat\",\"lon\",\"customers\",\"type\"]";
        return List.of(
                list,
                list + "\r\n\032",
                "// from the OMS\n" + list.replace("}]", "},]"),
                "```json\n" + list + "\n```\n",
                records(plain, "\r\n\r\n"),
                records("{FIELDS,'lat':LAT,'lon':LON,'calls':[{'at':1}]}", "\n"),
                records(feature, "\n"),
                "{\"errors\":[],\"result\":{\"count\":2,\"outages\":" + list + "}}",
                "{\"crews\":[{\"id\":\"A\",\"lat\":42.9,\"lon\":-72.2}],\"tickets\":" + list + "}",
                "[" + records("{FIELDS,'location':{'latitude':LAT,'longitude':LON},'crew':{'id':'A'}}", ",") + "]",
                "{\"type\":\"FeatureCollection\",\"features\":[" + records(feature, ",") + "]}",
                "{\"features\":[" + records("{'attributes':{FIELDS},'geometry':{'x':LON,'y':LAT}}", ",") + "]}",
                "{\"T1\":" + records(plain, ",\"Tö\":").replaceAll("\"id\":\"T.\",", "") + "}",
                "[" + columns + "," + rows + "]",
                "{\"columns\":" + columns + ",\"data\":[" + rows + "]}");
    }

    @ParameterizedTest
    @MethodSource("forms")
    void jsonGivesTheSameTicketsAsACleanFile(String json) {
        assertIsTheSample(read(json));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[]", "{\"tickets\": []}", "{\"type\":\"FeatureCollection\",\"features\":[]}"})
    void emptyListIsAQuietDay(String json) {
        assertThat(read(json).tickets()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"errors\":[],\"data\":[{\"ref\":1}]}",
                "{\"items\":[],\"outages\":[{\"ref\":1}]}",
                "{\"error\":\"token expired\"}"
            })
    void answerThatHoldsNoTicketsIsNotTakenForAQuietDay(String json) {
        assertThatThrownBy(() -> read(json)).hasMessageContaining("has no column for lat, lon, customers");
    }

    @Test
    void brokenLineOfJsonLinesSpoilsOnlyItself() {
        StormInput storm = read(records("{FIELDS,'lat':LAT,'lon':LON}", "\n{'id':'T3','lat':4\n"));

        assertThat(storm.tickets()).isEqualTo(Sample.TICKETS);
        assertThat(storm.ticketsSetAside()).extracting(SetAside::row).containsExactly(2);
    }

    @Test
    void documentThatIsCutShortIsRefusedWithItsLine() {
        assertThatThrownBy(() -> read("[\n" + records("{FIELDS,'lat':LAT,'lon':LON}", ",\n")))
                .hasMessageContaining("line 3");
    }

    @Test
    void outageDrawnAsAnAreaLiesAtItsMiddle() {
        StormInput storm = read("""
                {"type":"Feature","id":7,"properties":{"customers":3},
                 "geometry":{"type":"Polygon","coordinates":[[[-72,42],[-72,43],[-73,43],[-73,42],[-72,42]]]}}""");

        assertThat(storm.tickets())
                .extracting(Ticket::id, Ticket::position)
                .containsExactly(tuple("7", new Position(42.5, -72.5)));
        assertThat(storm.notes()).anyMatch(note -> note.contains("a point inside it"));
    }

    @Test
    void exportThatTheServerCutShortSaysSo() {
        String page = records("{'attributes':{FIELDS},'geometry':{'x':LON,'y':LAT}}", ",");

        assertThat(read("{\"exceededTransferLimit\":true,\"features\":[" + page + "]}")
                        .notes())
                .anyMatch(note -> note.contains("rows are missing"));
    }

    @Test
    void repeatedIdOnOneLineIsSetAside() {
        String record = "{\"id\": \"%s\", \"lat\": 42.9, \"lon\": -72.3, \"customers\": 1}";

        StormInput storm = Sample.read((record + record + "\n" + record).formatted("T1", "T1", "T2"));

        assertThat(storm.tickets()).hasSize(2);
        assertThat(storm.ticketsSetAside()).extracting(SetAside::id).containsExactly("T1");
    }
}
