package io.firstlook.schemas.binding;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.DateTimeException;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/** A value with no parts, whose JSON form is one string, number or boolean. */
record ScalarBinding<T>(
        Class<T> type, Schema schema, String expected, Put<T> put, Get<T> get, Function<String, T> parse)
        implements Binding {

    interface Put<T> {
        void put(Encoder out, T value) throws IOException;
    }

    interface Get<T> {
        T get(Decoder in) throws IOException;
    }

    @Override
    public void write(@Nullable Object value, Encoder out) throws IOException {
        put.put(out, type.cast(requireNonNull(value)));
    }

    @Override
    public Object read(Decoder in) throws IOException {
        return get.get(in);
    }

    @Override
    public Object fromJson(JsonNode json, String path) {
        if (!json.isValueNode() || json.isNull()) {
            throw JsonErrors.of(path, json, expected);
        }
        try {
            return parse.apply(json.asText());
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
            throw JsonErrors.of(path, json, expected);
        }
    }
}
