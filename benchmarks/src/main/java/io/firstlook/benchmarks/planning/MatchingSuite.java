package io.firstlook.benchmarks.planning;

import io.firstlook.benchmarks.suite.ResultTable;
import io.firstlook.benchmarks.suite.Suite;
import java.io.PrintStream;

/** A whole {@code matching} run, and how it grows with k. */
public final class MatchingSuite implements Suite {
    @Override
    public void run(PrintStream out) {
        var table = new ResultTable(out);
        double three = millis(3);
        table.row("`matching`, 60 × 2,000, k = 3", ResultTable.millis(three), "under 20 ms", three < 20);
        for (int k : new int[] {5, 10}) {
            double millis = millis(k);
            table.row("The same, k = " + k, ResultTable.millis(millis) + ": " + ResultTable.times(millis / three));
        }
    }

    private static double millis(int k) {
        return Jmh.millis(WholeRun.class, "matching", "k", Integer.toString(k));
    }
}
