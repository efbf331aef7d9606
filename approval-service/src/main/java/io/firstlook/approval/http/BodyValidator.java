package io.firstlook.approval.http;

import java.lang.reflect.RecordComponent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds a body to its record's nullness, and to sizes that keep the allocator's answer within one Kafka record. */
final class BodyValidator {
    private static final int LONGEST_TEXT = 256;
    private static final int LONGEST_LIST = 500;

    private BodyValidator() {}

    static void check(Object body) {
        if (body instanceof Record record) {
            checkComponents(record, "");
        }
    }

    private static void check(@Nullable Object value, String path) {
        if (value == null) {
            throw Problem.badRequest(path + " is missing");
        } else if (value instanceof String text && text.length() > LONGEST_TEXT) {
            throw Problem.badRequest(path + " is longer than " + LONGEST_TEXT + " characters");
        } else if (value instanceof Record record) {
            checkComponents(record, path + ".");
        } else if (value instanceof List<?> items) {
            if (items.size() > LONGEST_LIST) {
                throw Problem.badRequest(path + " has more than " + LONGEST_LIST + " items");
            }
            for (int i = 0; i < items.size(); i++) {
                check(items.get(i), path + "[" + i + "]");
            }
        }
    }

    private static void checkComponents(Record record, String prefix) {
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            Object value = valueOf(component, record);
            if (value != null || !component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                check(value, prefix + component.getName());
            }
        }
    }

    private static @Nullable Object valueOf(RecordComponent component, Record record) {
        try {
            var accessor = component.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot read " + component, e);
        }
    }
}
