package io.firstlook.oms.mapping;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Whether two sources say the same of a row. Each spells times, numbers, booleans, lists and geometries in its own way. */
public record RowEquivalence(RowReader reader) {
    /** A float comes back from some databases with six digits. */
    private static final double PRECISION = 2e-6;

    /**
     * From a row of the copy and the OMS's, gives the copy with each value that the OMS contradicts replaced. A detail is only
     * filled in, since it can be of any type.
     */
    public BinaryOperator<Row> correction(Table table) {
        List<String> details = new ArrayList<>(reader.mapping().optionalOf(table));
        details.retainAll(reader.mapping().tickets().details().values());
        Map<String, String> keys = new LinkedHashMap<>();
        reader.mapping().columnsOf(table).forEach(column -> keys.put(column, Row.key(column)));
        return (copy, oms) -> {
            var values = new HashMap<>(copy.values());
            keys.forEach((column, key) -> {
                String theirs = oms.values().get(key);
                String ours = values.get(key);
                if (theirs != null
                        && !theirs.equals(ours)
                        && (ours == null || (!details.contains(column) && !agree(table, column, copy, oms)))) {
                    values.put(key, theirs);
                }
            });
            return new Row(values);
        };
    }

    private boolean agree(Table table, String column, Row copy, Row oms) {
        Mapping mapping = reader.mapping();
        String ours = requireNonNullElse(copy.peek(column), "");
        String theirs = requireNonNullElse(oms.peek(column), "");
        if (Codes.canonical(ours).equals(Codes.canonical(theirs)) && (!ours.isEmpty() || copy.isEmpty(column))) {
            return true;
        }
        if (mapping.isTime(table, column)) {

            return meanTheSame(
                    copy,
                    oms,
                    row -> Optional.ofNullable(reader.times().time(row, column)).map(Instant::toEpochMilli));
        }
        if (column.equals(
                table == Table.TICKETS
                        ? mapping.tickets().point()
                        : mapping.crews().point())) {
            return meanTheSame(copy, oms, row -> reader.position(table, row));
        }
        if (column.equals(
                table == Table.TICKETS
                        ? mapping.tickets().needs()
                        : mapping.crews().skills())) {
            return meanTheSame(copy, oms, row -> reader.skills(table, row, column));
        }
        return RowFaults.orElse(() -> isSameNumber(copy.number(column), oms.number(column)), false);
    }

    /** A driver's spelling that cannot be read is no reason to give up what the stream has sent. */
    private static boolean meanTheSame(Row copy, Row oms, Function<Row, Object> meaning) {
        var ofOms = new RowFaults();
        Object theirs = ofOms.read(() -> meaning.apply(oms), "");
        return ofOms.first() != null || RowFaults.orElse(() -> theirs.equals(meaning.apply(copy)), false);
    }

    private static boolean isSameNumber(@Nullable BigDecimal ours, @Nullable BigDecimal theirs) {
        return ours != null
                && theirs != null
                && (ours.compareTo(theirs) == 0
                        || (ours.scale() > 0
                                && Math.abs(ours.doubleValue() - theirs.doubleValue())
                                        <= Math.abs(ours.doubleValue()) * PRECISION));
    }
}
