package io.firstlook.commands.config;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import io.firstlook.planner.model.PlanSettings;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** The settings that a record has, their spelling, and the nearest right one to a wrong one. */
final class SettingNames {
    private static final int LONGEST = 100;

    private SettingNames() {}

    /** By the name that the file uses, in the record's order. The planner's stand beside the dispatcher's. */
    static Map<String, JavaType> of(Class<?> record) {
        Map<String, JavaType> types = new LinkedHashMap<>();
        for (RecordComponent each : record.getRecordComponents()) {
            JavaType type = TypeFactory.defaultInstance().constructType(each.getGenericType());
            types.putAll(
                    type.hasRawClass(PlanSettings.class)
                            ? of(PlanSettings.class)
                            : Map.of(written(each.getName()), type));
        }
        return types;
    }

    /** The paths of the settings in a record and in those within it. */
    static Stream<String> paths(Class<?> record) {
        return of(record).entrySet().stream().flatMap(setting -> {
            JavaType type = setting.getValue();
            JavaType inner = type.isMapLikeType() ? type.getContentType() : type;
            String prefix = setting.getKey() + (type.isMapLikeType() ? ".<id>." : ".");
            Stream<String> below = inner.isRecordType() ? paths(inner.getRawClass()) : Stream.empty();
            return Stream.concat(Stream.of(setting.getKey()), below.map(path -> prefix + path));
        });
    }

    /** The section's entries that have a value, by their proper names. */
    static Map<String, YamlSetting> given(YamlSetting section, Class<?> record) {
        Set<String> names = of(record).keySet();
        Map<String, YamlSetting> given = new LinkedHashMap<>();
        section.entries().forEach((key, setting) -> {
            String name = written(key);
            if (!names.contains(name)) {
                // A wrong indent puts a right name in the wrong place.
                String nearest = paths(record)
                        .filter(path -> path.endsWith("." + name))
                        .findFirst()
                        .orElseGet(() -> nearest(key, names));
                throw setting.fault("there is no setting " + setting.path() + ". Did you mean "
                        + section.pathOf(nearest) + "? The settings here are " + String.join(", ", names) + ".");
            }
            if (!setting.isBlank()) {
                setting.putOnce(name, given);
            }
        });
        return given;
    }

    /** {@code staleAfter} and {@code STALE_AFTER} are both written {@code stale-after}. */
    static String written(String javaName) {
        return javaName.replaceAll("(?<=[a-z0-9])(?=[A-Z])|_", "-").toLowerCase(Locale.ROOT);
    }

    static String nearest(String wrong, Collection<String> right) {
        String given = written(wrong.substring(0, Math.min(wrong.length(), LONGEST)));
        return right.stream()
                .min(Comparator.comparingDouble(name -> unlikeness(given, name)))
                .orElse("");
    }

    /** From 0 for the same name to 1 for nothing in common. A name within the other, as in bootstrap-servers, is near. */
    private static double unlikeness(String given, String name) {
        int edits = new DamerauLevenshteinDistance().apply(given, name);
        double share = (double) edits / Math.max(1, Math.max(given.length(), name.length()));
        boolean within = Math.min(given.length(), name.length()) > 2 && (given.contains(name) || name.contains(given));
        return within ? share / 2 : share;
    }
}
