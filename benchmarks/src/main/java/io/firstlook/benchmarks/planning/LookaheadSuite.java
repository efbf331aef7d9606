package io.firstlook.benchmarks.planning;

import io.firstlook.benchmarks.suite.ResultTable;
import io.firstlook.benchmarks.suite.Suite;
import java.io.PrintStream;

/** How long a whole {@code lookahead} run takes. */
public final class LookaheadSuite implements Suite {
    @Override
    public void run(PrintStream out) {
        var table = new ResultTable(out);
        row(table, "`lookahead`, 60 × 2,000, from cold", "lookaheadFromCold");
        row(table, "The same, with the last plan published and 10 new tickets", "lookaheadUnderWay");
    }

    private static void row(ResultTable table, String measure, String method) {
        double millis = Jmh.millis(WholeRun.class, method, "k", "3");
        table.row(measure, ResultTable.millis(millis), "under 200 ms", millis < 200);
    }
}
