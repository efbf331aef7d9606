package io.firstlook.cli.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** The spelling of settings, and the nearest right one to a wrong one. */
final class Names {
    private static final int LONGEST = 100;

    private Names() {}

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
        double share = (double) edits(given, name) / Math.max(1, Math.max(given.length(), name.length()));
        boolean within = Math.min(given.length(), name.length()) > 2 && (given.contains(name) || name.contains(given));
        return within ? share / 2 : share;
    }

    /** Letters to add, drop, change or swap. */
    private static int edits(String from, String to) {
        int[][] cost = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[from.length()][to.length()];
    }
}
