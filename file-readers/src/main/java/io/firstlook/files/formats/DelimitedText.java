package io.firstlook.files.formats;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.firstlook.files.text.FileLimits;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.io.input.CloseShieldReader;
import org.apache.commons.io.input.SequenceReader;

/** Splits CSV and its kin into cells. A stray quote spoils its own line and no other. */
public final class DelimitedText {
    public static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    /** Each costs a fresh start of the parser, which may have read far ahead for the closing quote. */
    private static final int MOST_BROKEN_LINES = 200;

    private final BufferedReader text;
    private final char separator;
    private final Grid grid;

    /** The lines that the parser has taken, and that are not in the grid yet. */
    private final Deque<String> ahead = new ArrayDeque<>();

    private int linesDone;

    private DelimitedText(BufferedReader text, char separator, Grid grid) {
        this.text = text;
        this.separator = separator;
        this.grid = grid;
    }

    public static Grid grid(String file, Supplier<BufferedReader> text, char separator) {
        var grid = new Grid(file, separator == ';' ? Grid.Form.SEMICOLONS : Grid.Form.DELIMITED, "");
        for (Grid pass : List.of(Grid.thatOnlyCounts(file), grid)) {
            var reader = new DelimitedText(text.get(), separator, pass);
            for (int broken = 1; !reader.readOn(); broken++) {
                FileLimits.check(file, broken, MOST_BROKEN_LINES, "lines with stray quotes");
                reader.passBrokenLine();
            }
        }
        return grid;
    }

    /** False if a broken line stopped it. */
    private boolean readOn() {
        Iterator<StringReader> lines = Stream.concat(
                        List.copyOf(ahead).stream(), text.lines().peek(ahead::add))
                .map(line -> new StringReader(line + "\n"))
                .iterator();
        try (CsvReader<CsvRecord> records = CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .trimWhitespacesAroundQuotes(true)
                .allowUnclosedQuote(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofCsvRecord(CloseShieldReader.wrap(new SequenceReader((Iterable<StringReader>) () -> lines)))) {
            for (CsvRecord record : records) {
                List<String> cells = record.getFields();
                if (swallowsRows(cells)) {
                    return false;
                }
                grid.add(linesDone + 1, cells);
                for (int spanned = 1 + lineBreaksIn(cells); spanned > 0; spanned--) {
                    ahead.remove();
                    linesDone++;
                }
            }
            return true;
        } catch (CsvParseException | IOException broken) {
            return false;
        }
    }

    /** Two stray quotes make one well-formed cell of all the rows between them. Its lines then look like rows. */
    private boolean swallowsRows(List<String> cells) {
        if (cells.size() < 3 || lineBreaksIn(cells) == 0) {
            return false;
        }
        return String.join(String.valueOf(separator), cells)
                .lines()
                .allMatch(line -> line.isEmpty()
                        || line.chars().filter(letter -> letter == separator).count() == cells.size() - 1);
    }

    private static int lineBreaksIn(List<String> cells) {
        return cells.stream()
                .mapToInt(cell -> cell.length() - cell.replace("\n", "").length())
                .sum();
    }

    private void passBrokenLine() {
        String[] cells = ahead.remove().replace("\"", "").split("[" + separator + "]", FileLimits.COLUMNS + 1);
        grid.add(++linesDone, List.of(cells), "has a quote that is not closed, or text after a closing quote");
    }
}
