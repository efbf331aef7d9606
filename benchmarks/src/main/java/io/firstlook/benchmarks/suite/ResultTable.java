package io.firstlook.benchmarks.suite;

import java.io.PrintStream;
import java.util.Locale;

/** Prints measurements beside their targets, as a Markdown table. */
public final class ResultTable {
    private final PrintStream out;

    public ResultTable(PrintStream out) {
        this.out = out;
        out.println("| Measure | Result | Target | Met |");
        out.println("|---|---|---|---|");
    }

    public void row(String measure, String result, String target, boolean met) {
        out.printf("| %s | %s | %s | %s |%n", measure, result, target, met ? "yes" : "**no**");
    }

    /** A figure that has no target. */
    public void row(String measure, String result) {
        out.printf("| %s | %s | | |%n", measure, result);
    }

    public static String millis(double millis) {
        return String.format(Locale.ROOT, millis < 10 ? "%.2f ms" : "%,.0f ms", millis);
    }

    public static String times(double ratio) {
        return String.format(Locale.ROOT, ratio < 10 ? "%.1f×" : "%,.0f×", ratio);
    }
}
