package io.firstlook.commands.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** The spelling of settings, and the nearest right one to a wrong one. */
final class SettingNames {
    private static final int LONGEST = 100;

    private SettingNames() {}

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
    static double unlikeness(String given, String name) {
        int edits = new DamerauLevenshteinDistance().apply(given, name);
        double share = (double) edits / Math.max(1, Math.max(given.length(), name.length()));
        boolean within = Math.min(given.length(), name.length()) > 2 && (given.contains(name) || name.contains(given));
        return within ? share / 2 : share;
    }
}
