package io.firstlook.schemas.binding;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.apache.avro.reflect.AvroDoc;
import org.jspecify.annotations.Nullable;

/** A Java record as an Avro record. Reading goes through its constructor, so its checks hold on the wire too. */
final class RecordBinding implements Binding {
    private final List<RecordField> members = new ArrayList<>();
    private final Constructor<?> constructor;
    private final Schema schema;

    RecordBinding(Class<?> type, BindingFactory binder) {
        RecordComponent[] components = type.getRecordComponents();
        try {
            for (RecordComponent component : components) {
                members.add(new RecordField(component, binder));
            }
            constructor = type.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        } catch (ReflectiveOperationException | JsonProcessingException e) {
            throw new IllegalArgumentException(type + " has no Avro form", e);
        }
        constructor.setAccessible(true);
        AvroDoc doc = type.getAnnotation(AvroDoc.class);
        schema = Schema.createRecord(
                BindingFactory.nameOf(type),
                doc == null ? null : doc.value(),
                BindingFactory.NAMESPACE,
                false,
                members.stream().map(RecordField::field).toList());
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public void write(@Nullable Object value, Encoder out) throws IOException {
        for (RecordField member : members) {
            member.write(requireNonNull(value), out);
        }
    }

    @Override
    public Object read(Decoder in) throws IOException {
        Object[] values = new Object[members.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = members.get(i).binding.read(in);
        }
        return construct(values);
    }

    @Override
    public Object fromJson(JsonNode json, String path) {
        if (!json.isObject()) {
            throw JsonErrors.of(path, json, "an object");
        }
        // A misspelt "type" must not turn an emergency into a routine ticket.
        json.fieldNames().forEachRemaining(name -> {
            if (schema.getField(name) == null) {
                throw new IllegalArgumentException(
                        JsonErrors.child(path, name) + " is no field of " + schema.getName() + ", which has: "
                                + members.stream().map(member -> member.name).collect(Collectors.joining(", ")));
            }
        });
        return construct(
                members.stream().map(member -> member.fromJson(json, path)).toArray());
    }

    private Object construct(Object[] values) {
        try {
            return constructor.newInstance(values);
        } catch (InvocationTargetException e) {
            throw new IllegalArgumentException(
                    requireNonNullElse(e.getCause(), e).getMessage(), e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot call " + constructor, e);
        }
    }
}
