package io.firstlook.schemas.binding;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/** A record around a union, because registries and their clients want a name at the top. It adds no bytes. */
record EnvelopeBinding(String name, UnionBinding body) implements Binding {
    @Override
    public Schema schema() {
        return Schema.createRecord(
                name, null, BindingFactory.NAMESPACE, false, List.of(new Schema.Field("body", body.schema())));
    }

    @Override
    public void write(@Nullable Object value, Encoder out) throws IOException {
        body.write(value, out);
    }

    @Override
    public @Nullable Object read(Decoder in) throws IOException {
        return body.read(in);
    }

    @Override
    public @Nullable Object fromJson(JsonNode json, String path) {
        return body.fromJson(json, path);
    }
}
