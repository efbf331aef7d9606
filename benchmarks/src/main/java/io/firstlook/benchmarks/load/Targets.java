package io.firstlook.benchmarks.load;

import java.io.PrintStream;
import java.util.Locale;

/** The table of targets that ends a suite. */
final class Targets {
    private final PrintStream out;

    Targets(PrintStream out) {
        this.out = out;
        out.printf("%n| Measure | Target | Measured | Verdict |%n|---|---|---|---|%n");
    }

    void row(String measure, String target, boolean met, String format, Object... figures) {
        print(measure, target, String.format(Locale.ROOT, format, figures), met ? "met" : "missed");
    }

    void figure(String measure, String measured) {
        print(measure, "", measured, "");
    }

    private void print(String... cells) {
        out.println("| " + String.join(" | ", cells) + " |");
    }
}
