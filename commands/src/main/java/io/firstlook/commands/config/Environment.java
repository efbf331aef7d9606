package io.firstlook.commands.config;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.commands.UsageException;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Fills in {@code ${NAME}} and {@code ${NAME:-default}}, and keeps what may be secret out of messages. */
final class Environment {
    /** A variable that the file names is not set. */
    static final class Unset extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unset(UsageException fault) {
            super(fault.getMessage());
        }
    }

    private static final Pattern REFERENCE = Pattern.compile("\\$(\\$?)\\{([A-Za-z_]\\w*)(?::-([^}]*))?}");
    private static final Pattern SECRET_NAME =
            Pattern.compile("(?i)(password|secret|token|[.-]key|jaas\\.config|authorization)$");

    private final Map<String, String> variables;
    private final Set<String> unusedSecrets;

    /** What to show in place of each secret, the longest first so that none is left in part. */
    private final Map<String, String> masks =
            new TreeMap<>(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    /** A setting among {@code unusedSecrets} gets a stand-in if its variable is not set. */
    Environment(Map<String, String> variables, Set<String> unusedSecrets) {
        this.variables = variables;
        this.unusedSecrets = unusedSecrets;
    }

    String fill(YamlSetting setting, String written) {
        String text = REFERENCE
                .matcher(written)
                .replaceAll(reference -> Matcher.quoteReplacement(
                        reference.group(1).isEmpty()
                                ? valueOf(setting, reference.group(2), reference.group(3))
                                : reference.group().substring(1)));
        if (SECRET_NAME.matcher(setting.path()).find() && !text.isBlank()) {
            masks.putIfAbsent(text, "(hidden)");
        }
        return text;
    }

    private String valueOf(YamlSetting setting, String name, @Nullable String fallback) {
        String value = variables.getOrDefault(name, "");
        if (!value.isBlank()) {
            masks.put(value, "${" + name + "}");
            return value;
        }
        if (unusedSecrets.contains(setting.path())) {
            return "unused";
        }
        if (fallback == null && !variables.containsKey(name)) {
            throw new Unset(
                    setting.fault(setting.path() + " needs the environment variable " + name + ", which is not set."));
        }
        return requireNonNullElse(fallback, value);
    }

    /** The message with every value that came from the environment, or is a secret by its name, taken out. */
    String mask(String message) {
        if (masks.isEmpty()) {
            return message;
        }
        String anySecret = masks.keySet().stream()
                .map(secret -> secret.length() < 6
                        ? "(?<![\\w,])" + Pattern.quote(secret) + "(?![\\w,])"
                        : Pattern.quote(secret))
                .collect(Collectors.joining("|"));
        return Pattern.compile(anySecret)
                .matcher(message)
                .replaceAll(found -> Matcher.quoteReplacement(masks.getOrDefault(found.group(), "")));
    }
}
