package io.firstlook.oms.files;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;

/** Opens a file as a table. */
final class Tables {
    private Tables() {}

    static Table open(InputFile file, Layout layout, ReadOptions options) {
        var grid = new Grid(file.name(), Grid.Form.DELIMITED);
        CsvReader.builder()
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofCsvRecord(file.text())
                .forEach(line -> grid.add((int) line.getStartingLineNumber(), line.getFields()));
        if (grid.lines.isEmpty()) {
            throw new UnusableFile(file.name() + " is empty");
        }
        var table = new Table(grid, 0, layout, options, new Notes(file.name()));
        if (!table.header.isComplete()) {
            throw new UnusableFile(
                    file.name() + " has no column for " + Field.labels(layout.lacking(table.header.fields())));
        }
        return table;
    }
}
