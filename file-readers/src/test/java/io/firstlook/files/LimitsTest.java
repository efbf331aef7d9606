package io.firstlook.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.files.text.FileLimits;
import io.firstlook.files.text.UnusableFile;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.Test;

class LimitsTest {
    private static final int ROWS = FileLimits.ROWS + 1;

    @Test
    void fileJustOverALimitIsRefusedInASmallHeap() throws IOException, InterruptedException {
        Process reader = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        LimitsTest.class.getName())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(reader.getInputStream().readAllBytes(), UTF_8).lines())
                .zipSatisfy(
                        List.of(
                                "rows",
                                "cells",
                                "rows",
                                "rows",
                                "rows",
                                "keys and values",
                                "rows",
                                "rows",
                                "rows",
                                "cells"),
                        (refusal, limit) -> assertThat(refusal).contains(",000,000 " + limit));
        assertThat(reader.waitFor()).isZero();
    }

    /** Prints what becomes of a file of each format. */
    public static void main(String[] args) throws IOException {
        String wide = "1,".repeat(999) + "1";
        refuse(repeated("\uFEFFid,lat,lon,customers\n", "T–1,42.9,-72.3,1\n", ROWS, ""));
        refuse(repeated("", wide + "\n", 20_001, ""));
        refuse(repeated("{\"outages\":[", "{\"id\":1,\"lat\":4},", ROWS, "]}"));
        refuse(repeated("", "{\"id\":1,\"lat\":4}\n", ROWS, ""));
        refuse(repeated("", "[" + "{\"id\":1},".repeat(1000) + "]", 2001, ""));
        refuse(repeated("[", "[" + wide + "],", 20_001, "]"));
        refuse(repeated("<kml>", "<Folder>" + "<Placemark/>".repeat(1000) + "</Folder>", 2001, "</kml>"));
        refuse(repeated("<outages>", "<outage id='1'/>", ROWS, "</outages>"));
        refuse(workbook("<row r=\"1\"><c r=\"A1\"><v>1</v></c></row>", ROWS));
        refuse(workbook("<row r=\"1\"><c r=\"ALL1\"><v>1</v></c></row>", 20_001));
    }

    private static void refuse(byte[] file) {
        try {
            System.out.println(Sample.read(file).notes());
        } catch (UnusableFile refusal) {
            System.out.println(refusal.getMessage());
        }
    }

    private static byte[] repeated(String start, String row, int times, String end) throws IOException {
        var bytes = new ByteArrayOutputStream(row.getBytes(UTF_8).length * times + 100);
        write(bytes, start, row, times, end);
        return bytes.toByteArray();
    }

    private static void write(OutputStream out, String start, String row, int times, String end) throws IOException {
        out.write(start.getBytes(UTF_8));
        byte[] bytes = row.getBytes(UTF_8);
        for (int written = 0; written < times; written++) {
            out.write(bytes);
        }
        out.write(end.getBytes(UTF_8));
    }

    private static byte[] workbook(String row, int times) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var small = ZipFile.builder()
                        .setByteArray(WorkbookTest.workbook(sheet -> {}))
                        .get();
                var large = new ZipOutputStream(bytes)) {
            large.setLevel(1);
            for (var part : Collections.list(small.getEntries())) {
                large.putNextEntry(new ZipEntry(part.getName()));
                if (part.getName().endsWith("sheet1.xml")) {
                    var sheet = new BufferedOutputStream(large);
                    write(sheet, "<worksheet><sheetData>", row, times, "</sheetData></worksheet>");
                    sheet.flush();
                } else {
                    small.getInputStream(part).transferTo(large);
                }
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void hundredCoordinateSystemsPassAndOneMoreDoesNot() {
        assertThat(inSystems(100).tickets()).isNotEmpty();
        assertThatThrownBy(() -> inSystems(101)).hasMessageContaining("more than 100 coordinate systems");
    }

    /** The zones of UTM, north and then south. */
    private static StormInput inSystems(int count) {
        return Sample.read(IntStream.range(0, count)
                .mapToObj(zone -> "SRID=" + (32601 + zone / 60 * 100 + zone % 60) + ";POINT(500000 4750000),1\n")
                .collect(Collectors.joining("", "position,customers\n", "")));
    }
}
