package io.firstlook.schemas.binding;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.firstlook.planner.model.Added;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.avro.JsonProperties;
import org.apache.avro.Schema;
import org.apache.avro.io.Encoder;
import org.apache.avro.reflect.AvroDefault;
import org.apache.avro.reflect.AvroDoc;
import org.jspecify.annotations.Nullable;

/** One component of a record. Only one with a default can be added to a schema that is already in use. */
final class RecordField {
    private static final ObjectMapper JSON = new ObjectMapper();

    final String name;
    final Binding binding;
    private final Method accessor;
    private final @Nullable String doc;
    private final @Nullable JsonNode fallback;

    RecordField(RecordComponent component, BindingFactory binder) throws NoSuchFieldException, JsonProcessingException {
        name = component.getName().replaceAll("([a-z0-9])([A-Z])", "$1_$2").toLowerCase(Locale.ROOT);
        binding = binder.of(component.getAnnotatedType());
        accessor = component.getAccessor();
        accessor.setAccessible(true);
        Field field = component.getDeclaringRecord().getDeclaredField(component.getName());
        AvroDoc documented = field.getAnnotation(AvroDoc.class);
        AvroDefault defaulted = field.getAnnotation(AvroDefault.class);
        doc = documented == null ? null : documented.value();
        Added added = field.getAnnotation(Added.class);
        fallback = defaulted != null
                ? JSON.readTree(defaulted.value())
                : added != null ? JSON.readTree(added.orElse()) : null;
    }

    Schema.Field field() {
        return new Schema.Field(name, binding.schema(), doc, defaultValue());
    }

    void write(Object owner, Encoder out) throws IOException {
        try {
            binding.write(accessor.invoke(owner), out);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot read " + accessor, e);
        }
    }

    @Nullable
    Object fromJson(JsonNode owner, String path) {
        JsonNode json = fallback == null || owner.hasNonNull(name) ? owner.path(name) : fallback;
        return binding.fromJson(json, JsonErrors.child(path, name));
    }

    private @Nullable Object defaultValue() {
        if (fallback != null) {
            return JSON.convertValue(fallback, Object.class);
        }
        if (binding instanceof NullableBinding) {
            return JsonProperties.NULL_VALUE;
        }
        return binding instanceof ArrayBinding ? List.of() : binding instanceof MapBinding ? Map.of() : null;
    }
}
