package io.firstlook.planner.model;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The words for what a crew can do and a ticket needs. Each utility chooses its own, and letter case does not count. */
public final class Skills {
    public static final int MOST = 50;
    public static final int LONGEST = 64;

    private static final Pattern ARRAY = Pattern.compile("(?s)[\\[{](.*)[\\]}]");
    private static final Pattern QUOTES_AND_NULLS = Pattern.compile("\"|\\B'|'\\B|\\b(null|NULL)\\b");

    private Skills() {}

    /**
     * In lower case, sorted, and without blanks.
     *
     * @throws IllegalArgumentException beyond a limit. To cut a need would send a crew that cannot do the job.
     */
    public static Set<String> of(Collection<String> words) {
        if (words.isEmpty()) {
            return Set.of();
        }
        Set<String> skills = words.stream()
                .map(word -> word.replaceAll("[\\s\\h\\p{Cc}]+", " ").strip().toLowerCase(Locale.ROOT))
                .filter(word -> !word.isEmpty())
                .collect(Collectors.toCollection(TreeSet::new));
        if (skills.size() > MOST || skills.stream().anyMatch(skill -> skill.length() > LONGEST)) {
            throw new IllegalArgumentException("the list of skills is too long; use at most " + MOST
                    + ", each of up to " + LONGEST + " characters");
        }
        return Collections.unmodifiableSet(skills);
    }

    /** Reads a list with commas, semicolons, bars or line ends between its words, or the text of an SQL or JSON array. */
    public static Set<String> parse(String list) {
        Matcher array = ARRAY.matcher(list.strip());
        String words =
                array.matches() ? QUOTES_AND_NULLS.matcher(array.group(1)).replaceAll("") : list;
        return of(List.of(words.split("[,;|\\r\\n]")));
    }
}
