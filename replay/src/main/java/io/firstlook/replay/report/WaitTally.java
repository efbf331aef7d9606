package io.firstlook.replay.report;

import io.firstlook.replay.actual.TicketCourse;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The waits of some of a real storm's tickets, as they stood at the end of the period. */
public record WaitTally(List<TicketCourse> tickets, Instant until) {
    /** The emergencies whose wait had ended or had passed its target. */
    public long judged() {
        return targetsMet().count();
    }

    public long met() {
        return targetsMet().filter(met -> met).count();
    }

    /** Rounded down, so that 100% means all. */
    public String withinTarget() {
        return judged() == 0 ? "–" : 100 * met() / judged() + "%";
    }

    public Duration meanWait() {
        return waits().reduce(Duration.ZERO, Duration::plus).dividedBy(tickets.size());
    }

    public String longestWait() {
        return waits().max(Comparator.naturalOrder()).map(Formats::minutes).orElse("–");
    }

    public long open() {
        return tickets.stream().filter(course -> course.endedAt() == null).count();
    }

    /** Only once none is open. */
    public Instant completeAt() {
        return Collections.max(tickets.stream().map(TicketCourse::endedAt).toList());
    }

    /** Only for emergencies. AWCs may give one class different targets. */
    public List<Duration> targets() {
        return tickets.stream()
                .map(course -> Duration.between(course.reportedAt(), course.dueAt()))
                .distinct()
                .toList();
    }

    Map<String, WaitTally> by(Function<TicketCourse, String> key) {
        return tickets.stream()
                .collect(Collectors.groupingBy(
                        key,
                        TreeMap::new,
                        Collectors.collectingAndThen(Collectors.toList(), group -> new WaitTally(group, until))));
    }

    private Stream<Duration> waits() {
        return tickets.stream().map(course -> course.waitBy(until));
    }

    private Stream<Boolean> targetsMet() {
        return tickets.stream().flatMap(course -> course.metTargetBy(until).stream());
    }
}
