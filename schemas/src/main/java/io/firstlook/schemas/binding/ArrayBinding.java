package io.firstlook.schemas.binding;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/** A list or a set, as an array. A set is written sorted, so that equal values give equal bytes. */
record ArrayBinding(Binding item, boolean set) implements Binding {
    @Override
    public Schema schema() {
        return Schema.createArray(item.schema());
    }

    @Override
    public void write(@Nullable Object value, Encoder out) throws IOException {
        var items = (Collection<?>) requireNonNull(value);
        out.writeArrayStart();
        out.setItemCount(items.size());
        for (Object each : set ? items.stream().sorted().toList() : items) {
            out.startItem();
            item.write(each, out);
        }
        out.writeArrayEnd();
    }

    @Override
    public Object read(Decoder in) throws IOException {
        List<Object> items = new ArrayList<>();
        for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
            for (long i = 0; i < block; i++) {
                items.add(item.read(in));
            }
        }
        return collected(items);
    }

    @Override
    public Object fromJson(JsonNode json, String path) {
        if (!json.isArray() && !json.isMissingNode() && !json.isNull()) {
            throw JsonErrors.of(path, json, "an array");
        }
        List<Object> items = new ArrayList<>();
        json.forEach(each -> items.add(item.fromJson(each, path + "[" + items.size() + "]")));
        return collected(items);
    }

    private Object collected(List<Object> items) {
        return set ? Set.copyOf(items) : List.copyOf(items);
    }
}
