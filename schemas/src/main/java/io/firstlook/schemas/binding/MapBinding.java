package io.firstlook.schemas.binding;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/** A map whose keys are texts or symbols. It is written sorted, so that equal values give equal bytes. */
record MapBinding(Binding keys, Binding values) implements Binding {
    @Override
    public Schema schema() {
        return Schema.createMap(values.schema());
    }

    @Override
    public void write(@Nullable Object value, Encoder out) throws IOException {
        Map<?, ?> pairs = new TreeMap<>((Map<?, ?>) requireNonNull(value));
        out.writeMapStart();
        out.setItemCount(pairs.size());
        for (Map.Entry<?, ?> pair : pairs.entrySet()) {
            out.startItem();
            out.writeString(pair.getKey().toString());
            values.write(pair.getValue(), out);
        }
        out.writeMapEnd();
    }

    @Override
    public Object read(Decoder in) throws IOException {
        Map<Object, Object> pairs = new HashMap<>();
        for (long block = in.readMapStart(); block > 0; block = in.mapNext()) {
            for (long i = 0; i < block; i++) {
                pairs.put(key(in.readString(), ""), values.read(in));
            }
        }
        return Map.copyOf(pairs);
    }

    @Override
    public Object fromJson(JsonNode json, String path) {
        if (!json.isObject() && !json.isMissingNode() && !json.isNull()) {
            throw JsonErrors.of(path, json, "an object");
        }
        return json.propertyStream()
                .filter(pair -> !pair.getValue().isNull())
                .collect(Collectors.toUnmodifiableMap(
                        pair -> key(pair.getKey(), path),
                        pair -> requireNonNull(
                                values.fromJson(pair.getValue(), JsonErrors.child(path, pair.getKey())))));
    }

    private Object key(String text, String path) {
        return requireNonNull(keys.fromJson(TextNode.valueOf(text), path));
    }
}
