package io.firstlook.oms.mapping;

import io.firstlook.files.text.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Translates a utility's codes, ignoring letter case. The code {@code *} stands for all that are not listed. */
final class Codes<T extends Enum<T>> {
    private static final String OTHERS = "*";
    private static final Pattern SEPARATORS = Pattern.compile("[\\s_.-]");

    private final String setting;
    private final Map<String, T> meanings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, T> ownNames = new LinkedHashMap<>();
    private final Map<String, T> ownNamesAsSpelt = new ConcurrentHashMap<>();
    private final T blank;

    /**
     * @param codes each code with the name of its meaning. With none, the OMS is taken to use those names.
     * @param blank the meaning of no value, unless the code {@code ""} is listed
     */
    Codes(String setting, Map<String, String> codes, T blank) {
        this.setting = "oms.mapping." + setting;
        for (T meaning : blank.getDeclaringClass().getEnumConstants()) {
            ownNames.put(bare(meaning.name()), meaning);
        }
        codes.forEach(this::add);
        this.blank = meanings.getOrDefault("", blank);
    }

    /** One boolean column gives 1 by CDC and true by SQL. Every database takes 1 and 0 for them. */
    static String canonical(String code) {
        String bare = code.strip();
        return bare.equalsIgnoreCase("true") ? "1" : bare.equalsIgnoreCase("false") ? "0" : bare;
    }

    T of(Row row, @Nullable String column) {
        String code = row.text(column);
        if (code == null) {
            return blank;
        }
        T meaning = meaningOf(code);
        if (meaning == null) {
            throw new Unreadable(
                    column + " is " + Spelling.quoted(code) + ", an unknown code. Add it to " + setting + ".");
        }
        return meaning;
    }

    @Nullable
    T meaningOf(String code) {
        return meanings.isEmpty()
                ? ownNamesAsSpelt.computeIfAbsent(code, spelt -> ownNames.get(bare(spelt)))
                : meanings.getOrDefault(canonical(code), meanings.get(OTHERS));
    }

    /** The listed codes whose meaning passes the test. */
    List<String> codes(Predicate<T> test) {
        return meanings.entrySet().stream()
                .filter(code -> test.test(code.getValue()))
                .map(Map.Entry::getKey)
                .filter(code -> !code.isEmpty() && !code.equals(OTHERS))
                .toList();
    }

    private void add(String code, String name) {
        T meaning = named(code, name);
        if (!meaning.equals(meanings.computeIfAbsent(canonical(code), unused -> meaning))) {
            throw new IllegalArgumentException(
                    setting + " gives '" + code + "' two meanings. Codes match in any letter case, so keep one.");
        }
    }

    private T named(String code, String name) {
        T meaning = ownNames.get(bare(name));
        if (meaning == null) {
            String choices = ownNames.values().stream()
                    .map(choice -> choice.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                    .collect(Collectors.joining(", "));
            throw new IllegalArgumentException(
                    setting + " maps '" + code + "' to '" + name + "'. Use one of: " + choices + ".");
        }
        return meaning;
    }

    private static String bare(String name) {
        return SEPARATORS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
