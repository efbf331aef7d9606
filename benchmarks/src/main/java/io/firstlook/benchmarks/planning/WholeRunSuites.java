package io.firstlook.benchmarks.planning;

import io.firstlook.benchmarks.suite.ResultTable;
import java.io.PrintStream;

/** How long a whole run takes under each policy. */
public final class WholeRunSuites {
    private WholeRunSuites() {}

    public static void lookahead(PrintStream out) {
        var table = new ResultTable(out);
        row(table, "`lookahead`, 60 × 2,000, from cold", millis("lookaheadFromCold", 3), 200);
        row(table, "The same, with the last plan published and 10 new tickets", millis("lookaheadUnderWay", 3), 200);
    }

    /** Also shows how it grows with k. */
    public static void matching(PrintStream out) {
        var table = new ResultTable(out);
        double three = millis("matching", 3);
        row(table, "`matching`, 60 × 2,000, k = 3", three, 20);
        for (int k : new int[] {5, 10}) {
            double millis = millis("matching", k);
            table.row("The same, k = " + k, ResultTable.millis(millis) + ": " + ResultTable.times(millis / three));
        }
    }

    private static void row(ResultTable table, String measure, double millis, int target) {
        table.row(measure, ResultTable.millis(millis), "under " + target + " ms", millis < target);
    }

    private static double millis(String method, int k) {
        return Jmh.millis(WholeRun.class, method, "k", Integer.toString(k));
    }
}
