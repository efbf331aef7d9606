package io.firstlook.commands.config;

import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.yaml.snakeyaml.nodes.ScalarNode;

/** Reads a single value as its setting's type. YAML's own guesses are not used: NO and 007 stay as they are written. */
final class ScalarParser {
    private static final Pattern DURATION_PART = Pattern.compile(
            "\\G ?(\\d{1,12}(?:\\.\\d{1,9})?) ?(?:(ms|milliseconds?)|(s|secs?|seconds?)|(m|mins?|minutes?)|(h|hrs?|hours?)|(d|days?))(?![a-z])");
    private static final List<Long> MILLIS_BY_GROUP = List.of(1L, 1_000L, 60_000L, 3_600_000L, 86_400_000L);

    private final Path folder;
    private final Environment environment;

    /** Relative paths start from {@code folder}. */
    ScalarParser(Path folder, Environment environment) {
        this.folder = folder;
        this.environment = environment;
    }

    Object read(YamlSetting setting, Class<?> type) {
        if (!(setting.node() instanceof ScalarNode scalar) || setting.isBlank()) {
            throw setting.fault(setting.path() + " takes one value: " + expected(type, "") + ".");
        }
        String text = environment.fill(setting, scalar.getValue());
        try {
            return type == String.class ? text : convert(text.strip(), type);
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException wrong) {
            // An address may hold a password.
            String shown = type == URI.class ? "not usable" : "'" + environment.mask(scalar.getValue()) + "'";
            throw setting.fault(setting.path() + " is " + shown + "; use " + expected(type, text) + ".");
        }
    }

    private Object convert(String text, Class<?> type) {
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .filter(constant ->
                            SettingNames.written(((Enum<?>) constant).name()).equals(SettingNames.written(text)))
                    .findFirst()
                    .orElseThrow(IllegalArgumentException::new);
        }
        return switch (type.getSimpleName()) {
            case "int", "Integer" -> number(text).intValueExact();
            case "long", "Long" -> number(text).longValueExact();
            case "double", "Double" -> number(text).doubleValue();
            case "boolean", "Boolean" -> truth(text);
            case "Duration" -> duration(text.toLowerCase(Locale.ROOT));
            case "Path" -> folder.resolve(text);
            case "URI" -> URI.create(text);
            case "ZoneId" -> ZoneId.of(text);
            case "Instant" -> Instant.parse(text);
            default -> throw new IllegalStateException("no setting can be a " + type);
        };
    }

    private static String expected(Class<?> type, String given) {
        if (type.isEnum()) {
            List<String> names = Arrays.stream(type.getEnumConstants())
                    .map(constant -> SettingNames.written(((Enum<?>) constant).name()))
                    .toList();
            return "one of " + String.join(", ", names)
                    + (given.isEmpty() ? "" : ". The nearest is " + SettingNames.nearest(given, names));
        }
        return switch (type.getSimpleName()) {
            case "int", "Integer", "long", "Long" -> "a whole number";
            case "double", "Double" -> "a number, such as 1.5";
            case "boolean", "Boolean" -> "true or false";
            case "Duration" -> "a time with its unit, such as 500ms, 30s, 5m, 2h or 3d";
            case "Path" -> "a file's path";
            case "URI" -> "an address such as https://host:8443/path";
            case "ZoneId" -> "a time zone such as America/New_York";
            case "Instant" -> "a time such as 2025-03-04T18:00:00Z";
            default -> "text, in quotes if it begins with a bracket or holds ': '";
        };
    }

    private static BigDecimal number(String text) {
        if (!text.matches("[-+]?[\\d_.]{1,40}([eE][-+]?\\d{1,2})?")) {
            throw new NumberFormatException();
        }
        return new BigDecimal(text.replace("_", ""));
    }

    private static boolean truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw new IllegalArgumentException();
        };
    }

    private static Duration duration(String text) {
        if (text.startsWith("p") || text.equals("0")) {
            return text.equals("0") ? Duration.ZERO : Duration.parse(text);
        }
        Matcher part = DURATION_PART.matcher(text);
        BigDecimal millis = BigDecimal.ZERO;
        int end = 0;
        while (part.find()) {
            int unit = IntStream.range(0, MILLIS_BY_GROUP.size())
                    .filter(group -> part.group(group + 2) != null)
                    .sum();
            millis = millis.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(MILLIS_BY_GROUP.get(unit))));
            end = part.end();
        }
        if (end == 0 || end < text.length()) {
            throw new IllegalArgumentException();
        }
        return Duration.ofMillis(millis.longValueExact());
    }
}
