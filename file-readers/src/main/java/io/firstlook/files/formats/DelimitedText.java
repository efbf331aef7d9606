package io.firstlook.files.formats;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.firstlook.files.text.FileLimits;
import io.firstlook.files.text.Spelling;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits CSV and its kin into cells. A stray quote spoils its own line and no other. */
public final class DelimitedText {
    public static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    private static final Pattern LINE_BREAK = Pattern.compile("\r\n?|\n");

    /** Each costs a fresh start of the parser, which may have read far ahead for the closing quote. */
    private static final int MOST_BROKEN_LINES = 200;

    private final String text;
    private final char separator;
    private final Grid grid;
    private final Matcher breaks;

    /** The lines that have gone into the grid. */
    private int linesDone;

    /** The line that begins at {@code offset}, counted from 0. */
    private int lineAtOffset;

    private int offset;

    private DelimitedText(String file, String text, char separator) {
        this.text = text;
        this.separator = separator;
        this.grid = new Grid(file, separator == ';' ? Grid.Form.SEMICOLONS : Grid.Form.DELIMITED, "");
        this.breaks = LINE_BREAK.matcher(text);
    }

    public static Grid grid(String file, String text, char separator) {
        var reader = new DelimitedText(file, text, separator);
        for (int broken = 1; !reader.readOn(); broken++) {
            FileLimits.check(file, broken, MOST_BROKEN_LINES, "lines with stray quotes");
            reader.passBrokenLine();
        }
        return reader.grid;
    }

    /** False if a broken line stopped it. */
    private boolean readOn() {
        var rest = new StringReader(text);
        try (CsvReader<CsvRecord> records = CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .trimWhitespacesAroundQuotes(true)
                .allowUnclosedQuote(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofCsvRecord(rest)) {
            var unused = rest.skip(offset);
            for (CsvRecord record : records) {
                List<String> cells = record.getFields();
                if (swallowsRows(cells)) {
                    return false;
                }
                grid.add(linesDone + 1, cells);
                linesDone +=
                        1 + cells.stream().mapToInt(DelimitedText::lineBreaksIn).sum();
            }
            return true;
        } catch (CsvParseException | IOException broken) {
            return false;
        }
    }

    /** Two stray quotes make one well-formed cell of all the rows between them. Its lines then look like rows. */
    private boolean swallowsRows(List<String> cells) {
        if (cells.size() < 3 || cells.stream().allMatch(cell -> lineBreaksIn(cell) == 0)) {
            return false;
        }
        return String.join(String.valueOf(separator), cells)
                .lines()
                .allMatch(line -> line.isEmpty()
                        || line.chars().filter(letter -> letter == separator).count() == cells.size() - 1);
    }

    private static int lineBreaksIn(String cell) {
        return cell.indexOf('\n') < 0 && cell.indexOf('\r') < 0
                ? 0
                : (int) LINE_BREAK.matcher(cell).results().count();
    }

    private void passBrokenLine() {
        String line = "";
        for (; lineAtOffset <= linesDone; lineAtOffset++) {
            boolean more = breaks.find(offset);
            line = text.substring(offset, more ? breaks.start() : text.length());
            offset = more ? breaks.end() : text.length();
        }
        linesDone++;
        List<String> cells = Arrays.stream(
                        line.replace("\"", "").split(Pattern.quote(String.valueOf(separator)), FileLimits.COLUMNS + 1))
                .map(Spelling::trim)
                .toList();
        grid.addBroken(linesDone, cells, "has a quote that is not closed, or text after a closing quote");
    }
}
