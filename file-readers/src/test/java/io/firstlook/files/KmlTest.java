package io.firstlook.files;

import static io.firstlook.files.Sample.assertIsTheSample;
import static io.firstlook.files.Sample.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.files.text.FileLimits;
import io.firstlook.planner.model.Ticket;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KmlTest {
    private static final String MAP = """
            <kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Storm</name><Folder>
              <Placemark id="layer.1"><name>T1</name><TimeStamp><when>2025-03-14T18:30:00Z</when></TimeStamp>
                <ExtendedData>
                  <Data name="customers"><displayName>Out</displayName><value>1250</value></Data>
                  <SchemaData><SimpleData name="type">FPS1</SimpleData></SchemaData>
                </ExtendedData>
                <MultiGeometry>
                  <LineString><coordinates>-72,42 -72,43</coordinates></LineString>
                  <Point><coordinates> -72.28, 42.93, 0 </coordinates></Point>
                </MultiGeometry></Placemark></Folder>
              <Placemark><name>Tö</name><TimeSpan><begin>2025-03-14T19:00:00Z</begin></TimeSpan>
                <description><![CDATA[<table><tr>
                  <td>Customers</td>
                  <td><b>4</b></td></tr></table>]]></description>
                <Polygon><outerBoundaryIs><LinearRing><coordinates>
                  -72.4,42.9,0 -72.4,43,0 -72.2,43,0 -72.2,42.9,0 -72.4,42.9,0
                </coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>
            </Document></kml>""";

    private static String outage(String name) {
        return "<Placemark><name>" + name + "</name><description>Cause: Tree&lt;br&gt;Customers: 9</description>"
                + "<Point><coordinates>-72,43.01</coordinates></Point></Placemark>";
    }

    private static byte[] kmz(String document, int mebibytesOfSpace) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("files/icon.png"));
            zip.putNextEntry(new ZipEntry("doc.kml"));
            zip.write(document.getBytes(UTF_8));
            byte[] space = " ".repeat(1 << 20).getBytes(UTF_8);
            for (int written = 0; written < mebibytesOfSpace; written++) {
                zip.write(space);
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void kmlAndKmzGiveTheSameTicketsAsACleanFile() throws IOException {
        assertIsTheSample(read(MAP));
        assertIsTheSample(read(kmz(MAP, 0)));
        assertIsTheSample(read("\n<?xml version='1.0' encoding='UTF-16'?>" + MAP));
        assertIsTheSample(read("<?xml version='1.0' encoding='UTF-16'?>" + MAP));
        assertIsTheSample(read(("<?xml version='1.0' encoding='ISO-8859-1'?>" + MAP).getBytes(ISO_8859_1)));
    }

    @Test
    void placemarksThatShareANameAreNumbered() {
        assertThat(read("<kml>" + outage("Outage").repeat(2) + "</kml>").tickets())
                .allMatch(ticket -> ticket.customers() == 9)
                .extracting(Ticket::id)
                .containsExactly("1", "2");
    }

    @Test
    void emptyMapIsAQuietDayButALinkIsNot() {
        assertThat(read("<kml><Document/></kml>").tickets()).isEmpty();
        assertThatThrownBy(() -> read("<kml><NetworkLink><Link><href>more.kml</href></Link></NetworkLink></kml>"))
                .hasMessageContaining("only links");
    }

    @Test
    void outsideEntityIsNotRead(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "PRIVATE");
        String map =
                "<!DOCTYPE kml [<!ENTITY other SYSTEM '" + other.toUri() + "'>]><kml>" + outage("&other;") + "</kml>";

        for (byte[] file : new byte[][] {map.getBytes(UTF_8), kmz(map, 0)}) {
            assertThatThrownBy(() -> read(file))
                    .hasMessageContaining("the XML is broken")
                    .hasMessageNotContaining("PRIVATE");
        }
    }

    @Test
    void mapThatIsCutShortIsRefusedWithItsLine() {
        assertThatThrownBy(() -> read("<kml>\n" + outage("T1"))).hasMessageContaining("line 2");
    }

    @Test
    void nestingIsLimited() {
        assertThatThrownBy(() -> read("<kml>" + "<Folder>".repeat(FileLimits.NESTING)))
                .hasMessageContaining("more than 64 levels");
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 300})
    void kmzThatUnpacksBeyondALimitIsRefused(int mebibytes) throws IOException {
        byte[] bomb = kmz(MAP, mebibytes);

        assertThatThrownBy(() -> read(bomb)).hasMessageContainingAll("unpacked", "which is the limit");
    }

    @Test
    void declaredCodePageIsUsed() {
        String map = "<?xml version='1.0' encoding='ISO-8859-2'?><kml>" + outage("Łódź") + "</kml>";

        assertThat(read(map.getBytes(Charset.forName("ISO-8859-2"))).tickets())
                .extracting(Ticket::id)
                .containsExactly("Łódź");
    }
}
