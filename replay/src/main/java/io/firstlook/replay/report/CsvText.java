package io.firstlook.replay.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.firstlook.planner.model.SpreadsheetText;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A table as the text of a CSV file. */
final class CsvText {
    private final StringWriter text = new StringWriter();
    private final CsvWriter csv =
            CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(text);
    private final int width;

    /** The header's names are separated by commas. */
    CsvText(String header) {
        String[] names = header.split(",", -1);
        width = names.length;
        csv.writeRecord(names);
    }

    /** Null is an empty cell, and text stays text in a spreadsheet. Cells beyond the header are left out. */
    void row(@Nullable Object... cells) {
        csv.writeRecord(Arrays.stream(cells)
                .limit(width)
                .map(cell -> cell instanceof Double number
                        ? BigDecimal.valueOf(number).toPlainString()
                        : cell instanceof String words ? SpreadsheetText.inert(words) : Objects.toString(cell, ""))
                .toList());
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
