package io.firstlook.files;

import static io.firstlook.files.Sample.CREWS;
import static io.firstlook.files.Sample.HEADER;
import static io.firstlook.files.Sample.ROWS;
import static io.firstlook.files.Sample.assertIsTheSample;
import static io.firstlook.files.Sample.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.files.table.ReadOptions;
import io.firstlook.files.territory.Territories;
import io.firstlook.files.text.FileLimits;
import io.firstlook.files.text.FileText;
import io.firstlook.files.text.InputFile;
import io.firstlook.files.text.UnusableFile;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFormsTest {
    private static final String CLEAN = HEADER + ROWS;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void unicodeIsReadWithOrWithoutAByteOrderMark(String encoding) {
        assertIsTheSample(read(CLEAN.getBytes(Charset.forName(encoding))));
        assertIsTheSample(read(("\uFEFF" + CLEAN).getBytes(Charset.forName(encoding))));
    }

    /** Detectors that count letters take the first for Latin-1 when it is UTF-8, and for Latin-2 when it is not. */
    @ParameterizedTest
    @ValueSource(strings = {"id,lat,lon,note\nPeña,42.9,-72.2,on the line in the street\n", "id\nPeña", "id\nJosé"})
    void oneAccentIsReadRightWhereverItStands(String text) {
        for (String encoding : List.of("UTF-8", "windows-1252")) {
            assertThat(new InputFile("t", text.getBytes(Charset.forName(encoding))).text())
                    .isEqualTo(text);
        }
    }

    @Test
    void namedCodePageLeavesUnicodeAlone() {
        assertThat(FileText.of(Sample.file(CLEAN), Charset.forName("windows-1250"), note -> {})
                        .head())
                .isEqualTo(CLEAN);
    }

    @Test
    void codePageIsGuessedAloud() {
        StormInput storm = read(CLEAN.getBytes(Charset.forName("windows-1252")));

        assertIsTheSample(storm);
        assertThat(storm.notes()).singleElement().asString().contains("windows-1252", "--encoding");
    }

    @Test
    void oneStrayByteDoesNotSpoilTheOtherAccents() {
        byte[] bytes = ("Storm ?\n" + CLEAN).getBytes(StandardCharsets.UTF_8);
        bytes[6] = (byte) 0x96;

        assertIsTheSample(read(bytes));
        assertThat(read(bytes).notes()).singleElement().asString().contains("a few bytes are not UTF-8");
    }

    @Test
    void replacementCharacterThatAFileHoldsIsNoStrayByte() {
        assertThat(read(CLEAN.replace("Tö", "T\uFFFD")).tickets())
                .extracting(Ticket::id)
                .contains("T\uFFFD");
    }

    @Test
    void anotherCodePageCanBeNamed() {
        Charset polish = Charset.forName("windows-1250");
        var files = new StormFiles(new ReadOptions(List.of(), null, null, polish, List.of(), null), Territories.NONE);

        var storm =
                files.asAt(new InputFile("t", CLEAN.replace("Tö", "Łódź").getBytes(polish)), Sample.file(CREWS), null);

        assertThat(storm.tickets()).extracting(Ticket::id).containsExactly("T1", "Łódź");
    }

    static List<String> asPeopleSaveIt() {
        return List.of(
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                CLEAN.replace(',', ';'),
                CLEAN.replace(',', ';').replace('.', ',').replace("1250", "1.250"),
                "sep=;\n" + CLEAN.replace(',', ';'),
                CLEAN.replace("1250", "\"1,250\""),
                CLEAN.replace("1250", "1\u00A0250"),
                CLEAN.replace("1250", "1250.0"),
                CLEAN.replace(",", " , "),
                CLEAN.replaceAll("[^,\n]+", " \"$0\""),
                CLEAN.replace("\n", ",\n"),
                CLEAN.replace("T1,", "=\"T1\","),
                CLEAN.replace("FPS1", "fps 1").replace("Single", ""),
                CLEAN.replace("FPS1", "Fps-1").replace("Single", "NULL"),
                Normalizer.normalize(CLEAN, Normalizer.Form.NFD),
                "Storm report, Keene; 14 March\n[draft]\n,,,\n" + HEADER + "\n,,,,,\n" + ROWS + "\n\n\032",
                HEADER + "--,--,--,--,--,--\n" + ROWS + HEADER + "Total,,,,1254,\n(2 rows affected)\n",
                CLEAN + "Total,,85.88,-144.58,1254,\n",
                "extent," + HEADER + ROWS.replaceAll("(?m)^T", "Total,T") + "Total,,,,,1254,\n",
                "```csv\n" + CLEAN + "```\n",
                " ID ,Reported At,LAT,Lon,CUSTOMERS,Type\n" + ROWS,
                "Outage #,Start Time,Latitude (deg),lng,\"Customers\nAffected\",Class\n" + ROWS,
                "TICKET_NO,OFF_TIME,Y,X,CUST_OUT,PRIORITY\n" + ROWS,
                "id,Date,Time,lat,lon,customers,type\n" + ROWS.replace("14T", "14,"),
                "id,reported_at,Location,customers,type\n" + ROWS.replaceAll("(42[.\\d]+),([-.\\d]+)", "\"($1, $2)\""),
                "id,reported_at,WKT,customers,type\n" + ROWS.replaceAll("(42[.\\d]+),([-.\\d]+)", "POINT ($2 $1)"),
                "damage," + HEADER + ROWS.replaceAll("(?m)^T", "\"tree down,\n6\"\" limb\",T"));
    }

    @ParameterizedTest
    @MethodSource("asPeopleSaveIt")
    void fileGivesTheSameTicketsAsACleanOne(String text) {
        assertIsTheSample(read(text));
    }

    @Test
    void columnOptionSettlesEachFilesOwnHeader() {
        var options = new ReadOptions(
                List.of("id=Ref", "id=Wagon", "customers=meters dark"), null, null, null, List.of(), null);

        var storm = read(options, "Ref,reported_at,lat,lon,Meters Dark,type\n" + ROWS, CREWS.replace("id", "Wagon"));

        assertIsTheSample(storm);
        assertThat(storm.crews()).extracting(Crew::id).containsExactly("A");
    }

    @Test
    void columnOptionWithNoHeaderLeavesAColumnUnread() {
        var storm = read(
                new ReadOptions(List.of("type="), null, null, null, List.of(), null),
                CLEAN.replace("FPS1", "Unplanned"),
                CREWS);

        assertThat(storm.tickets()).extracting(Ticket::type).containsExactly(TicketType.SINGLE, TicketType.SINGLE);
    }

    @Test
    void columnOptionThatMatchesNothingIsRefused() {
        assertThatThrownBy(() ->
                        read(new ReadOptions(List.of("type=Hazard"), null, null, null, List.of(), null), CLEAN, CREWS))
                .hasMessageContaining("--column type=Hazard names no column");
        assertThatThrownBy(() -> new ReadOptions(List.of("colour=Red"), null, null, null, List.of(), null))
                .hasMessageContaining("tickets: id, awc");
    }

    @Test
    void choiceBetweenTwoLikelyColumnsIsTold() {
        var storm = read("OBJECTID,Outage ID,reported_at,lat,lon,customers,type\n" + ROWS.replaceAll("(?m)^T", "7,T"));

        assertIsTheSample(storm);
        assertThat(storm.notes()).singleElement().asString().contains("'Outage ID', not 'OBJECTID'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                              | is empty
            id,lat,lon,meters~T1,42,-72,3                   | no column for customers. Its header has 'id', 'lat', 'lon', 'meters'
            id,lat,lat,lon,customers~T1,42,43,-72,3         | two columns named 'lat'
            <html><table><tr><td>id</td></tr></table></html> | HTML or PDF
            """)
    void unusableFileIsRefusedWithItsCause(String text, String cause) {
        assertThatThrownBy(() -> read(text.replace('~', '\n')))
                .isInstanceOf(UnusableFile.class)
                .hasMessageContaining(cause);
    }

    @Test
    void fileBeyondALimitIsRefused() {
        assertThatThrownBy(() -> read(HEADER + "x,".repeat(6_000))).hasMessageContaining("5,000 columns");
        assertThatThrownBy(() -> read(HEADER + "x,".repeat(60_000))).hasMessageContaining("5,000 columns");
        assertThatThrownBy(() -> read("[".repeat(100_000))).hasMessageContaining("64 levels");
        assertThatThrownBy(() -> read(HEADER + "\"a\"b\n".repeat(300))).hasMessageContaining("stray quotes");
    }

    @Test
    void hugeFileIsRefusedUnread(@TempDir Path folder) throws IOException {
        Path huge = folder.resolve("huge.csv");
        try (var sparse = new RandomAccessFile(huge.toFile(), "rw")) {
            sparse.setLength(FileLimits.BYTES + 1L);
        }

        assertThatThrownBy(() -> InputFile.at(huge)).hasMessageContaining("104,857,600 bytes");
    }
}
