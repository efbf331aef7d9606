package io.firstlook.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.firstlook.files.territory.Territories;
import io.firstlook.files.text.InputFile;
import io.firstlook.files.text.UnusableFile;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.travel.Estimate;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Seeded, so that a failure can be had again. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RandomFilesTest {
    private static final List<String> SPLINTERS = List.of(
            "\"",
            ",",
            ";",
            "\n",
            "\r",
            "\0",
            "-",
            ".",
            "e9",
            "9999999999",
            "{",
            "}",
            "[",
            "]",
            ":",
            "/",
            " ",
            "null",
            "24:00",
            "+99",
            "T",
            "°",
            "1e999999999",
            "\u00FF",
            "\\");
    private static final List<String> TIME_FORMS = List.of(
            "uuuu-MM-dd'T'HH:mm:ssXXX",
            "M/d/uuuu h:mm:ss a XXX",
            "dd-MMM-uu HH:mm:ss XX",
            "EEE, d MMM uuuu HH:mm:ss O");

    private final Random random = new Random(6);

    @Test
    void ticketsSurviveEveryMixOfDialects() {
        for (int round = 0; round < 100; round++) {
            List<Ticket> tickets = IntStream.range(0, 1 + random.nextInt(6))
                    .mapToObj(this::ticket)
                    .toList();
            String text = written(tickets);

            StormInput storm = Sample.read(
                    text.getBytes(Charset.forName(oneOf(List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")))));

            assertThat(storm.tickets()).as(text).isEqualTo(tickets);
        }
    }

    @Test
    void damageToOneRowChangesNoOtherAndLosesNone() {
        for (int round = 0; round < 300; round++) {
            String row =
                    damaged("X,2025-03-14T18:30:00Z,42.91,-72.21,17,Critical").replaceAll("[\r\n]", "");

            StormInput storm = Sample.read(Sample.HEADER + "R" + row + "\n" + Sample.ROWS);

            assertThat(storm.tickets()).as(row).containsAll(Sample.TICKETS);
            assertThat(storm.tickets().size() + storm.ticketsSetAside().size())
                    .as(row)
                    .isEqualTo(3);
        }
    }

    @Test
    void damagedFileIsReadOrRefusedAndNothingElse() throws IOException {
        StormInput storm = Sample.read(Sample.HEADER + Sample.ROWS);
        InputFile tickets = Sample.file(Sample.HEADER + Sample.ROWS);
        InputFile crews = Sample.file(Sample.CREWS);
        var files = new StormFiles(Sample.IN_KEENE, Territories.NONE);
        List<String> forms = new ArrayList<>(JsonFormsTest.forms());
        forms.addAll(TextFormsTest.asPeopleSaveIt());
        forms.forEach(form -> fuzz(form, 8, file -> files.asAt(file, crews, null)));
        fuzz(
                new String(WorkbookTest.workbook(sheet -> {}), StandardCharsets.ISO_8859_1),
                50,
                file -> files.asAt(file, file, null));
        fuzz(
                "id,lat,lon,status,date,start,end\nA,42°54'N,-72.2,on site,3/9/25,2:30,1800\n",
                100,
                file -> files.asAt(tickets, file, null));
        fuzz(
                "crew,shift,start,end\nA,6pm-6am,,\nB,,45730.75,2025-03-15 06:00 EDT\n",
                100,
                file -> files.roster(file, Instant.parse("2025-03-09T06:00:00Z")));
        fuzz("crew,ticket,time\nA,T1,1741979000\n", 50, file -> files.history(file, storm));
        fuzz("from,to,minutes,km\nA,T1,12.5,7\nT1,Tö,3,\n", 100, file -> files.matrix(file, storm, Estimate.DEFAULTS));
        fuzz(",T1,T2\nA,5,6\nT1,0,7\n", 100, file -> files.matrix(file, storm, Estimate.DEFAULTS));
        fuzz(
                "{\"type\":\"Polygon\",\"coordinates\":[[[-73,42],[-72,42],[-72,43],[-73,43]]]}",
                100,
                file -> new BoundaryFile(file).of("K", false));
    }

    private void fuzz(String sound, int rounds, Consumer<InputFile> reader) {
        for (int round = 0; round < rounds; round++) {
            String text = damaged(sound);
            Throwable thrown = catchThrowable(
                    () -> reader.accept(new InputFile("fuzz", text.getBytes(StandardCharsets.ISO_8859_1))));
            if (thrown != null) {
                assertThat(thrown).as(text).isInstanceOf(UnusableFile.class).hasMessageContaining("fuzz");
            }
        }
    }

    private String damaged(String sound) {
        var text = new StringBuilder(sound);
        for (int blows = 1 + random.nextInt(3); blows > 0; blows--) {
            int at = random.nextInt(text.length() + 1);
            text.replace(at, at + random.nextInt(4), random.nextBoolean() ? oneOf(SPLINTERS) : "");
        }
        return text.toString();
    }

    private Ticket ticket(int number) {
        return new Ticket(
                oneOf(List.of("T-", "00", "é ", "a,b;", "6\" ")) + number,
                new Position((42_000 + random.nextInt(999)) / 1000.0, -(72_000 + random.nextInt(999)) / 1000.0),
                random.nextInt(oneOf(List.of(10, 10_000, Integer.MAX_VALUE))),
                oneOf(List.of(TicketType.values())),
                Instant.ofEpochSecond(1_700_000_000L + random.nextInt(100_000_000)),
                null);
    }

    private String written(List<Ticket> tickets) {
        Locale locale = oneOf(List.of(Locale.US, Locale.GERMANY));
        var times = DateTimeFormatter.ofPattern(oneOf(TIME_FORMS), Locale.US)
                .withZone(ZoneId.of(oneOf(List.of("UTC", "America/Denver", "Asia/Kolkata"))));
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                oneOf(List.of("id", "Outage No.")),
                "Reported",
                "LATITUDE",
                oneOf(List.of("lng", "Long")),
                "Customers Out",
                "type"));
        for (Ticket ticket : tickets) {
            rows.add(List.of(
                    ticket.id(),
                    times.format(ticket.reportedAt()),
                    String.format(locale, "%.3f", ticket.position().lat()),
                    String.format(locale, "%.3f", ticket.position().lon()),
                    String.format(locale, oneOf(List.of("%d", "%,d", "%,d ")), ticket.customers()),
                    ticket.type().name()));
        }
        List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4, 5));
        Collections.shuffle(order, random);
        String separator = oneOf(List.of(",", ";", "\t", "|"));
        return rows.stream()
                .map(row -> order.stream()
                        .map(column -> quoted(row.get(column), separator))
                        .collect(Collectors.joining(separator)))
                .collect(Collectors.joining(
                        oneOf(List.of("\n", "\r\n", "\r", "\n\n")), oneOf(List.of("", "Outages, by time; all\n")), ""));
    }

    private static String quoted(String cell, String separator) {
        return cell.contains(separator) || cell.contains("\"") ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
