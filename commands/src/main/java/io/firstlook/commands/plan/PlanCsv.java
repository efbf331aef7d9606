package io.firstlook.commands.plan;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A plan as CSV, a row for each ticket. */
final class PlanCsv {
    /** A spreadsheet in another locale starts a cell after a semicolon too. */
    private static final Pattern FORMULA = Pattern.compile("(^|[;\\t])(?=[\\s\"]*[-=+@＝＋－＠])");

    private PlanCsv() {}

    static void write(StormPlan plan, Writer out) throws IOException {
        var text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            csv.writeRecord(PlanFields.NAMES);
            for (PlanFields line : PlanFields.ofEveryTicket(plan)) {
                csv.writeRecord(PlanFields.NAMES.stream()
                        .map(name -> cell(line.values().getOrDefault(name, "")))
                        .toList());
            }
        }
        out.write(text.toString());
    }

    /** Texts come from outside, and a leading apostrophe keeps a spreadsheet from running one. */
    private static String cell(Object value) {
        if (value instanceof Map<?, ?> details) {
            return details.isEmpty() ? "" : cell(JsonOut.oneLine(details));
        }
        if (value instanceof List<?> words) {
            return cell(words.stream().map(String::valueOf).collect(Collectors.joining(";")));
        }
        return value instanceof String text ? FORMULA.matcher(text).replaceAll("$1'") : value.toString();
    }
}
