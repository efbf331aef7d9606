package io.firstlook.files;

import static io.firstlook.files.Sample.CREWS;
import static io.firstlook.files.Sample.assertIsTheSample;
import static io.firstlook.files.Sample.file;
import static io.firstlook.files.Sample.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.files.table.ReadOptions;
import io.firstlook.files.table.SetAside;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The habits of utilities' outage feeds. */
class UtilityFeedsTest {
    private static String csv(String headers, String cells) {
        return "id,lat,lon," + headers + "\nA,42.9,-72.3," + cells + "\n";
    }

    private static Ticket only(StormInput storm) {
        assertThat(storm.ticketsSetAside()).isEmpty();
        assertThat(storm.tickets()).hasSize(1);
        return storm.tickets().get(0);
    }

    private static ReadOptions columns(String... hints) {
        return new ReadOptions(List.of(hints), null, null, null, List.of(), null);
    }

    @ParameterizedTest
    @CsvSource({
        "numCustomers, numOut",
        "customers, customers_out",
        "Total Customers, Affected",
        "customersServed, customersOutNow",
        "Customers (served), Customers (out)",
        "CUSTCOUNT, NBROUT",
        "customers, Meters Without Power",
        "customersAffected, currentCustomersOut"
    })
    void customersOutGoBeforeCustomersServedAndTheChoiceIsTold(String served, String out) {
        StormInput storm = read(csv(served + "," + out, "9000,2"));

        assertThat(only(storm).customers()).isEqualTo(2);
        assertThat(storm.notes()).anyMatch(note -> note.contains("customers is read from '" + out + "'"));
    }

