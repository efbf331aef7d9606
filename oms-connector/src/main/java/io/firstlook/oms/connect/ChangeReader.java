package io.firstlook.oms.connect;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.files.text.JsonText;
import io.firstlook.files.text.Spelling;
import io.firstlook.oms.mapping.DebeziumValues;
import io.firstlook.oms.mapping.Row;
import io.firstlook.oms.mapping.RowReader;
import io.firstlook.oms.mapping.Table;
import io.firstlook.oms.mapping.Unreadable;
import java.util.Base64;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads Debezium's JSON from PostgreSQL, MariaDB, Oracle and SQL Server: with or without schemas, in its envelope or flattened. */
public final class ChangeReader {
    private static final Pattern MARIADB_GTID = Pattern.compile("(\\d+-\\d+)-(\\d+)");
    private static final Pattern POSTGRES_TRANSACTION = Pattern.compile("^(\\d+):\\d+$");
    private static final Pattern NUMBER = Pattern.compile("\\b\\d+\\b|null");

    private final RowReader reader;
    private final Map<Table, List<String>> columns = new EnumMap<>(Table.class);
    private final Map<String, Integer> scales = new HashMap<>();

    public ChangeReader(RowReader reader, Map<String, Integer> scales) {
        this.reader = reader;
        scales.forEach((column, scale) -> this.scales.put(Row.key(column), scale));
    }

    /** Throws {@link Unreadable} if it is no change record. */
    public Change read(Table table, byte @Nullable [] keyBytes, byte @Nullable [] valueBytes) {
        ConnectJson value = ConnectJson.parse(valueBytes);
        if (value.isEmpty()) {
            return bare(Change.Kind.TOMBSTONE, keyOf(table, keyBytes, null), null);
        }
        if (value.payload().has("op") && value.payload().path("source").isObject()) {
            return enveloped(table, keyBytes, value);
        }
        Row row = row(table, value);
        return value.payload().path("__deleted").asBoolean()
                ? bare(Change.Kind.DELETE, keyOf(table, keyBytes, row), null)
                : bare(Change.Kind.PUT, keyOf(table, keyBytes, row), row);
    }

    /** PostgreSQL's ids end in a log position, which differs from one record of a transaction to the next. */
    static String transactionOf(JsonNode id) {
        return POSTGRES_TRANSACTION.matcher(JsonText.cell(id)).replaceFirst("$1");
    }

    private Change enveloped(Table table, byte @Nullable [] keyBytes, ConnectJson value) {
        JsonNode source = value.payload().path("source");
        JsonNode transaction = value.payload().path("transaction");
        String op = value.payload().path("op").asText();
        Change.Kind kind = switch (op) {
            case "c", "u", "r" -> Change.Kind.PUT;
            case "d" -> Change.Kind.DELETE;
            case "t" -> Change.Kind.TRUNCATE;
            default -> throw new Unreadable("its op is " + Spelling.quoted(op) + ", not one of c, u, r, d and t.");
        };
        Row after = kind == Change.Kind.PUT ? row(table, value.field("after")) : null;
        Row known = after != null || value.field("before").isEmpty() ? after : row(table, value.field("before"));
        String snapshot = source.path("snapshot").asText("true");
        return new Change(
                kind,
                kind == Change.Kind.TRUNCATE ? "" : keyOf(table, keyBytes, known),
                after,
                source.path("ts_ms").asLong(),
                op.equals("r") ? "" : positionOf(source),
                op.equals("r") && !snapshot.equals("incremental") ? snapshot : "",
                transactionOf(transaction.path("id")),
                transaction.path("total_order").asLong());
    }

    private String keyOf(Table table, byte @Nullable [] bytes, @Nullable Row row) {
        boolean isJson = bytes != null && bytes.length > 0 && (bytes[0] == '{' || bytes[0] == 0);
        if (bytes != null && !isJson) {
            return new String(bytes, UTF_8);
        }
        ConnectJson key = ConnectJson.parse(bytes);
        if (!key.isEmpty()) {
            return key.payload().toString();
        }
        if (row == null) {
            throw new Unreadable("it has neither a key nor a row, so nothing says what was deleted.");
        }
        return reader.keyOf(table, row);
    }

    private Row row(Table table, ConnectJson row) {
        if (!row.payload().isObject()) {
            throw new Unreadable("it holds no row.");
        }
        Map<String, String> values = new HashMap<>();
        for (String column : columns.computeIfAbsent(table, reader.mapping()::columnsOf)) {
            ConnectJson field = row.field(Row.key(column));
            if (!field.payload().isMissingNode()) {
                values.put(
                        Row.key(column),
                        text(field, Row.key(column), reader.mapping().isTime(table, column)));
            }
        }
        return new Row(values);
    }

    private String text(ConnectJson field, String column, boolean isTime) {
        JsonNode value = field.payload();
        String type = field.schema().path("name").asText();
        if (value.path("scale").isInt() && value.path("value").isTextual()) {
            return decimal(value.get("value"), value.get("scale").asInt());
        }
        if (value.isTextual() && type.equals("org.apache.kafka.connect.data.Decimal")) {
            return decimal(
                    value, field.schema().path("parameters").path("scale").asInt());
        }
        if (value.isTextual() && !field.schema().isObject() && scales.containsKey(column)) {
            return decimal(value, scales.get(column));
        }
        if (value.isIntegralNumber() && value.canConvertToLong()) {
            return isTime && !field.schema().isObject()
                    ? DebeziumValues.wallTime(value.asLong())
                    : DebeziumValues.wallTime(type, value.asLong()).orElseGet(value::asText);
        }
        return JsonText.cell(value);
    }

    /** What cannot be decoded stays as it came, and sets its ticket aside. */
    static String decimal(JsonNode base64, int scale) {
        try {
            return DebeziumValues.decimal(Base64.getDecoder().decode(base64.asText()), scale);
        } catch (IllegalArgumentException e) {
            return base64.asText().equals(Row.UNAVAILABLE) ? Row.UNAVAILABLE : base64 + " (no decimal)";
        }
    }

    /**
     * Only a position that never falls will do. Within one commit, SQL Server's change_lsn and Oracle's scn do fall, and each
     * node of an Oracle cluster commits in an order of its own.
     */
    private static String positionOf(JsonNode source) {
        Matcher gtid = MARIADB_GTID.matcher(JsonText.cell(source.path("gtid")));
        if (gtid.matches()) {
            return padded(gtid.group(2)) + Change.IN_LOG + gtid.group(1);
        }
        // SQL Server's hexadecimal positions have one width already.
        String position = padded(JsonText.cell(source.path("sequence")))
                + padded(JsonText.cell(source.path("commit_scn")))
                + JsonText.cell(source.path("commit_lsn"));
        return position.isEmpty() ? "" : position + Change.IN_LOG + JsonText.cell(source.path("redo_thread"));
    }

    private static String padded(String numbers) {
        return NUMBER.matcher(numbers.replace("\"", "")).replaceAll(found -> {
            String digits = found.group().equals("null") ? "" : found.group();
            return "0".repeat(Math.max(0, 24 - digits.length())) + digits;
        });
    }

    private static Change bare(Change.Kind kind, String key, @Nullable Row row) {
        return new Change(kind, key, row, 0, "", "", "", 0);
    }
}
