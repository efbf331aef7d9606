package io.firstlook.files.table;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.files.columns.Field;
import io.firstlook.files.formats.Grid;
import io.firstlook.files.text.Spelling;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one file's numbers, in the notation that the file shows itself to use. */
public final class NumberCells {
    private static final Pattern POINT_NOTATION = notation(",", ".");
    private static final Pattern COMMA_NOTATION = notation(".", ",");
    private static final Pattern MAY_BE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern FEWER_THAN = Pattern.compile("(?i)(?:<|less than|fewer than|under) ?([1-9]\\d?)");
    private static final Pattern NOT_DIGIT = Pattern.compile("\\D");
    private static final int LONGEST = 60;

    private final boolean decimalComma;

    private NumberCells(boolean decimalComma) {
        this.decimalComma = decimalComma;
    }

    /** No coordinate has thousands, so whatever mark they hold is the file's decimal mark. */
    public static NumberCells likeCoordinatesOf(FileTable table) {
        int lean =
                table.values(Field.LAT, Field.LON).mapToInt(NumberCells::lean).sum();
        return new NumberCells(lean == 0 ? table.form == Grid.Form.SEMICOLONS : lean > 0);
    }

    /** Judges by the values that can be read only one way, as 12,5 can and 1,250 cannot. */
    public static NumberCells like(FileTable table, Field... fields) {
        int lean = table.values(fields)
                .filter(text -> !MAY_BE_THOUSANDS.matcher(text).matches())
                .mapToInt(NumberCells::lean)
                .sum();
        if (lean != 0) {
            return new NumberCells(lean > 0);
        }
        Optional<String> doubtful =
                table.values(fields).filter(text -> text.contains(",")).findFirst();
        boolean decimalComma = doubtful.isPresent() && table.form == Grid.Form.SEMICOLONS;
        doubtful.ifPresent(text -> table.notes.add(Spelling.quoted(text)
                + " is ambiguous, and its comma is taken to mark " + (decimalComma ? "decimals." : "thousands.")));
        return new NumberCells(decimalComma);
    }

    private static int lean(String text) {
        return Integer.signum(text.lastIndexOf(',') - text.lastIndexOf('.'));
    }

    private static Pattern notation(String thousands, String decimal) {
        String grouped = "[1-9]\\d{0,2}(?:[" + thousands + "'’\\h]\\d{2})*(?:[" + thousands + "'’\\h]\\d{3})+";
        return Pattern.compile("([-+]?)(" + grouped + "|\\d*)(?:[" + decimal + "](\\d*))?([eE][-+]?\\d{1,3})?");
    }

    public BigDecimal decimal(String label, String text) {
        // A value that only the other notation can have written is no less clear for that.
        return parse(text, decimalComma)
                .or(() -> parse(text, !decimalComma))
                .orElseThrow(() -> BadRow.of(label, text, "which is not a number"));
    }

    public int count(FileRow row, Field field) {
        String text = row.text(field);
        Matcher masked = FEWER_THAN.matcher(text);
        if (masked.matches()) {
            int most = Integer.parseInt(masked.group(1)) - 1;
            row.note("masked", () -> Spelling.quoted(text) + " " + field.label() + " is taken as " + most + ".");
            return most;
        }
        BigDecimal count = decimal(field.label(), text);
        if (count.signum() < 0) {
            throw BadRow.of(field.label(), text, "a negative count");
        }
        if (count.compareTo(BigDecimal.valueOf(Integer.MAX_VALUE)) > 0) {
            throw BadRow.of(field.label(), text, "above the limit of 2,147,483,647");
        }
        boolean doubtful = MAY_BE_THOUSANDS.matcher(text).matches() && count.scale() > 0;
        if (count.stripTrailingZeros().scale() > 0) {
            throw BadRow.of(
                    field.label(),
                    text,
                    doubtful
                            ? "which is ambiguous: the file uses that mark for decimals. Write thousands with no mark."
                            : "which is not a whole number");
        }
        if (doubtful) {
            row.note(
                    "thousands",
                    () -> Spelling.quoted(text) + " is ambiguous, and is taken as " + count.intValue()
                            + " because the file uses that mark for decimals.");
        }
        return count.intValue();
    }

    private static Optional<BigDecimal> parse(String text, boolean decimalComma) {
        Matcher parts = (decimalComma ? COMMA_NOTATION : POINT_NOTATION).matcher(Spelling.ascii(text));
        if (text.length() > LONGEST || !parts.matches()) {
            return Optional.empty();
        }
        String digits = NOT_DIGIT.matcher(parts.group(2)).replaceAll("") + "." + requireNonNullElse(parts.group(3), "");
        return digits.equals(".")
                ? Optional.empty()
                : Optional.of(new BigDecimal(parts.group(1) + digits + requireNonNullElse(parts.group(4), "")));
    }
}
