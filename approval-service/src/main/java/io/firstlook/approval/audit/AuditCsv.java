package io.firstlook.approval.audit;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import io.firstlook.approval.view.ObjectiveView;
import io.firstlook.planner.model.SpreadsheetText;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The audit for a spreadsheet. Ticket ids and notes come from outside, so no cell may act as a formula. */
public final class AuditCsv {
    private static final List<String> COLUMNS = List.of(
            "at",
            "awc",
            "kind",
            "by",
            "text",
            "proposal",
            "snapshot",
            "triggers",
            "policy",
            "tickets",
            "crews",
            "stops",
            "emergencies",
            "weight",
            "driving_minutes",
            "run_millis");

    private final String awc;
    private final CsvWriter csv;

    /** Writes the header at once. The caller flushes and closes {@code out}. */
    public AuditCsv(String awc, Writer out) throws IOException {
        this.awc = awc;
        // Without the byte order mark, Excel misreads UTF-8.
        out.write('\uFEFF');
        csv = CsvWriter.builder()
                .quoteStrategy(QuoteStrategies.NON_EMPTY)
                .bufferSize(0)
                .build(out);
        csv.writeRecord(COLUMNS);
    }

    public void add(AuditEntry entry) {
        Stream<Object> common = Stream.of(
                entry.at(),
                awc,
                lower(entry.kind()),
                entry.by(),
                entry.text(),
                Objects.requireNonNullElse(entry.proposal(), ""));
        Stream<Object> run = entry.run() == null ? Stream.generate(() -> "") : cellsOf(entry.run());
        csv.writeRecord(Stream.concat(common, run)
                .limit(COLUMNS.size())
                .map(cell -> SpreadsheetText.inert(cell.toString()))
                .toList());
    }

    private static Stream<Object> cellsOf(AuditEntry.RunFacts run) {
        Optional<ObjectiveView> objective = Optional.ofNullable(run.objective());
        return Stream.of(
                run.snapshot(),
                run.triggers().stream().map(AuditCsv::lower).collect(Collectors.joining(" ")),
                run.policy().label(),
                run.tickets(),
                run.crews(),
                cell(objective.map(ObjectiveView::stops)),
                cell(objective.map(ObjectiveView::emergencies)),
                cell(objective.map(ObjectiveView::weight)),
                cell(objective.map(ObjectiveView::drivingMinutes)),
                run.runMillis());
    }

    private static String cell(Optional<? extends Number> figure) {
        return figure.map(Number::toString).orElse("");
    }

    private static String lower(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
