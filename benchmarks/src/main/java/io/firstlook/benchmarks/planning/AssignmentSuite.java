package io.firstlook.benchmarks.planning;

import io.firstlook.benchmarks.suite.ResultTable;
import io.firstlook.benchmarks.suite.Suite;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.OptionalInt;

/** Our solver beside JGraphT's and OR-Tools', each with the set-up that it needs. */
public final class AssignmentSuite implements Suite {
    private record Peer(String name, String method, OptionalInt target) {}

    @Override
    public void run(PrintStream out) {
        var table = new ResultTable(out);
        var small = prepared("60x1000");
        requireAgreement(small.firstlook(), small.jgrapht(), small.orTools());
        compare(
                table,
                small.size,
                new Peer("JGraphT", "jgrapht", OptionalInt.of(200)),
                new Peer("OR-Tools", "orTools", OptionalInt.of(10)));
        var large = prepared("200x5000");
        requireAgreement(large.firstlook(), large.orTools());
        compare(table, large.size, new Peer("OR-Tools", "orTools", OptionalInt.empty()));
    }

    private static OneAssignment prepared(String size) {
        var assignment = new OneAssignment();
        assignment.size = size;
        assignment.prepare();
        return assignment;
    }

    private static void requireAgreement(long... totals) {
        if (Arrays.stream(totals).distinct().count() > 1) {
            throw new IllegalStateException("the solvers' best totals differ: " + Arrays.toString(totals));
        }
    }

    private static void compare(ResultTable table, String size, Peer... peers) {
        double ours = Jmh.millis(OneAssignment.class, "firstlook", "size", size);
        for (Peer peer : peers) {
            double theirs = Jmh.millis(OneAssignment.class, peer.method, "size", size);
            String measure = "One assignment, " + size.replace("x", " × ") + ", against " + peer.name;
            String result = ResultTable.millis(ours) + " against " + ResultTable.millis(theirs) + ": "
                    + ResultTable.times(theirs / ours);
            peer.target.ifPresentOrElse(
                    target -> table.row(measure, result, ResultTable.times(target), theirs / ours >= target),
                    () -> table.row(measure, result));
        }
    }
}
