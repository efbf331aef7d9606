package io.firstlook.oms.link;

import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Asks PostgreSQL about tables. It needs no right on them or their schemas, so it works before the set-up script has run. */
public record PostgresCatalog(Sql sql) {
    private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_$]*");
    private static final Pattern QUOTED_NAME = Pattern.compile("\"([^\"]|\"\")++\"");

    /**
     * A column of a table.
     *
     * @param written its name as SQL must write it
     * @param labels of its enum type, if it has one
     * @param mandatory whether an insert must give it a value
     */
    public record Column(String name, String written, boolean generated, boolean mandatory, List<String> labels) {
        /** Whether a mapping means this column by these words. */
        public boolean isNamed(String mapped) {
            return QUOTED_NAME.matcher(mapped).matches()
                    ? name.equals(mapped.substring(1, mapped.length() - 1).replace("\"\"", "\""))
                    : PLAIN_NAME.matcher(mapped).matches() && name.equals(mapped.toLowerCase(Locale.ROOT));
        }
    }

    /** 0 if there is no such table. */
    public String oidOf(String table) throws SQLException {
        return sql.value("""
                SELECT c.oid FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace, parse_ident(?::text) AS part
                WHERE c.relname = part[cardinality(part)]
                  AND CASE cardinality(part) WHEN 1 THEN pg_table_is_visible(c.oid) ELSE n.nspname = part[cardinality(part) - 1] END""", table).orElse("0");
    }

    /** Empty if there is no such table. */
    public List<Column> columnsOf(String table) throws SQLException {
        return sql.select(
                """
                SELECT attname, quote_ident(attname), attgenerated <> '', attnotnull AND NOT atthasdef AND attidentity = '',
                    ARRAY(SELECT enumlabel::text FROM pg_enum WHERE enumtypid = atttypid ORDER BY enumsortorder)
                FROM pg_attribute WHERE attrelid = ?::oid AND attnum > 0 AND NOT attisdropped ORDER BY attnum""",
                row -> new Column(
                        row.getString(1), row.getString(2), row.getBoolean(3), row.getBoolean(4), List.of((String[])
                                row.getArray(5).getArray())),
                oidOf(table));
    }
}
