package io.firstlook.oms;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.firstlook.oms.mapping.JsonRows;
import io.firstlook.oms.mapping.Mapping;
import io.firstlook.oms.mapping.Row;
import io.firstlook.oms.mapping.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Rows of the reference OMS, and mappings of others. */
public final class Fixtures {
    private static final ObjectMapper CONFIG =
            new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.KEBAB_CASE);

    private Fixtures() {}

    /** JSON with single quotes. */
    public static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    public static <T> T settings(Class<T> type, String json) {
        return CONFIG.convertValue(JsonRows.parse(json(json)), type);
    }

    /** A ticket in Keene; each change is {@code column=value}. */
    public static Row ticket(String id, String... changes) {
        return row(Table.TICKETS, "id=" + id + ",awc=KEENE,lat=42.93,lon=-72.28,customers=1,status=open", changes);
    }

    public static Row crew(String id, String... changes) {
        return row(Table.CREWS, "id=" + id + ",awc=KEENE,lat=42.95,lon=-72.3,status=available", changes);
    }

    public static Row link(String crew, String ticket, int position, String state) {
        return row(
                Table.ASSIGNMENTS,
                "crew_id=" + crew + ",ticket_id=" + ticket + ",position=" + position + ",state=" + state);
    }

    private static Row row(Table table, String usual, String... changes) {
        Map<String, String> values = new HashMap<>();
        Mapping.REFERENCE.columnsOf(table).forEach(column -> values.put(column, ""));
        Stream.concat(Arrays.stream(usual.split(",")), Arrays.stream(changes))
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> values.put(pair[0], pair[1]));
        return new Row(values);
    }
}
