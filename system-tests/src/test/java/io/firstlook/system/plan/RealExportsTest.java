package io.firstlook.system.plan;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.firstlook.files.StormFiles;
import io.firstlook.files.StormInput;
import io.firstlook.files.table.ReadOptions;
import io.firstlook.files.territory.Territories;
import io.firstlook.files.text.InputFile;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.system.Outcome;
import io.firstlook.system.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two utilities' outage maps, as they publish them. */
class RealExportsTest {
    @ParameterizedTest
    @CsvSource({
        "pge.json,   38.5, -121.7, 115, outageNumber, outageStartTime, estCustAffected, hazard=hazardFlag town=regionName cause=cause",
        "lgeku.json, 38.2, -85.7,  93,  id,           startTime,       custAffected,    cause=cause note=comments"
    })
    void exportIsReadAsItIs(
            String name,
            String lat,
            String lon,
            int count,
            String id,
            String time,
            String customers,
            String details,
            @TempDir Path folder)
            throws IOException {
        Path export = SharedData.at("exports/" + name);
        Path crews = Files.writeString(folder.resolve("crews.csv"), "id,awc,lat,lon\nA,HOME," + lat + "," + lon);
        List<Ticket> published = new ObjectMapper()
                .readTree(export.toFile())
                .valueStream()
                .map(outage -> new Ticket(
                        outage.get(id).asText(),
                        new Position(
                                outage.get("latitude").asDouble(),
                                outage.get("longitude").asDouble()),
                        outage.get(customers).asInt(),
                        TicketType.SINGLE,
                        instant(outage.get(time).asText()),
                        null,
                        Set.of(),
                        details(outage, details)))
                .toList();

        StormInput storm = new StormFiles(ReadOptions.DEFAULTS, Territories.NONE)
                .asAt(InputFile.at(export), InputFile.at(crews), null);
        Printed plan = Printed.by(Outcome.of("plan", "--tickets", export, "--crews", crews, "--format", "json"));

        assertThat(storm.tickets()).hasSize(count).isEqualTo(published);
        assertThat(plan.everyTicket())
                .containsExactlyInAnyOrderElementsOf(
                        published.stream().map(Ticket::id).toList());
        assertThat(plan.stopsOf("A")).hasSize(3);
    }

    private static Map<String, String> details(JsonNode outage, String names) {
        return Stream.of(names.split(" "))
                .map(pair -> pair.split("="))
                .collect(Collectors.toMap(
                        pair -> pair[0], pair -> outage.path(pair[1]).asText("")));
    }

    private static Instant instant(String time) {
        return time.endsWith("Z") ? ZonedDateTime.parse(time).toInstant() : Instant.ofEpochSecond(Long.parseLong(time));
    }
}
