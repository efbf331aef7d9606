package io.firstlook.schemas;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.avro.AvroTypeException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;

/** Carries a value from another schema into ours, by Avro's own rules but one. */
final class Resolution {
    private Resolution() {}

    static BinaryDecoder of(Schema writer, Schema ours, byte[] bytes, int start) throws IOException {
        var resolved = new ByteArrayOutputStream();
        try {
            Object value = read(writer, ours, bytes, start);
            requireSameKinds(read(writer, writer, bytes, start), value, false);
            new GenericDatumWriter<>(ours).write(value, EncoderFactory.get().directBinaryEncoder(resolved, null));
        } catch (AvroTypeException e) {
            throw new IOException(e.getMessage() + ". Is it from a later release?", e);
        }
        return DecoderFactory.get().binaryDecoder(resolved.toByteArray(), null);
    }

    private static Object read(Schema writer, Schema reader, byte[] bytes, int start) throws IOException {
        BinaryDecoder in = DecoderFactory.get().binaryDecoder(bytes, start, bytes.length - start, null);
        Object value = new GenericDatumReader<>(writer, reader).read(null, in);
        if (!in.isEnd()) {
            throw new IOException("bytes are left over");
        }
        return value;
    }

    /** Avro takes an unknown record in a union for any other whose fields fit, and so a new control for an old one. */
    private static void requireSameKinds(@Nullable Object written, @Nullable Object read, boolean nested) {
        if (written instanceof GenericRecord was && read instanceof GenericRecord is) {
            Schema kind = was.getSchema();
            if (nested
                    && is.getSchema().getNamespace().equals(kind.getNamespace())
                    && !is.getSchema().getName().equals(kind.getName())) {
                throw new AvroTypeException(kind.getName() + " is of no known kind");
            }
            kind.getFields().stream()
                    .filter(field -> is.hasField(field.name()))
                    .forEach(field -> requireSameKinds(was.get(field.pos()), is.get(field.name()), true));
        } else if (written instanceof List<?> were && read instanceof List<?> are) {
            for (int i = 0; i < were.size(); i++) {
                requireSameKinds(were.get(i), are.get(i), true);
            }
        } else if (written instanceof Map<?, ?> were && read instanceof Map<?, ?> are) {
            were.forEach((key, value) -> requireSameKinds(value, are.get(key), true));
        }
    }
}
