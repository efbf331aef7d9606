package io.firstlook.commands.config;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Binds a section to its record. The record's constructor checks the values; the binder adds the line. */
final class SectionBinder {
    /** What a record is given for a setting that the file leaves out. */
    enum Absent {
        /** Its value in the defaults. */
        DEFAULT,
        /** Null, for records that fill in their own defaults because these depend on the other settings. */
        NULL
    }

    private final ScalarParser values;
    private final Environment environment;
    private final Absent absent;

    SectionBinder(Path folder, Environment environment, Absent absent) {
        this.values = new ScalarParser(folder, environment);
        this.environment = environment;
        this.absent = absent;
    }

    <T> T bind(YamlSetting section, Class<T> type, @Nullable Object base) {
        var shape = new SettingsRecord<>(type);
        Object defaults = absent == Absent.NULL ? null : base == null ? shape.defaults() : base;
        Map<String, YamlSetting> given = known(section, shape.components().keySet(), shape::paths);
        Map<String, @Nullable Object> arguments = new HashMap<>();
        shape.components().forEach((name, component) -> {
            Object fallback = defaults == null ? null : SettingsRecord.valueOf(component, defaults);
            YamlSetting setting = given.get(name);
            if (setting != null) {
                arguments.put(name, read(setting, component.getGenericType(), fallback));
            } else {
                arguments.put(name, defaults == null ? leftOut(section, name, component) : fallback);
            }
        });
        try {
            return shape.create(arguments);
        } catch (IllegalArgumentException refusal) {
            String message = String.valueOf(refusal.getMessage());
            YamlSetting culprit = mentioned(message, given)
                    .or(() -> Optional.ofNullable(defaults).flatMap(sound -> toBlame(shape, arguments, sound, given)))
                    .orElse(section);
            throw culprit.fault(
                    (message.contains(section.path() + ".") ? "" : culprit.path() + ": ") + environment.mask(message));
        }
    }

    /**
     * The section's entries that have a value, by their proper names.
     *
     * @param paths every setting below the section, since a wrong indent puts a right name in the wrong place
     */
    static Map<String, YamlSetting> known(YamlSetting section, Set<String> names, Supplier<Stream<String>> paths) {
        Map<String, YamlSetting> given = new LinkedHashMap<>();
        section.entries().forEach((key, setting) -> {
            String name = SettingNames.written(key);
            if (!names.contains(name)) {
                String nearest = paths.get()
                        .filter(path -> path.equals(name) || path.endsWith("." + name))
                        .findFirst()
                        .orElseGet(() -> SettingNames.nearest(key, names));
                throw setting.fault("there is no setting " + setting.path() + ". Did you mean "
                        + (section.path().isEmpty() ? "" : section.path() + ".") + nearest + "? The settings here are "
                        + String.join(", ", names) + ".");
            }
            YamlSetting earlier = setting.isBlank() ? null : given.put(name, setting);
            if (earlier != null) {
                throw setting.fault(setting.path() + " is also set on line " + earlier.line() + ". Keep one.");
            }
        });
        return given;
    }

    private Object read(YamlSetting setting, Type type, @Nullable Object fallback) {
        if (!(type instanceof ParameterizedType generic)) {
            Class<?> plain = (Class<?>) type;
            return plain.isRecord() ? bind(setting, plain, fallback) : values.read(setting, plain);
        }
        Type[] inner = generic.getActualTypeArguments();
        if (generic.getRawType() == Map.class) {
            Map<Object, Object> map = new LinkedHashMap<>();
            setting.entries().forEach((key, entry) -> {
                Object value = read(entry, inner[1], null);
                boolean isFile = setting.path().endsWith(".client") && key.endsWith(".location");
                map.put(key(key, entry, (Class<?>) inner[0]), isFile ? file(entry, value.toString()) : value);
            });
            return map;
        }
        List<Object> items =
                setting.items().stream().map(item -> read(item, inner[0], null)).toList();
        return generic.getRawType() == Set.class ? new LinkedHashSet<>(items) : items;
    }

    /** Kafka takes a path as text. One that leads to a file only from the working directory is left to mean that file. */
    private String file(YamlSetting setting, String given) {
        Path beside = (Path) values.read(setting, Path.class);
        return given.isBlank() || (!Files.exists(beside) && Files.exists(Path.of(given.strip())))
                ? given
                : beside.toString();
    }

    private Object key(String key, YamlSetting entry, Class<?> type) {
        var node = new ScalarNode(Tag.STR, key, null, null, DumperOptions.ScalarStyle.PLAIN);
        return type == String.class
                ? key
                : values.read(new YamlSetting(entry.file(), entry.path(), entry.line(), node), type);
    }

    private @Nullable Object leftOut(YamlSetting section, String name, RecordComponent component) {
        Class<?> type = component.getType();
        if (type == boolean.class || (absent == Absent.NULL && type.isPrimitive())) {
            return Array.get(Array.newInstance(type, 1), 0);
        }
        if (absent == Absent.NULL || component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
            return null;
        }
        Object empty = type.isRecord()
                ? new SettingsRecord<>(type).defaults()
                : Map.of(List.class, List.of(), Set.class, Set.of(), Map.class, Map.of())
                        .get(type);
        if (empty == null) {
            throw section.fault(section.path() + "." + name + " is missing.");
        }
        return empty;
    }

    /** The first setting that a record's refusal names. */
    private static Optional<YamlSetting> mentioned(String message, Map<String, YamlSetting> given) {
        return Pattern.compile("[\\w-]+")
                .matcher(message)
                .results()
                .flatMap(word -> Stream.ofNullable(given.get(word.group())))
                .findFirst();
    }

    /** The setting whose default the record would have accepted. */
    private static Optional<YamlSetting> toBlame(
            SettingsRecord<?> shape,
            Map<String, @Nullable Object> arguments,
            Object defaults,
            Map<String, YamlSetting> given) {
        return given.entrySet().stream()
                .filter(entry -> {
                    Map<String, @Nullable Object> without = new HashMap<>(arguments);
                    without.put(
                            entry.getKey(),
                            SettingsRecord.valueOf(
                                    requireNonNull(shape.components().get(entry.getKey())), defaults));
                    return shape.accepts(without);
                })
                .map(Map.Entry::getValue)
                .findFirst();
    }
}