    @Test
    void columnThatSaysAffectedButHoldsNoCountIsPassedOver() {
        assertThat(only(read(csv("Affected,customers", "Route 9,40"))).customers())
                .isEqualTo(40);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "customer_qty",
                "nbrCust",
                "QTY_CUST",
                "No. of Customers Off",
                "affectedCount",
                "impactedMeters",
                "# Out",
                "Properties affected",
                "ESTIMATEDCUSTCNT",
                "members_out",
                "meterCount"
            })
    void countIsFoundByTheWordsOfItsHeader(String header) {
        assertThat(only(read(csv(header, "14"))).customers()).isEqualTo(14);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "customersServed",
                "customer_number",
                "Customer",
                "percentOut",
                "customersRestored",
                "outageCount"
            })
    void otherNumberIsNoCountAndTheAdviceNamesOnlyWhatIsNeeded(String header) {
        assertThatThrownBy(() -> read("lat,lon," + header + "\n42.9,-72.3,14"))
                .hasMessageContaining("no column for customers.")
                .hasMessageEndingWith("with --column customers=HEADER.");
    }

    @ParameterizedTest
    @CsvSource({
        "status, Completed",
        "Outage Status, POWER RESTORED",
        "state, canceled",
        "status, Closed - duplicate",
        "isRestored, true",
        "Cancelled, Y"
    })
    void endedRowIsLeftOutOfAPlanButPlayedInAReplay(String header, String status) {
        String tickets = csv("customers," + header, "900," + status) + "LIVE,42.9,-72.3,40,\n";

        assertThat(only(read(tickets)).id()).isEqualTo("LIVE");
        assertThat(read(tickets).notes())
                .anyMatch(note -> note.contains("ticket A is left out") && note.contains(status));
        assertThat(read(columns("tickets.status="), tickets, CREWS).tickets()).hasSize(2);
        assertThat(Sample.FILES.fromStart(file(tickets), file(CREWS)).tickets()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({
        "status, Partially restored",
        "status, Not restored",
        "status, Assessment complete",
        "crewStatus, Completed",
        "restored, 1",
        "restored, false",
        "status, Y"
    })
    void rowThatMayBeLiveIsPlanned(String header, String status) {
        assertThat(only(read(csv("customers," + header, "9," + status))).id()).isEqualTo("A");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0001-01-01T00:00:00",
                "1900-01-01",
                "1900-01-01 00:00:00",
                "0000-00-00 00:00:00",
                "-1",
                "Pending"
            })
    void emergencyOutlivesFaultsInItsTimeAndItsCount(String time) {
        StormInput storm = read(csv("customers,type,reported", "-1,FPS1," + time));

        assertThat(only(storm))
                .extracting(Ticket::type, Ticket::customers, Ticket::reportedAt)
                .containsExactly(TicketType.FPS1, 0, null);
        assertThat(storm.notes()).hasSize(2).allMatch(note -> note.contains("is taken as blank"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3:15 AM, 22 Jan | 2026-01-22T03:15:00Z
            Jan 22nd at 3pm | 2026-01-22T15:00:00Z
            1/22 03:15      | 2026-01-22T03:15:00Z
            Wed 31-Dec 23:00| 2025-12-31T23:00:00Z
            """)
    void dateWithNoYearIsTheLastSuchDay(String time, String moment) {
        StormInput storm = Sample.FILES.asAt(
                file(csv("customers,startTime", "9,\"" + time + '"')),
                file(CREWS),
                Instant.parse("2026-01-23T09:00:00Z"));

        assertThat(only(storm).reportedAt()).isEqualTo(moment);
        assertThat(storm.notes()).anyMatch(note -> note.contains("no year"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UNPLANNED", "Planned", "unscheduled_outage", "Power cut", "Fault"})
    void ordinaryOutageIsSingle(String type) {
        StormInput storm = read(csv("customers,TYPE", "40," + type));

        assertThat(only(storm).type()).isEqualTo(TicketType.SINGLE);
        assertThat(storm.notes()).singleElement().asString().contains(type);
    }

    @ParameterizedTest
    @ValueSource(strings = {"296968.16,374565.38", "296968 374565", "(296968, 374565)"})
    void eastingAndNorthingMayShareAField(String pair) {
        String json = "{'faults':[{'outageId':'N1','point':{'coordinates':'" + pair + "'},'customers':8}]}";
        var irishGrid = new ReadOptions(List.of(), null, null, null, List.of(), "EPSG:29903");

        assertThat(only(read(irishGrid, json, "lat,lon\n54.6,-6.5")).position().metresTo(new Position(54.61, -6.5)))
                .isLessThan(60);
        assertThat(read(json).ticketsSetAside().get(0).reason()).contains("--crs");
    }

    @Test
    void nestedFieldIsNamedAsInTheOmsMapping() {
        String json = """
                [{"site": {"Id": "P1", "Latitude": "42.9", "Longitude": "-72.3"}, "calls": [{"dark": 7}],
                  "Attributes": [{"Name": "Cause", "Value": "Tree"}, {"Name": "Customers impacted", "Value": "64"},
                                 {"Name": "Lamps", "Value": 3}]}]""";

        assertThat(only(read(json))).extracting(Ticket::id, Ticket::customers).containsExactly("P1", 64);
        assertThat(only(read(columns("customers=attributes.lamps"), json, CREWS))
                        .customers())
                .isEqualTo(3);
        assertThat(only(read(columns("customers=calls.0.dark"), json, CREWS)).customers())
                .isEqualTo(7);
    }

    @Test
    void referenceThatRowsShareIsNoId() {
        assertThat(read("ref,lat,lon,customers\nU,42.9,-72.3,1\nU,42.9,-72.3,2").tickets())
                .extracting(Ticket::id)
                .containsExactly("1", "2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<row><id>%s</id><reported>%s</reported><lat>%s</lat><lng>%s</lng><customers>%s</customers><type>%s</type></row>",
                "<o:row id='%s' reported='%s' lat='%s' lng='%s' customers='%s' type='%s'/>",
                "<row id='%s'><start>%s</start><location><lat>%s</lat><lon>%s</lon></location><customers unit='n'>%s</customers><type><![CDATA[%s]]></type></row>",
                "<row id='%s' start='%s' lat='%s' lon='%s'><fields name='Customers'>%s</fields><fields name='Type'>%s</fields></row>"
            })
    void xmlGivesTheSameTicketsAsACleanFile(String form) {
        List<String> rows = Sample.ROWS
                .lines()
                .map(row -> form.formatted((Object[]) row.split(",")))
                .toList();
        String feed = "<?xml version='1.0'?>\n<feed><made>today</made><list>%s</list></feed>";

        assertIsTheSample(read(feed.formatted(String.join("\n", rows))));
        assertThat(only(read(feed.formatted(rows.get(0))))).isEqualTo(Sample.TICKETS.get(0));
    }

    @Test
    void loneXmlRecordKeepsItsOwnFields() {
        StormInput storm = read(
                "<outages><outage><id>X1</id><lat>42.9</lat><lng>-72.3</lng><customers>6</customers><city>Keene</city></outage></outages>");

        assertThat(only(storm).details()).containsEntry("town", "Keene");
    }

    @Test
    void countInAnotherObjectIsNamedBesideTheRecordsOwn() {
        assertThat(read("[{'lat':42.9,'lon':-72.3,'customers':6,'region':{'customersOut':900}}]")
                        .notes())
                .anyMatch(note -> note.contains("from 'customers', not 'region.customersOut'"));
    }

    @Test
    void emptyXmlListIsAQuietDayButAnErrorIsNot() {
        assertThat(read("<outages/>").tickets()).isEmpty();
        assertThatThrownBy(() -> read("<outages><error>token expired</error></outages>"))
                .hasMessageContaining("has no column");
    }

    @Test
    void faultThatManyRowsShareIsSaidOnce() {
        var tickets = new StringBuilder("id,lat,lon,customers,type\nX,,,1,\n");
        "ABCDE"
                .chars()
                .forEach(id -> tickets.append((char) id)
                        .append(",42.9,-72.3,1,HV")
                        .append(id)
                        .append('\n'));

        assertThat(SetAside.messages(read(tickets.toString()).ticketsSetAside()))
                .satisfiesExactly(
                        alone -> assertThat(alone).endsWith("ticket X has no position"),
                        shared -> assertThat(shared)
                                .contains("row 3", "--column type=")
                                .endsWith("(5 rows in all)"));
    }
}
