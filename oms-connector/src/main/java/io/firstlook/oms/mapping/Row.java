package io.firstlook.oms.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.firstlook.files.text.Spelling;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The mapped columns of one row, as text, which is the one form that every source can give.
 *
 * @param values by {@link #key}. A null is the empty string; a column that the source lacks has no entry.
 */
public record Row(Map<String, String> values) {
    private static final int LONGEST = 4_000;

    public static final Row EMPTY = new Row(Map.of());

    /** What Debezium sends for a large value that an update did not change. */
    public static final String UNAVAILABLE = "__debezium_unavailable_value";

    /** The value of a field that a JSON object does not have. It reads as empty. */
    static final String LEFT_OUT = "\t";

    private static final String UNAVAILABLE_ARRAY = "[\"" + UNAVAILABLE + "\"]";
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,40}(\\.\\d{0,130})?|\\.\\d{1,130})([eE][-+]?\\d{1,2})?");

    /** Each change looks its columns up dozens of times. There are only as many as the OMS has. */
    private static final Map<String, String> KEYS = new ConcurrentHashMap<>();

    public Row {
        // One enormous value must not make a record that Kafka refuses, and so stop the feed.
        if (values.values().stream().anyMatch(value -> value.length() > LONGEST + 1)) {
            values = new HashMap<>(values);
            values.replaceAll((key, value) -> value.substring(0, Math.min(value.length(), LONGEST + 1)));
        }
        values = Map.copyOf(values);
    }

    /** Column names match whatever their letter case, quoted or not. */
    public static String key(String column) {
        return KEYS.computeIfAbsent(
                column, name -> name.replaceAll("[\"`\\[\\]]", "").toLowerCase(Locale.ROOT));
    }

    /** A short stand-in for a text of any length. Stored keys and values hold it. */
    public static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString();
    }

    /** The value, or null if it is blank or the column is not mapped. */
    public @Nullable String text(@Nullable String column) {
        if (column == null) {
            return null;
        }
        String value = values.get(key(column));
        if (value == null) {
            throw new Unreadable("the OMS sent no column " + column + ". Check its name in oms.mapping.");
        }
        if (isUnavailable(value)) {
            throw new Unreadable("the database left out the unchanged value of " + column
                    + ". Set the table's REPLICA IDENTITY to FULL.");
        }
        if (value.length() > LONGEST) {
            throw new Unreadable(column + " has more than " + LONGEST + " characters.");
        }
        return value.isBlank() ? null : value.strip();
    }

    /** Whether the source has the column, be it empty. */
    public boolean has(String column) {
        return values.containsKey(key(column));
    }

    /** Whether the source has the column, and no value in it. */
    boolean isEmpty(String column) {
        return values.getOrDefault(key(column), "?").isBlank();
    }

    /** Whether it is a JSON object with no such field, not even an empty one. */
    public boolean leavesOut(String column) {
        return LEFT_OUT.equals(values.get(key(column)));
    }

    /** Like {@link #text}, but also null where that would fail. */
    public @Nullable String peek(@Nullable String column) {
        String value = column == null ? "" : values.getOrDefault(key(column), "");
        return value.isBlank() || isUnavailable(value) ? null : value.strip();
    }

    /** The value with its white space, by which the OMS knows it; {@code otherwise} where {@link #peek} gives null. */
    public String unstripped(@Nullable String column, String otherwise) {
        return column == null || peek(column) == null ? otherwise : values.getOrDefault(key(column), otherwise);
    }

    @Nullable
    BigDecimal number(@Nullable String column) {
        String text = text(column);
        if (text == null) {
            return null;
        }
        if (!NUMBER.matcher(text).matches()) {
            throw new Unreadable(column + " is " + Spelling.quoted(text) + ", which is not a number."
                    + (text.matches("[A-Za-z0-9+/]+={0,2}") && text.length() % 4 == 0
                            ? " If it is a decimal as Debezium encodes them, give its scale in oms.topics.scales."
                            : ""));
        }
        return new BigDecimal(text);
    }

    /** The value as a whole number, or {@code otherwise} if there is none. */
    public long whole(@Nullable String column, long otherwise) {
        BigDecimal number = number(column);
        try {
            return number == null ? otherwise : number.longValueExact();
        } catch (ArithmeticException e) {
            throw new Unreadable(column + " is " + number + ", which is not a whole number.");
        }
    }

    /** This row, with the values that the database left out taken from its earlier state. */
    public Row over(Row earlier) {
        if (!values.containsValue(UNAVAILABLE) && !values.containsValue(UNAVAILABLE_ARRAY)) {
            return this;
        }
        var filled = new HashMap<>(values);
        filled.replaceAll((key, value) -> isUnavailable(value) ? earlier.values.getOrDefault(key, value) : value);
        return new Row(filled);
    }

    /** This row, with those of the columns that it lacks altogether taken from its earlier state. */
    public Row filledFrom(Row earlier, List<String> columns) {
        var filled = new HashMap<>(values);
        columns.stream().map(Row::key).forEach(key -> filled.computeIfAbsent(key, earlier.values::get));
        return new Row(filled);
    }

    private static boolean isUnavailable(String value) {
        return value.equals(UNAVAILABLE) || value.equals(UNAVAILABLE_ARRAY);
    }
}
