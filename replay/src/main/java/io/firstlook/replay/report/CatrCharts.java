package io.firstlook.replay.report;

import io.firstlook.replay.Findings;
import io.firstlook.replay.measure.CrewWork;
import io.firstlook.replay.measure.Score;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The CATR curves: how soon the customers were reached, by the clock and by the stop. */
final class CatrCharts {
    private static final int POINTS = 240;

    private CatrCharts() {}

    static Html of(Findings findings) {
        Instant start = findings.study().start();
        double hours = findings.arms().stream()
                .mapToDouble(arm -> arm.score().hours())
                .max()
                .orElse(0);
        var byHour = new Chart(
                "Hour by hour",
                "hours since the first report",
                "customers reached",
                findings.arms().stream().map(arm -> byHour(arm, start, hours)).toList());
        var byStop = new Chart(
                "Stop by stop",
                "stops made by each crew",
                "customers reached",
                findings.arms().stream().map(CatrCharts::byStop).toList());
        return Html.section(
                "How soon customers were reached",
                "Customers advanced toward restoration (CATR) are those whose outage a crew has reached. A curve that rises sooner lets repairs start sooner.",
                Html.of("<div class='pair'>%s%s</div>", byHour.html(), byStop.html()));
    }

    private static Chart.Series byHour(Findings.Arm arm, Instant start, double hours) {
        long[] reached = new long[POINTS + 1];
        Score.newlyReached(Score.inOrderOfArrival(arm.visits())).forEach((visit, customers) -> {
            double share = Duration.between(start, visit.arrivedAt()).toSeconds() / 3600.0 / hours;
            reached[Math.max(0, Math.min(POINTS, (int) Math.ceil(share * POINTS)))] += customers;
        });
        Arrays.parallelPrefix(reached, Long::sum);
        return new Chart.Series(
                arm.name(),
                IntStream.rangeClosed(0, POINTS)
                        .mapToObj(i -> new Chart.Point(hours * i / POINTS, (double) reached[i]))
                        .toList());
    }

    private static Chart.Series byStop(Findings.Arm arm) {
        int most = arm.score().crews().stream().mapToInt(CrewWork::stops).max().orElse(0);
        return new Chart.Series(
                arm.name(),
                IntStream.rangeClosed(0, most)
                        .mapToObj(stop ->
                                new Chart.Point(stop, (double) arm.score().catrAfter(stop)))
                        .toList());
    }
}
