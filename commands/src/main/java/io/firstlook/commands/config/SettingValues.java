package io.firstlook.commands.config;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How people write a single value. YAML's own guesses are not used: NO and 007 stay as they are written. */
final class SettingValues {
    private static final Pattern DURATION_PART = Pattern.compile(
            "\\G ?(\\d{1,12}(?:\\.\\d{1,9})?) ?(?:(ms|milliseconds?)|(s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|d|days?))(?![a-z])");
    private static final Map<Character, Integer> MILLIS =
            Map.of('s', 1_000, 'm', 60_000, 'h', 3_600_000, 'd', 86_400_000);

    private SettingValues() {}

    /** The spelling that Jackson reads. Throws {@link IllegalArgumentException} for what is no such value. */
    static String plain(String written, Class<?> type) {
        String text = written.strip();
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .map(constant -> ((Enum<?>) constant).name())
                    .filter(name -> SettingNames.written(name).equals(SettingNames.written(text)))
                    .findFirst()
                    .orElseThrow(IllegalArgumentException::new);
        }
        return switch (type.getSimpleName()) {
            case "String" -> written;
            case "boolean", "Boolean" -> truth(text);
            case "int", "Integer", "long", "Long", "double", "Double" -> number(text);
            default -> text;
        };
    }

    /** What to tell somebody who wrote {@code given}. */
    static String expected(Class<?> type, String given) {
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
            case "Instant" -> "a time such as 2025-03-04T18:00:00Z";
            case "ZoneId" -> "a zone such as America/New_York";
            default -> "text, in quotes if it begins with a bracket or holds ': '";
        };
    }

    static Duration duration(String written) {
        String text = written.toLowerCase(Locale.ROOT);
        if (text.startsWith("p") || text.equals("0")) {
            return text.equals("0") ? Duration.ZERO : Duration.parse(text);
        }
        Matcher part = DURATION_PART.matcher(text);
        BigDecimal millis = BigDecimal.ZERO;
        int end = 0;
        while (part.find()) {
            int unit = part.group(2) != null
                    ? 1
                    : requireNonNull(MILLIS.get(part.group(3).charAt(0)));
            millis = millis.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(unit)));
            end = part.end();
        }
        if (end == 0 || end < text.length()) {
            throw new IllegalArgumentException();
        }
        return Duration.ofMillis(millis.longValueExact());
    }

    private static String truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> "true";
            case "false", "no", "off" -> "false";
            default -> throw new IllegalArgumentException();
        };
    }

    private static String number(String text) {
        if (!text.matches("[-+]?[\\d_.]{1,40}([eE][-+]?\\d{1,2})?")) {
            throw new NumberFormatException();
        }
        return new BigDecimal(text.replace("_", "")).stripTrailingZeros().toPlainString();
    }
}
