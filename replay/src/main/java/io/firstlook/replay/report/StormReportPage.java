package io.firstlook.replay.report;

import io.firstlook.dispatch.output.Mode;
import io.firstlook.replay.actual.ActualStorm;
import io.firstlook.replay.actual.TicketCourse;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code storm-report.ftlh} shows: what really happened, for a regulator or a review. */
public record StormReportPage(ActualStorm storm, WaitTally all, WaitTally emergencies) {
    static String of(ActualStorm storm) throws IOException {
        List<TicketCourse> calls = storm.tickets().stream()
                .filter(course -> course.dueAt() != null)
                .toList();
        var all = new WaitTally(storm.tickets(), storm.until());
        return Templates.fill("storm-report", new StormReportPage(storm, all, new WaitTally(calls, storm.until())));
    }

    public int crews() {
        return storm.crews().values().stream().mapToInt(List::size).sum();
    }

    public Duration failSafe() {
        return storm.pauses().stream()
                .filter(pause -> pause.mode() == Mode.FAIL_SAFE)
                .map(ActualStorm.Pause::length)
                .reduce(Duration.ZERO, Duration::plus);
    }

    public Map<String, WaitTally> byClass() {
        return emergencies.by(course -> Objects.requireNonNull(course.type()).label());
    }

    public Map<String, WaitTally> byAwc() {
        return all.by(TicketCourse::awc);
    }

    public Map<String, List<ActualStorm.Act>> actsByAuthor() {
        return storm.acts().stream()
                .collect(Collectors.groupingBy(ActualStorm.Act::by, TreeMap::new, Collectors.toList()));
    }

    public Chart progress() {
        return Chart.of(Stream.of(curve("reported", TicketCourse::reportedAt), curve("done", TicketCourse::endedAt)));
    }

    private Chart.Series curve(String name, Function<TicketCourse, @Nullable Instant> when) {
        Map<Instant, Long> counts = storm.tickets().stream()
                .flatMap(course -> Stream.ofNullable(when.apply(course)))
                .collect(Collectors.groupingBy(time -> time, Collectors.counting()));
        double hours = Duration.between(storm.since(), storm.until()).toSeconds() / 3600.0;
        return Chart.Series.runningTotal(name, counts, storm.since(), hours);
    }
}
