package io.firstlook.planner.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A switch over the kinds of a sealed interface, which Java 17 lacks. It cannot be built while a kind has no case, so a
 * forgotten kind fails the first test that loads its user.
 */
public final class Cases<T, R> {
    private final Class<T> sealed;
    private final Map<Class<?>, Function<T, R>> byKind = new HashMap<>();

    private Cases(Class<T> sealed) {
        this.sealed = sealed;
    }

    public static <T, R> Cases<T, R> of(Class<T> sealed) {
        return new Cases<>(sealed);
    }

    /** The case of one record, or of every record of a narrower sealed interface that has none yet. */
    public <K extends T> Cases<T, R> on(Class<K> kind, Function<K, R> rule) {
        recordsOf(kind).forEach(each -> byKind.putIfAbsent(each, value -> rule.apply(kind.cast(value))));
        return this;
    }

    /** Throws {@link IllegalStateException}, naming the kinds that have no case. */
    public Function<T, R> exhaustive() {
        List<String> missing = recordsOf(sealed)
                .filter(kind -> !byKind.containsKey(kind))
                .map(Class::getSimpleName)
                .distinct()
                .toList();
        if (!missing.isEmpty()) {
            throw new IllegalStateException("these kinds of " + sealed.getSimpleName() + " have no case: " + missing);
        }
        Map<Class<?>, Function<T, R>> rules = Map.copyOf(byKind);
        return value -> Objects.requireNonNull(rules.get(value.getClass())).apply(value);
    }

    private static Stream<Class<?>> recordsOf(Class<?> type) {
        return type.isSealed()
                ? Arrays.stream(type.getPermittedSubclasses()).flatMap(Cases::recordsOf)
                : Stream.of(type);
    }
}
