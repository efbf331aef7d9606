package io.firstlook.commands.config;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A settings record, as the binder sees it. */
final class SettingsRecord<T> {
    /** A record whose values are checked by what is built from it. A fault found while it is bound can be given its line. */
    interface Checked {
        void check();
    }

    private final Class<T> type;
    private final Map<String, RecordComponent> components = new LinkedHashMap<>();

    SettingsRecord(Class<T> type) {
        this.type = type;
        for (RecordComponent component : type.getRecordComponents()) {
            components.put(SettingNames.written(component.getName()), component);
        }
    }

    /** By the name that the file uses, in the record's order. */
    Map<String, RecordComponent> components() {
        return components;
    }

    /** The paths of the settings in this record and in those within it. */
    Stream<String> paths() {
        return components.entrySet().stream().flatMap(entry -> {
            Class<?> inner = entry.getValue().getType();
            Stream<String> below = inner.isRecord() ? new SettingsRecord<>(inner).paths() : Stream.empty();
            return Stream.concat(Stream.of(entry.getKey()), below.map(path -> entry.getKey() + "." + path));
        });
    }

    /** The record's {@code DEFAULTS} constant, if it has one. */
    @Nullable
    T defaults() {
        try {
            return type.cast(type.getField("DEFAULTS").get(null));
        } catch (NoSuchFieldException | IllegalAccessException none) {
            return null;
        }
    }

    static @Nullable Object valueOf(RecordComponent component, Object record) {
        try {
            var accessor = component.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(record);
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    boolean accepts(Map<String, @Nullable Object> values) {
        try {
            return type.isInstance(create(values));
        } catch (IllegalArgumentException refusal) {
            return false;
        }
    }

    /** Throws what the record's constructor throws. */
    T create(Map<String, @Nullable Object> values) {
        try {
            Constructor<T> constructor = type.getDeclaredConstructor(
                    components.values().stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            T made = constructor.newInstance(
                    components.keySet().stream().map(values::get).toArray());
            if (made instanceof Checked checked) {
                checked.check();
            }
            return made;
        } catch (ReflectiveOperationException failed) {
            throw failed.getCause() instanceof IllegalArgumentException refusal
                    ? refusal
                    : new IllegalStateException(failed);
        }
    }
}
