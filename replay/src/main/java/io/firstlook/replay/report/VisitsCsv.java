package io.firstlook.replay.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.firstlook.planner.model.Ticket;
import io.firstlook.replay.Findings;
import io.firstlook.replay.measure.Score;
import io.firstlook.replay.play.AbandonedDrive;
import io.firstlook.replay.play.Visit;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;

/** One row for each ticket that a crew reached, then one for each drive that ended on the road. Ids stand exactly as given, since programs join on them. */
final class VisitsCsv {
    private static final List<String> HEADER = List.of(
            "policy",
            "crew",
            "ticket",
            "departed_at",
            "arrived_at",
            "cleared_at",
            "awc",
            "km",
            "merged_into",
            "details");
    private static final ObjectMapper JSON = new ObjectMapper();

    private VisitsCsv() {}

    static String of(Findings findings) throws IOException {
        var text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            boolean detailed = findings.study()
                    .tickets()
                    .anyMatch(ticket -> !ticket.details().isEmpty());
            int width = detailed ? HEADER.size() : HEADER.size() - 1;
            csv.writeRecord(HEADER.subList(0, width));
            for (Findings.Arm arm : findings.arms()) {
                for (Visit visit : Score.inOrderOfArrival(arm.visits())) {
                    visit.tickets()
                            .forEach(ticket -> csv.writeRecord(
                                    row(arm.name(), visit, ticket).subList(0, width)));
                }
                arm.turns()
                        .forEach(turn -> csv.writeRecord(row(arm.name(), turn).subList(0, width)));
            }
        }
        return text.toString();
    }

    private static List<String> row(String policy, Visit visit, Ticket ticket) {
        boolean duplicate = !ticket.equals(visit.ticket());
        return List.of(
                policy,
                visit.crew(),
                ticket.id(),
                visit.departedAt().toString(),
                visit.arrivedAt().toString(),
                visit.clearedAt().toString(),
                visit.awc(),
                km(duplicate ? 0 : visit.metres()),
                duplicate ? visit.ticket().id() : "",
                details(ticket));
    }

    private static List<String> row(String policy, AbandonedDrive turn) {
        return List.of(
                policy,
                turn.crew(),
                turn.ticket().id(),
                turn.departedAt().toString(),
                "",
                turn.endedAt().toString(),
                turn.awc(),
                km(turn.metres()),
                "",
                details(turn.ticket()));
    }

    private static String km(int metres) {
        return String.format(Locale.ROOT, "%.3f", metres / 1000.0);
    }

    private static String details(Ticket ticket) {
        // A spreadsheet in another locale starts a cell after a semicolon, and would run a formula there.
        return JSON.valueToTree(ticket.details()).toString().replaceAll(";(?=[\\s\"]*[-=+@＝＋－＠])", "\\\\u003b");
    }
}
